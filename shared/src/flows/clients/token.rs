//! The token endpoint's four grants.

use uuid::Uuid;

use super::{device, org_choice};
use crate::{
    Error, Latchkey,
    OAuthCode::{InvalidGrant, InvalidRequest, UnsupportedGrantType},
    Result,
    crypto::{same_bytes, sha256_text},
    flows::sessions::refresh::{MOST_REFRESH_TRIES, commit_reuse, count, enter_org, rotate},
    guards::{
        change::Change,
        clients::{Authenticated, granted::Granted, require_grant_type, terms},
        door::Door,
        session::Age,
    },
    records::{Actor, CodeBinding, OAuthClient, Record, Stamp},
    settings::Surface,
    store::{Commit, Condition, Tried, retry, retry_up_to},
    tokens::{client::longest_life, mac},
    values::{
        Requester, Token, TokenKind,
        oauth::{GrantType, Parameters},
    },
};

pub use crate::guards::clients::granted::ClientTokens;

/// `retry_key` is as for a refresh of our own.
pub async fn exchange(
    app: &Latchkey,
    requester: &Requester,
    caller: &Authenticated,
    request: &Parameters,
    retry_key: Option<&str>,
) -> Result<ClientTokens> {
    let grant_type = GrantType::parse(request.required("grant_type")?);
    let grant_type = grant_type.map_err(|problem| UnsupportedGrantType.because(problem))?;
    let client = caller.client();
    require_grant_type(client, grant_type)?;
    let door = Door::new(app, Surface::Main, requester).await?;
    let exchange = Exchange { app, door, client, request };
    match grant_type {
        GrantType::AuthorizationCode => Box::pin(exchange.code()).await,
        GrantType::RefreshToken => Box::pin(exchange.refresh(retry_key)).await,
        GrantType::DeviceCode => Box::pin(exchange.device_code()).await,
        GrantType::ClientCredentials => {
            exchange.door.clients_own_token(client, terms::asked_for_itself(app, client, request)?)
        }
    }
}

struct Exchange<'a> {
    app: &'a Latchkey,
    door: Door<'a>,
    client: &'a OAuthClient,
    request: &'a Parameters,
}

impl Exchange<'_> {
    async fn code(&self) -> Result<ClientTokens> {
        let invalid = || InvalidGrant.because("The code is invalid, expired or used already");
        let code =
            Token::parse(TokenKind::Code, self.request.required("code")?).ok_or_else(invalid)?;
        retry(async || {
            let granted = self.read(code.user_id, code.id).await?.ok_or_else(invalid)?;
            mac::number_in(self.door.signer.root, &granted.record.session, &code)?
                .ok_or_else(invalid)?;
            // Check the binding first, so that someone who has only seen the code cannot end the
            // session by replaying it.
            self.check_binding(granted.record.code.as_ref().ok_or_else(invalid)?)?;
            if granted.record.is_redeemed {
                self.app.store.delete(&granted.record.key()).await?;
                return Err(invalid());
            }
            self.redeem(granted).await
        })
        .await
    }

    fn check_binding(&self, binding: &CodeBinding) -> Result<()> {
        match self.request.get("redirect_uri")? {
            Some(uri) if uri != binding.redirect_uri.as_str() => {
                return Err(
                    InvalidGrant.because("redirect_uri is not that of the authorization request")
                );
            }
            // OAuth 2.1 drops the parameter, because PKCE does its work.
            None if binding.challenge.is_none() => {
                return Err(InvalidRequest.because("redirect_uri is required"));
            }
            _ => {}
        }
        let problem = match (&binding.challenge, self.request.get("code_verifier")?) {
            (None, None) => return Ok(()),
            (Some(_), Some(verifier)) if !(43..=128).contains(&verifier.len()) => {
                "code_verifier must have 43 to 128 characters"
            }
            (Some(challenge), Some(verifier)) => {
                if same_bytes(sha256_text(verifier.as_bytes()).as_bytes(), challenge.as_bytes()) {
                    return Ok(());
                }
                "code_verifier does not match code_challenge"
            }
            (Some(_), None) => "code_verifier is required, since there was a code_challenge",
            (None, Some(_)) => "There is a code_verifier, but there was no code_challenge",
        };
        Err(InvalidGrant.because(problem))
    }

    async fn device_code(&self) -> Result<ClientTokens> {
        let code = self.request.required("device_code")?;
        let (user_id, id) = device::poll(self.app, self.client, code).await?;
        let used = || InvalidGrant.because("The device code has been used or revoked");
        let granted = self.read(user_id, id).await?.filter(|granted| !granted.record.is_redeemed);
        let mut granted = granted.ok_or_else(used)?;
        // So that the list of sessions shows the device, and not the browser that agreed.
        let (session, device) = (&mut granted.record.session, self.door.requester);
        (session.ip, session.user_agent) = (device.ip, device.user_agent.clone());
        self.redeem(granted).await?.ok_or_else(used)
    }

    /// Trades the sign-in for its first tokens. `None` if another request has written it since the
    /// read.
    async fn redeem(&self, mut granted: Granted) -> Result<Option<ClientTokens>> {
        let terms = terms::narrowed(self.app, self.client, &granted.terms(self.app), self.request)?;
        let source = format!("{}:{}", granted.record.login_id, self.client.id);
        self.door.count_renewal(&source, false).await?;
        let (now, has_refresh_token) = (self.app.now(), granted.has_refresh_token());
        let record = &mut granted.record;
        let nonce = record.code.as_mut().and_then(|code| code.nonce.take());
        let read = std::mem::replace(&mut record.session.revision, Stamp::new());
        record.is_redeemed = true;
        self.door.extend(&mut record.session, now);
        if !has_refresh_token {
            record.session.ends_at = record.session.ends_at.min(now + longest_life(self.app));
        }
        let org = Box::pin(org_choice::for_tokens(self.app, &granted, &terms, None)).await?;
        let tokens =
            self.door.client_tokens(&granted, terms, org.as_ref(), nonce.as_deref(), now).await?;
        Ok(self.save(&granted, read).await?.then_some(tokens))
    }

    async fn refresh(&self, retry_key: Option<&str>) -> Result<ClientTokens> {
        let invalid = || InvalidGrant.because("The refresh token is invalid, expired or revoked");
        let token = Token::parse(TokenKind::ClientRefresh, self.request.required("refresh_token")?);
        let (app, token) = (self.app, token.ok_or_else(invalid)?);
        retry_up_to(MOST_REFRESH_TRIES, true, async |is_first_try| {
            let mut granted = self.read(token.user_id, token.id).await?.ok_or_else(invalid)?;
            let session = &granted.record.session;
            let age = granted.age_of(app, self.door.signer.root, &token, retry_key)?;
            let age = age.ok_or_else(invalid)?;
            if age == Age::Replay {
                let mut change =
                    Change::to(app, &granted.user, Actor::Unknown, Some(self.door.requester));
                change.delete(granted.record.key(), Condition::Present);
                if commit_reuse(change, Some(&self.client.name)).await? {
                    return Err(invalid());
                }
                return Ok(Tried::Again(false));
            }
            if !granted.may_refresh(app).await? {
                return Err(InvalidGrant
                    .because("The browser's session has ended, and there is no offline_access"));
            }
            let terms = terms::narrowed(app, self.client, &granted.terms(app), self.request)?;
            if is_first_try {
                count(&self.door, session, age).await?;
            }
            let (now, read) = (app.now(), session.revision);
            let named = org_choice::asked_for(app, self.request)?;
            let org = Box::pin(org_choice::for_tokens(app, &granted, &terms, named)).await?;
            let session = &mut granted.record.session;
            // A token that goes without its organisation, by a narrower scope say, does not lose it.
            let must_save = rotate(&self.door, session, age, retry_key, now)?
                | (org.is_some() && enter_org(session, org.as_ref()));
            let tokens = self.door.client_tokens(&granted, terms, org.as_ref(), None, now).await?;
            let is_done = !must_save || self.save(&granted, read).await?;
            Ok(if is_done { Tried::Done(tokens) } else { Tried::Again(false) })
        })
        .await?
        .ok_or_else(Error::contended)
    }

    async fn read(&self, user_id: Uuid, id: Uuid) -> Result<Option<Granted>> {
        Granted::read(self.app, &self.client.id, user_id, id).await
    }

    async fn save(&self, Granted { record, .. }: &Granted, read: Stamp) -> Result<bool> {
        Ok(self.app.store.replace(record, read, record.session.revision).await? == Commit::Done)
    }
}
