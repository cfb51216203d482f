//! The device grant: a tool shows a code, and its user types that on another screen.

use std::time::Duration;

use secrecy::SecretString;
use uuid::Uuid;

use super::grants::{CODE_LIFETIME, Consent, Question};
use crate::{
    Error, Latchkey,
    OAuthCode::{AccessDenied, AuthorizationPending, ExpiredToken, InvalidGrant, SlowDown},
    Result, Time,
    clock::minutes,
    crypto::{self, SecretHash},
    guards::{
        MOST_TRIES,
        caller::SignedIn,
        clients::{
            self, Authenticated,
            browser::{Browser, Submitted, form_token},
            terms,
        },
        limits::{self, Attempt},
    },
    records::{DeviceRequest, DeviceState, OAuthClient, Stamp, Terms},
    store::{Commit, Condition, Write},
    values::{
        Client, Token, TokenKind,
        oauth::{GrantType, Parameters, UserCode},
    },
};

pub const LIFETIME: Duration = minutes(10);
pub const POLL_INTERVAL: Duration = Duration::from_secs(5);
/// Polls that left a device on time can arrive closer together.
const LEAST_INTERVAL: Duration = Duration::from_secs(3);
const ENTRY_FORM: &str = "device";

/// What the browser is shown next.
pub enum Step {
    SignIn,
    Entry { form_token: String, problem: Option<&'static str> },
    Consent(Box<Question>, UserCode),
    Answered { is_allowed: bool },
}

/// Returns the device code and the user code.
pub async fn begin(
    app: &Latchkey,
    from: &Client,
    caller: &Authenticated,
    request: &Parameters,
) -> Result<(SecretString, UserCode)> {
    let client = caller.client();
    clients::require_grant_type(client, GrantType::DeviceCode)?;
    // The browser that agrees is not where the tokens are used, so they do not depend on it.
    let is_offline = terms::most(app, client).is_offline;
    let terms = Terms { is_offline, ..terms::asked(app, client, request)? };
    limits::count(app, "authorizations", limits::AUTHORIZATIONS_PER_CLIENT, from).await?;
    for _ in 0..MOST_TRIES {
        let (code, secret) = (UserCode::new()?, crypto::random()?);
        let request = DeviceRequest {
            id: code.id(),
            secret_hash: SecretHash::of(&secret),
            client_id: client.id.clone(),
            terms: terms.clone(),
            state: DeviceState::Waiting,
            polled_at: Time::default(),
            expires_at: app.now() + LIFETIME,
            revision: Stamp::new(),
        };
        if app.store.commit(&[Write::put(&request, Condition::Absent)?]).await? == Commit::Done {
            let token =
                Token { kind: TokenKind::Device, id: code.id(), user_id: Uuid::nil(), secret };
            return Ok((token.encode(), code));
        }
    }
    Err(Error::contended())
}

/// The user and the session that the device has been allowed. Until then, OAuth's word for why not.
pub(super) async fn poll(app: &Latchkey, client: &OAuthClient, code: &str) -> Result<(Uuid, Uuid)> {
    let unknown = || InvalidGrant.because("This is not a device code of this client");
    let token = Token::parse(TokenKind::Device, code).ok_or_else(unknown)?;
    let found = app.store.get::<DeviceRequest>(&DeviceRequest::key_for(token.id)).await?;
    let found =
        found.filter(|it| it.secret_hash.matches(&token.secret) && it.client_id == client.id);
    let (found, now) = (found.ok_or_else(unknown)?, app.now());
    match found.state {
        DeviceState::Denied { .. } => Err(AccessDenied.because("The user did not agree")),
        _ if now >= found.expires_at => {
            Err(ExpiredToken.because("The code has expired. Start again"))
        }
        DeviceState::Allowed { user_id, session_id } => Ok((user_id, session_id)),
        _ if now.since(found.polled_at) < LEAST_INTERVAL => {
            Err(SlowDown.because("Poll less often"))
        }
        _ => {
            // If this loses a race, it is to the user's answer, which the next poll finds.
            let _ = save(app, DeviceRequest { polled_at: now, ..found }).await?;
            Err(AuthorizationPending.because("The user has not answered yet"))
        }
    }
}

pub async fn ask_for_code(app: &Latchkey, browser: &Browser<'_>) -> Result<Step> {
    app.settings.require_oauth()?;
    let Some(caller) = browser.signed_in(app).await? else { return Ok(Step::SignIn) };
    entry(app, &caller, None).await
}

/// From now on only this user can answer. Even a `first_party` client is asked about, since the
/// code may have come from someone else's device.
pub async fn enter(
    app: &Latchkey,
    browser: &Browser<'_>,
    typed: &str,
    form: Submitted<'_>,
) -> Result<Step> {
    app.settings.require_oauth()?;
    let Some(caller) = browser.signed_in(app).await? else { return Ok(Step::SignIn) };
    form.agrees_to(app, &caller.session, ENTRY_FORM).await?;
    let Some(code) = UserCode::parse(typed) else {
        return entry(app, &caller, Some("A code has eight letters, such as WDJB-MJHT")).await;
    };
    let (user_id, from) = (caller.user.id, browser.client);
    let mut attempts = [
        Attempt::by_client(app, "user-codes", limits::USER_CODES_PER_CLIENT, from),
        Attempt::new(
            app,
            "own-user-codes",
            &user_id.to_string(),
            limits::USER_CODES_PER_ACCOUNT,
            from,
        ),
    ];
    let found = limits::limited(app, &mut attempts, claim(app, &code, user_id)).await?;
    let Some((request, client)) = found else {
        let problem = "This code is wrong, has expired or has been used. Check it, or start again on the device";
        return entry(app, &caller, Some(problem)).await;
    };
    limits::withdraw(app, &attempts).await;
    let form_token = form_token(app, &caller.session, &consent_form(&code)).await?;
    let question = Question { client, terms: request.terms, user: caller.user, form_token };
    Ok(Step::Consent(Box::new(question), code))
}

pub async fn answer(
    app: &Latchkey,
    browser: &Browser<'_>,
    code: &str,
    form: Submitted<'_>,
) -> Result<Step> {
    const OVER: Error = Error::Forbidden("This code has expired. Start again on the device");
    let code = UserCode::parse(code).ok_or(OVER)?;
    for _ in 0..MOST_TRIES {
        let Some(caller) = browser.signed_in(app).await? else { return Ok(Step::SignIn) };
        // Before the code is looked up, or this would be a way to try codes without limit.
        let is_allowed = form.agrees_to(app, &caller.session, &consent_form(&code)).await?;
        let (request, client) = read(app, &code).await?.ok_or(OVER)?;
        let user_id = caller.user.id;
        match request.state {
            DeviceState::Entered { user_id: own } if own == user_id => {}
            // A double click.
            DeviceState::Allowed { user_id: own, .. } | DeviceState::Denied { user_id: own }
                if own == user_id =>
            {
                let is_allowed = matches!(request.state, DeviceState::Allowed { .. });
                return Ok(Step::Answered { is_allowed });
            }
            _ => return Err(OVER),
        }
        let is_saved = match is_allowed {
            true => allow(app, &caller, &client, request).await?,
            false => {
                let state = DeviceState::Denied { user_id };
                save(app, DeviceRequest { state, ..request }).await? == Commit::Done
            }
        };
        if is_saved {
            return Ok(Step::Answered { is_allowed });
        }
    }
    Err(Error::contended())
}

async fn allow(
    app: &Latchkey,
    caller: &SignedIn,
    client: &OAuthClient,
    mut request: DeviceRequest,
) -> Result<bool> {
    let consent = Consent::read(app, caller, client).await?;
    let (mut change, mut granted) = consent.give(&request.terms, None)?;
    request.state =
        DeviceState::Allowed { user_id: caller.user.id, session_id: granted.session.id };
    request.expires_at = request.expires_at.max(change.now + CODE_LIFETIME);
    granted.session.ends_at = request.expires_at;
    let as_read = Condition::Revision(std::mem::replace(&mut request.revision, Stamp::new()));
    change.put(&request, as_read)?;
    change.put(&granted, Condition::Always)?;
    Ok(Box::pin(change.commit()).await?.is_some())
}

async fn claim(
    app: &Latchkey,
    code: &UserCode,
    user_id: Uuid,
) -> Result<Option<(DeviceRequest, OAuthClient)>> {
    let state = DeviceState::Entered { user_id };
    for _ in 0..MOST_TRIES {
        let found = read(app, code).await?;
        let found = found.filter(|(it, _)| [DeviceState::Waiting, state].contains(&it.state));
        let Some((request, _)) = &found else { return Ok(None) };
        if save(app, DeviceRequest { state, ..request.clone() }).await? == Commit::Done {
            return Ok(found);
        }
    }
    Err(Error::contended())
}

async fn read(app: &Latchkey, code: &UserCode) -> Result<Option<(DeviceRequest, OAuthClient)>> {
    let found = app.store.get::<DeviceRequest>(&DeviceRequest::key_for(code.id())).await?;
    let Some(request) = found.filter(|it| app.now() < it.expires_at) else { return Ok(None) };
    Ok(clients::find(app, &request.client_id).await?.map(|client| (request, client)))
}

async fn save(app: &Latchkey, mut request: DeviceRequest) -> Result<Commit> {
    let read = std::mem::replace(&mut request.revision, Stamp::new());
    app.store.replace(&request, read, request.revision).await
}

async fn entry(app: &Latchkey, caller: &SignedIn, problem: Option<&'static str>) -> Result<Step> {
    Ok(Step::Entry { form_token: form_token(app, &caller.session, ENTRY_FORM).await?, problem })
}

fn consent_form(code: &UserCode) -> String {
    format!("device:{}", code.id())
}
