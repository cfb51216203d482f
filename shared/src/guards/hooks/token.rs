//! `before.token`.

use serde_json::json;

use super::KnownHooks;
use crate::{
    Latchkey, Profile, Result,
    records::{Method, User},
    tokens::access::AppClaims,
    values::HookEvent,
};

impl KnownHooks {
    pub(crate) async fn before_token(
        &self,
        app: &Latchkey,
        user: &User,
        client_id: Option<&str>,
        methods: &[Method],
    ) -> Result<AppClaims> {
        let mut claims = AppClaims::default();
        if !self.any_wants(HookEvent::BeforeToken) {
            return Ok(claims);
        }
        let data = json!({"user": Profile::from(user), "clientId": client_id, "amr": methods});
        let add =
            self.ask(app, HookEvent::BeforeToken, &data, |answer| match answer.field("claims") {
                Some(more) => claims.add(more.as_object().ok_or("claims must be an object")?),
                None => Ok(()),
            });
        add.await.map(|()| claims)
    }
}
