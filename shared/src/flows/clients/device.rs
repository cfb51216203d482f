//! The device grant: a tool shows a code, and its user types that on another screen.

use std::time::Duration;

use secrecy::SecretString;
use uuid::Uuid;

use super::{
    grants::{Consent, Pickup, Question},
    org_choice::{self, OrgChoice},
};
use crate::{
    Latchkey,
    OAuthCode::{AccessDenied, AuthorizationPending, ExpiredToken, InvalidGrant, SlowDown},
    Result, Time,
    clock::minutes,
    crypto::{self, SecretHash},
    guards::{
        caller::SignedIn,
        clients::{
            self, Authenticated,
            browser::{Browser, Submitted, form_token},
            granted::Granted,
            terms,
        },
        limits::{self, Attempt},
        session,
    },
    records::{DeviceRequest, DeviceState, OAuthClient, Stamp, Terms, User},
    store::{Commit, Condition, Tried, Write, retry, retry_with},
    text,
    values::{
        Requester, Token, TokenKind,
        oauth::{GrantType, Parameters, UserCode},
    },
    wording::Text,
};

pub const LIFETIME: Duration = minutes(10);
pub const POLL_INTERVAL: Duration = Duration::from_secs(5);
/// Polls that left a device on time can arrive closer together.
const LEAST_INTERVAL: Duration = Duration::from_secs(3);
const ENTRY_FORM: &str = "device";

/// What the browser is shown next.
pub enum Step {
    SignIn,
    Entry {
        user: Box<User>,
        form_token: String,
        problem: Option<Text>,
    },
    Consent(Box<Question>, UserCode),
    Allowed,
    Denied,
    /// It was allowed, and that sign-in is over.
    Ended,
    /// The code is no longer this user's to answer.
    Expired,
}

/// Returns the device code and the user code.
pub async fn begin(
    app: &Latchkey,
    requester: &Requester,
    caller: &Authenticated,
    request: &Parameters,
) -> Result<(SecretString, UserCode)> {
    let client = caller.client();
    clients::require_grant_type(client, GrantType::DeviceCode)?;
    // The browser that agrees is not where the tokens are used, so they do not depend on it.
    let is_offline = terms::most(app, client).is_offline;
    let terms = Terms { is_offline, ..terms::asked(app, client, request)? };
    limits::count(app, "authorizations", limits::AUTHORIZATIONS_PER_NETWORK, requester).await?;
    retry(async || {
        let (code, secret) = (UserCode::new()?, crypto::random()?);
        let request = DeviceRequest {
            id: code.id(),
            secret_hash: SecretHash::of(&secret),
            client_id: client.id.clone(),
            terms: terms.clone(),
            org: org_choice::asked_for(app, request)?,
            state: DeviceState::Waiting,
            entered_in: None,
            polled_at: Time::default(),
            expires_at: app.now() + LIFETIME,
            revision: Stamp::new(),
        };
        let outcome = app.store.commit(&[Write::put(&request, Condition::Absent)?]).await?;
        let token = Token { kind: TokenKind::Device, id: code.id(), user_id: Uuid::nil(), secret };
        Ok((outcome == Commit::Done).then(|| (token.encode(), code)))
    })
    .await
}

/// The ids of the user and the session, once the user has allowed the device. Until then it fails
/// with OAuth's error for the reason.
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

/// While this session lasts, only its user can answer. Even a `first_party` client is asked about, since the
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
        return entry(app, &caller, Some(text!("error-device-code-malformed"))).await;
    };
    let (user_id, requester) = (caller.user.id, browser.requester);
    let mut attempts = [
        Attempt::by_network(app, "user-codes", limits::USER_CODES_PER_NETWORK, requester),
        Attempt::new(
            app,
            "own-user-codes",
            &user_id.to_string(),
            limits::USER_CODES_PER_ACCOUNT,
            requester,
        ),
    ];
    let found = limits::limited(app, &mut attempts, assign_to_caller(app, &code, &caller)).await?;
    let Some((request, client)) = found else {
        return entry(app, &caller, Some(text!("error-device-code-wrong"))).await;
    };
    limits::withdraw(app, &attempts).await;
    standing(app, &caller, code, request, client).await
}

/// Shows a page that is opened again. A code that is not this user's is only filled into the form,
/// so this is no way to try codes.
pub async fn resume(app: &Latchkey, browser: &Browser<'_>, typed: &str) -> Result<Step> {
    app.settings.require_oauth()?;
    let Some(caller) = browser.signed_in(app).await? else { return Ok(Step::SignIn) };
    if let Some(code) = UserCode::parse(typed)
        && let Some((request, client)) = read_own(app, &code, &caller).await?
    {
        return standing(app, &caller, code, request, client).await;
    }
    entry(app, &caller, None).await
}

pub async fn answer(
    app: &Latchkey,
    browser: &Browser<'_>,
    code: &str,
    form: Submitted<'_>,
) -> Result<Step> {
    retry(async || {
        let Some(code) = UserCode::parse(code) else { return Ok(Some(Step::Expired)) };
        let Some(caller) = browser.signed_in(app).await? else { return Ok(Some(Step::SignIn)) };
        // Check the form before looking up the code, or this would be a way to try codes without
        // limit.
        let is_allowed = form.agrees_to(app, &caller.session, &consent_form(&code)).await?;
        let Some((request, client)) = read_own(app, &code, &caller).await? else {
            return Ok(Some(Step::Expired));
        };
        // A double click or a reload, or an answer that is too late.
        if !awaits_answer(app, &request) {
            return standing(app, &caller, code, request, client).await.map(Some);
        }
        if is_allowed {
            let choice =
                Box::pin(OrgChoice::read(app, &caller, &request.terms, request.org.as_ref()));
            let Some(org_id) = choice.await?.given(form.org_id) else {
                return standing(app, &caller, code, request, client).await.map(Some);
            };
            return Ok(allow(app, &caller, &client, request, org_id)
                .await?
                .then_some(Step::Allowed));
        }
        let state = DeviceState::Denied { user_id: caller.user.id };
        let outcome = save(app, DeviceRequest { state, ..request }).await?;
        Ok((outcome == Commit::Done).then_some(Step::Denied))
    })
    .await
}

/// The step to show for the present state of the caller's own request.
async fn standing(
    app: &Latchkey,
    caller: &SignedIn,
    code: UserCode,
    request: DeviceRequest,
    client: OAuthClient,
) -> Result<Step> {
    Ok(match request.state {
        DeviceState::Denied { .. } => Step::Denied,
        DeviceState::Allowed { user_id, session_id } => {
            let granted = Granted::read(app, &client.id, user_id, session_id).await?;
            if granted.is_some() { Step::Allowed } else { Step::Ended }
        }
        _ if !awaits_answer(app, &request) => Step::Expired,
        _ => {
            let form_token = form_token(app, &caller.session, &consent_form(&code)).await?;
            let (terms, user) = (request.terms, caller.user.clone());
            let org_choice =
                Box::pin(OrgChoice::read(app, caller, &terms, request.org.as_ref())).await?;
            Step::Consent(Box::new(Question { client, terms, user, org_choice, form_token }), code)
        }
    })
}

async fn allow(
    app: &Latchkey,
    caller: &SignedIn,
    client: &OAuthClient,
    mut request: DeviceRequest,
    org_id: Option<Uuid>,
) -> Result<bool> {
    let consent = Consent::read(app, caller, client).await?;
    let pickup = Pickup::Device { until: request.expires_at };
    let (mut change, granted) = consent.give(&request.terms, org_id, pickup).await?;
    request.state =
        DeviceState::Allowed { user_id: caller.user.id, session_id: granted.session.id };
    request.expires_at = granted.session.ends_at;
    let as_read = Condition::Revision(std::mem::replace(&mut request.revision, Stamp::new()));
    change.put(&request, as_read)?;
    Ok(Box::pin(change.commit()).await?.is_some())
}

/// Ties the request to the caller, and returns it, unless it is another user's.
async fn assign_to_caller(
    app: &Latchkey,
    code: &UserCode,
    caller: &SignedIn,
) -> Result<Option<(DeviceRequest, OAuthClient)>> {
    let (user_id, entered_in) = (caller.user.id, Some(caller.session.id));
    retry_with((), async |()| {
        let Some(request) = read(app, code).await? else { return Ok(Tried::Done(None)) };
        let (is_own, is_open) =
            (request.state.user_id() == Some(user_id), awaits_answer(app, &request));
        if !(is_own || (is_open && is_free(app, &request).await?)) {
            return Ok(Tried::Done(None));
        }
        let Some((request, client)) = with_client(app, request).await? else {
            return Ok(Tried::Done(None));
        };
        let entered = DeviceRequest {
            state: DeviceState::Entered { user_id },
            entered_in,
            ..request.clone()
        };
        let is_done = !is_open || save(app, entered).await? == Commit::Done;
        Ok(if is_done { Tried::Done(Some((request, client))) } else { Tried::Again(()) })
    })
    .await
}

/// Whether a user may take the request. It is free again once the session that typed its code has
/// ended, so that someone who switches accounts can type the code again.
async fn is_free(app: &Latchkey, request: &DeviceRequest) -> Result<bool> {
    let Some(user_id) = request.state.user_id() else { return Ok(true) };
    let Some(session_id) = request.entered_in else { return Ok(false) };
    Ok(match session::read(app, user_id, session_id).await? {
        (Some(user), Some(found)) => !session::is_live(app, &user, &found, app.now()),
        _ => true,
    })
}

fn awaits_answer(app: &Latchkey, request: &DeviceRequest) -> bool {
    matches!(request.state, DeviceState::Waiting | DeviceState::Entered { .. })
        && app.now() < request.expires_at
}

async fn read_own(
    app: &Latchkey,
    code: &UserCode,
    caller: &SignedIn,
) -> Result<Option<(DeviceRequest, OAuthClient)>> {
    match read(app, code).await? {
        Some(it) if it.state.user_id() == Some(caller.user.id) => with_client(app, it).await,
        _ => Ok(None),
    }
}

/// The request that this returns may have expired.
async fn read(app: &Latchkey, code: &UserCode) -> Result<Option<DeviceRequest>> {
    app.store.get(&DeviceRequest::key_for(code.id())).await
}

async fn with_client(
    app: &Latchkey,
    request: DeviceRequest,
) -> Result<Option<(DeviceRequest, OAuthClient)>> {
    Ok(clients::find(app, &request.client_id).await?.map(|client| (request, client)))
}

async fn save(app: &Latchkey, mut request: DeviceRequest) -> Result<Commit> {
    let read = std::mem::replace(&mut request.revision, Stamp::new());
    app.store.replace(&request, read, request.revision).await
}

async fn entry(app: &Latchkey, caller: &SignedIn, problem: Option<Text>) -> Result<Step> {
    let form_token = form_token(app, &caller.session, ENTRY_FORM).await?;
    Ok(Step::Entry { user: caller.user.clone().into(), form_token, problem })
}

fn consent_form(code: &UserCode) -> String {
    format!("device:{}", code.id())
}
