//! A request to a hook, as the Standard Webhooks specification has it.

use http::{Request, header::CONTENT_TYPE, request::Builder};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::{
    Time, Timestamp,
    crypto::RootKey,
    records::Hook,
    values::{HookEvent, HookSecret},
};

pub(crate) fn body(event: HookEvent, data: &Value, at: Time) -> String {
    json!({"type": event, "timestamp": Timestamp(at), "data": data}).to_string()
}

/// The secrets are read at each try, so a rotation loses no delivery.
pub(crate) fn signed(
    root: &RootKey,
    hook: &Hook,
    id: Uuid,
    body: &str,
    now: Time,
) -> Result<Builder, String> {
    let content = format!("{id}.{}.{body}", now.seconds());
    let secrets = hook.secrets.iter().filter(|secret| secret.signs(now));
    let keys = secrets.filter_map(|secret| root.open(&hook.secret_owner(), &secret.key).ok());
    let signatures: Vec<String> = keys.map(|key| HookSecret(key).sign(&content)).collect();
    if signatures.is_empty() {
        return Err("its secret does not decrypt: rotate it".to_owned());
    }
    Ok(Request::post(hook.url.as_str())
        .header(CONTENT_TYPE, "application/json")
        .header("webhook-id", id.to_string())
        .header("webhook-timestamp", now.seconds())
        .header("webhook-signature", signatures.join(" ")))
}
