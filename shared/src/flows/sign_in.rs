//! What every way of logging in ends with: a session, or a demand for the second factor.

use std::time::Duration;

use secrecy::SecretString;
use uuid::Uuid;

use super::{change::Change, refresh, rules};
use crate::{
    Error, Latchkey, Result, Time,
    access_token::Signer,
    clock::minutes,
    crypto,
    records::{EventKind, Method, MfaChallenge, Session, Stamp, User},
    settings::Surface,
    store::Condition,
    values::{Client, TokenKind},
};

const MFA_TOKEN_LIFETIME: Duration = minutes(5);

pub struct SignIn {
    pub user: User,
    pub tokens: Tokens,
}

pub struct Tokens {
    pub access_token: SecretString,
    pub expires_in: Duration,
    pub refresh_token: SecretString,
    pub refresh_expires_in: Duration,
}

/// One login's setting: where it comes from and what will sign its tokens.
pub(super) struct Door<'a> {
    pub(super) app: &'a Latchkey,
    pub(super) signer: Signer<'a>,
    pub(super) surface: Surface,
    pub(super) client: &'a Client,
}

/// What a login has earned, once its change is committed.
pub(super) enum Entry {
    Session(Tokens),
    SecondFactorNeeded(SecretString),
}

impl Entry {
    pub(super) fn granted_to(self, user: User) -> Result<SignIn> {
        match self {
            Self::SecondFactorNeeded(mfa_token) => Err(Error::MfaRequired { mfa_token }),
            Self::Session(tokens) => {
                tracing::info!(metric = "Logins", user_id = %user.id, "signed in");
                Ok(SignIn { user, tokens })
            }
        }
    }
}

impl<'a> Door<'a> {
    pub(super) async fn new(
        app: &'a Latchkey,
        surface: Surface,
        client: &'a Client,
    ) -> Result<Self> {
        Ok(Self { app, signer: Signer::load(app).await?, surface, client })
    }

    /// Lets in a user who has passed `methods`, unless the account wants a second factor.
    pub(super) fn log_in(
        &self,
        change: &mut Change<'_>,
        methods: &[Method],
        client_is_remembered: bool,
    ) -> Result<Entry> {
        rules::admit_on(self.app, &change.user, self.surface)?;
        if change.user.mfa_enabled() && !methods.contains(&Method::Mfa) {
            return demand_second_factor(change, methods).map(Entry::SecondFactorNeeded);
        }
        change.log(EventKind::Login)?;
        if !client_is_remembered {
            change.remember_client()?;
        }
        self.open_session(change, methods).map(Entry::Session)
    }

    pub(super) fn open_session(
        &self,
        change: &mut Change<'_>,
        methods: &[Method],
    ) -> Result<Tokens> {
        let now = change.now;
        let mut session = Session {
            id: crypto::ordered_id(now)?,
            user_id: change.user.id,
            session_stamp: change.user.session_stamp,
            surface: self.surface,
            methods: methods.to_vec(),
            created_at: now,
            last_used_at: now,
            ends_at: now,
            ip: self.client.ip,
            user_agent: self.client.user_agent.clone(),
            salt: Uuid::new_v4(),
            generation: 0,
            generation_issued_at: now,
            revision: Stamp::new(),
        };
        self.extend(&mut session, now);
        change.user.has_signed_in = true;
        change.put(&session, Condition::Always)?;
        self.tokens(&change.user, &session, now)
    }

    /// Keeps the session for as long as tokens issued `now` can live, up to its absolute limit.
    pub(super) fn extend(&self, session: &mut Session, now: Time) {
        let settings = &self.app.settings;
        let last_token = (now + settings.access_ttl(session.surface))
            .max(session.generation_issued_at + settings.refresh_ttl);
        session.ends_at = last_token.min(session.created_at + settings.session_ttl);
        session.last_used_at = now;
    }

    pub(super) fn tokens(&self, user: &User, session: &Session, now: Time) -> Result<Tokens> {
        let (access_token, expires_in) = self.signer.sign(self.app, user, session, now)?;
        Ok(Tokens {
            access_token,
            expires_in,
            refresh_token: refresh::token(self.signer.root, session, session.generation)?.encode(),
            refresh_expires_in: refresh::expiry(self.app, session).since(now),
        })
    }
}

fn demand_second_factor(change: &mut Change<'_>, methods: &[Method]) -> Result<SecretString> {
    let user = &change.user;
    let (token, secret_hash) = crypto::mint(TokenKind::Mfa, user.id, change.now)?;
    let challenge = MfaChallenge {
        id: token.id,
        user_id: user.id,
        secret_hash,
        passed: methods.to_vec(),
        session_stamp: user.session_stamp,
        credentials_stamp: user.credentials_stamp,
        expires_at: change.now + MFA_TOKEN_LIFETIME,
    };
    change.put(&challenge, Condition::Always)?;
    Ok(token.encode())
}
