//! Whether a user's sign-in to a client is live, and what tokens it earns.

use std::time::Duration;

use secrecy::SecretString;
use uuid::Uuid;

use super::terms;
use crate::{
    Latchkey, Result, Time,
    clock::minutes,
    crypto::RootKey,
    guards::{
        admission::{self, Shown, Verdict},
        door::Door,
        orgs::Standing,
        session::{self, Age},
        sso::claims::ReadAhead,
    },
    records::{ClientSession, Eviction, Grant, Key, OAuthClient, Owned, Terms, User},
    store::{Item, take},
    tokens::{
        access::{self, AppClaims},
        client::{Mint, longest_life},
        mac,
    },
    values::{
        Token, TokenKind,
        oauth::{GrantType, OPENID},
    },
};

/// An MCP client's processes share one refresh token, and each refreshes when its own access token
/// runs out. The grace period covers two lifetimes of an access token.
const OPEN_CLIENTS_GRACE: Duration = minutes(30);

/// A user's live sign-in to a client. Only this module makes one.
pub(crate) struct Granted {
    pub(crate) client: OAuthClient,
    pub(crate) user: User,
    pub(crate) record: ClientSession,
}

pub struct ClientTokens {
    pub access_token: SecretString,
    pub expires_in: Duration,
    pub scopes: Vec<String>,
    pub refresh_token: Option<SecretString>,
    pub id_token: Option<SecretString>,
}

impl Granted {
    /// In one round trip. `None` if anything has ended it, or it is another client's.
    pub(crate) async fn read(
        app: &Latchkey,
        client_id: &str,
        user_id: Uuid,
        id: Uuid,
    ) -> Result<Option<Self>> {
        Ok(Self::read_with(app, client_id, user_id, id, &[]).await?.map(|(granted, _)| granted))
    }

    /// Like [`Self::read`], and in the same round trip the items at the keys of `more`.
    pub(crate) async fn read_with(
        app: &Latchkey,
        client_id: &str,
        user_id: Uuid,
        id: Uuid,
        more: &[Key],
    ) -> Result<Option<(Self, Vec<Item>)>> {
        let keys = [
            OAuthClient::key_for(client_id),
            User::key_for(user_id),
            Grant::key_of(user_id, client_id),
            ClientSession::key_for(user_id, id),
            Eviction::key_of(user_id, id),
        ];
        let ahead = ReadAhead::by_memory(app, user_id);
        let mut found = session::read_items(app, &[&keys, more, ahead.keys()].concat()).await?;
        let items = &mut found;
        let (Some(client), Some(user), Some(grant), Some(record), None) = (
            take::<OAuthClient>(items, &keys[0])?,
            take::<User>(items, &keys[1])?,
            take::<Grant>(items, &keys[2])?,
            take::<ClientSession>(items, &keys[3])?,
            take::<Eviction>(items, &keys[4])?,
        ) else {
            return Ok(None);
        };
        let is_live = record.client_id == client.id
            && record.grant_stamp == grant.stamp
            && grant_is_live(app, &client, &user, &grant)
            && session::is_live(app, &user, &record.session, app.now())
            && session::still_counts(app, record.signed_in_at);
        if !is_live {
            return Ok(None);
        }
        let claim = ahead.claim_on(app, &user, items).await?;
        let shown = Shown::ClientSession(&record.session);
        match admission::check_given(app, &user, shown, claim.as_ref()).await {
            Ok(Verdict::Passed(())) => Ok(Some((Self { client, user, record }, found))),
            Err(error) if error.is_ours() => Err(error),
            // A client is not told what keeps its user out.
            Ok(Verdict::NeedsSecondFactor) | Err(_) => Ok(None),
        }
    }

    /// `None` unless a token that the client has been given may still work.
    pub(crate) async fn in_use(app: &Latchkey, record: &ClientSession) -> Result<Option<Self>> {
        let session = &record.session;
        let found = Self::read(app, &record.client_id, session.user_id, session.id).await?;
        let Some(granted) = found.filter(|_| record.is_redeemed) else { return Ok(None) };
        // Add the grace period, since a repeated refresh gives an access token without updating
        // `last_used_at`.
        let last_token_ends = session.last_used_at + granted.refresh_grace(app) + longest_life(app);
        // Go by the terms that the sign-in was given, and not by what the client may have today: an
        // open client could give up refreshing while its user looks, and take it up again later.
        let is_in_use = app.now() < last_token_ends
            || record.terms.is_offline
            || granted.may_refresh(app).await?;
        Ok(is_in_use.then_some(granted))
    }

    /// Whether it is in use, or the client can still fetch its first tokens.
    pub(crate) async fn is_usable(app: &Latchkey, record: &ClientSession) -> Result<bool> {
        let session = &record.session;
        let found = match record.is_redeemed {
            true => Self::in_use(app, record).await?,
            false => Self::read(app, &record.client_id, session.user_id, session.id).await?,
        };
        Ok(found.is_some())
    }

    /// `None` unless the refresh token is one of this sign-in's.
    pub(crate) fn age_of(
        &self,
        app: &Latchkey,
        root: &RootKey,
        token: &Token,
        retry_key: Option<&str>,
    ) -> Result<Option<Age>> {
        session::age_of(app, root, &self.record.session, token, retry_key, self.refresh_grace(app))
    }

    /// If the settings turn the grace period off, open clients get none either.
    fn refresh_grace(&self, app: &Latchkey) -> Duration {
        let usual = app.settings.refresh_grace;
        if self.client.is_open() && !usual.is_zero() {
            usual.max(OPEN_CLIENTS_GRACE)
        } else {
            usual
        }
    }

    pub(crate) fn terms(&self, app: &Latchkey) -> Terms {
        terms::remaining(app, &self.client, &self.record.terms)
    }

    pub(crate) fn has_refresh_token(&self) -> bool {
        self.client.grant_types.contains(&GrantType::RefreshToken)
    }

    /// Unless the sign-in is offline, it may refresh only while the browser session that made it is
    /// live.
    pub(crate) async fn may_refresh(&self, app: &Latchkey) -> Result<bool> {
        if self.terms(app).is_offline {
            return Ok(true);
        }
        Ok(match session::read(app, self.user.id, self.record.login_id).await? {
            (Some(user), Some(login)) => session::is_live(app, &user, &login, app.now()),
            _ => false,
        })
    }
}

pub(crate) fn grant_is_live(
    app: &Latchkey,
    client: &OAuthClient,
    user: &User,
    grant: &Grant,
) -> bool {
    super::is_live(app, client)
        // A document can bring a deleted client back under the same id.
        && (!client.is_open() || grant.created_at >= client.created_at)
        && grant.session_stamp == user.session_stamp
        && session::still_counts(app, grant.signed_in_at)
        && grant.expires_at.is_none_or(|end| app.now() < end)
}

impl Door<'_> {
    /// Call it before writing, so that a hook which fails or denies spends nothing.
    pub(crate) async fn client_tokens(
        &self,
        granted: &Granted,
        terms: Terms,
        org: Option<&Standing>,
        nonce: Option<&str>,
        now: Time,
    ) -> Result<ClientTokens> {
        let (Granted { client, user, record }, app) = (granted, self.app);
        let session = &record.session;
        let apps_own = self.hooks.before_token(app, user, Some(&client.id), session, org);
        let lifetime = longest_life(app).min(access::lifetime(app, session, now));
        let (signer, apps_own) = (&self.signer, apps_own.await?.in_org(org));
        let mint = Mint { app, signer, client, terms: &terms, apps_own, now, lifetime };
        let id_token = terms.has(OPENID).then(|| mint.id_token(user, record, nonce)).transpose()?;
        let refresh_token =
            mac::token(signer.root, TokenKind::ClientRefresh, session, session.generation)?;
        Ok(ClientTokens {
            access_token: mint.for_user(user, record)?,
            expires_in: lifetime,
            refresh_token: granted.has_refresh_token().then(|| refresh_token.encode()),
            id_token,
            scopes: terms.scopes,
        })
    }

    /// No hook is asked: there is no user to ask about.
    pub(crate) fn clients_own_token(
        &self,
        client: &OAuthClient,
        terms: Terms,
    ) -> Result<ClientTokens> {
        let (app, signer, apps_own) = (self.app, &self.signer, AppClaims::default());
        let (now, lifetime) = (app.now(), longest_life(app));
        let mint = Mint { app, signer, client, terms: &terms, apps_own, now, lifetime };
        Ok(ClientTokens {
            access_token: mint.for_client()?,
            expires_in: lifetime,
            refresh_token: None,
            id_token: None,
            scopes: terms.scopes,
        })
    }
}
