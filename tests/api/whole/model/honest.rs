//! A user who does nothing wrong is never signed out or refused.
//!
//! She has a device on each API, and shares a network with the random operations. Replies to her
//! get lost, calls fail, and a stranger guesses at her password. This knows only what the manual
//! promises, and nothing of the model's rules.

use super::{client::session_in, operation::Api, state::lifetimes};
use crate::harness::*;

pub const HONEST: &str = "honest@example.com";

pub struct Device {
    api: Api,
    session: Option<Account>,
    signed_in_at: i64,
    refreshed_at: i64,
    /// That of a refresh which has had no answer.
    retry_key: Option<String>,
}

impl Device {
    pub fn new(api: Api) -> Self {
        Self { api, session: None, signed_in_at: 0, refreshed_at: 0, retry_key: None }
    }

    pub fn forget_session(&mut self) {
        *self = Self::new(self.api);
    }

    /// Uses the app, and refreshes if it must. `loses_reply` drops the answer to that.
    pub async fn use_app(
        &mut self,
        server: &Server,
        injector: &Injector,
        strike: Option<Strike>,
        loses_reply: bool,
    ) -> Result<(), String> {
        let (api, now) = (self.api, server.now());
        let (_, idle_limit) = lifetimes(server.local.app.settings.is_strict(), api);
        let idle_since = if api == Api::Mail { self.signed_in_at } else { self.refreshed_at };
        let may_be_over = now >= (idle_since + idle_limit).min(self.signed_in_at + 30 * DAY);
        let Some(session) = self.session.as_ref().filter(|_| !may_be_over) else {
            let reply = api.log_in(server, HONEST, PASSWORD).await;
            let session =
                session_in(&reply, None).ok_or(format!("her {api:?} login got {}", reply.text))?;
            *self = Self {
                session: Some(session),
                signed_in_at: now,
                refreshed_at: now,
                ..Self::new(api)
            };
            return Ok(());
        };
        if server.get("check").bearer(&session.token).await.status == 200 {
            return Ok(());
        }
        if claims(&session.token)["exp"].as_i64() > Some(server.now()) {
            return Err(format!("her {api:?} token failed before it expired"));
        }
        let key = self.retry_key.get_or_insert_with(|| uuid::Uuid::new_v4().to_string());
        let (reply, _) = injector.watch(strike, api.refresh(server, session, key)).await;
        match session_in(&reply, Some(session)) {
            Some(_) if loses_reply => {}
            Some(next) => {
                (self.session, self.refreshed_at, self.retry_key) = (Some(next), now, None)
            }
            None if reply.status == 503 && strike.is_some() => {}
            None => return Err(format!("her {api:?} refresh got {}", reply.text)),
        }
        Ok(())
    }
}

/// From a network of the stranger's own, until it is refused.
pub async fn guess_at_her_password(server: &Server, network: u8) -> Result<(), String> {
    for _ in 0..11 {
        if server
            .try_login(HONEST, "A-wrong-guess-1")
            .source(&format!("203.0.113.{network}"))
            .await
            .status
            == 429
        {
            return Ok(());
        }
    }
    Err("a stranger got more than ten guesses".to_owned())
}
