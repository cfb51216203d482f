//! `before.token`.

use serde_json::json;

use super::KnownHooks;
use crate::{
    Latchkey, Profile, Result,
    guards::orgs::Standing,
    records::{Session, User},
    tokens::access::AppClaims,
    values::HookEvent,
};

/// The user's fields that a session can change as often as it likes.
const FLEETING: [&str; 5] = ["name", "username", "phone", "metadata", "lastSignInAt"];

impl KnownHooks {
    /// A request that starts over asks the hooks again only if more than the `FLEETING` fields has
    /// changed. Otherwise each try would take as long as the hook, and a session could make every
    /// try lose its race.
    pub(crate) async fn before_token(
        &self,
        app: &Latchkey,
        user: &User,
        client_id: Option<&str>,
        session: &Session,
        org: Option<&Standing>,
    ) -> Result<AppClaims> {
        let mut claims = AppClaims::default();
        if !self.any_wants(HookEvent::BeforeToken) {
            return Ok(claims);
        }
        let mut data = json!({
            "user": Profile::from(user),
            "clientId": client_id,
            "amr": session.methods,
            "method": session.origin(),
        });
        if app.settings.has_orgs() {
            data["org"] = json!(org);
        }
        let mut question = data.clone();
        FLEETING.iter().for_each(|field| drop(question["user"][field].take()));
        let mut last = self.last_claims.lock().await;
        if let Some((_, claims)) = last.as_ref().filter(|(asked, _)| *asked == question) {
            return Ok(claims.clone());
        }
        let add =
            self.ask(app, HookEvent::BeforeToken, &data, |answer| match answer.field("claims") {
                Some(more) => claims.add(more.as_object().ok_or("claims must be an object")?),
                None => Ok(()),
            });
        add.await?;
        *last = Some((question, claims.clone()));
        Ok(claims)
    }
}
