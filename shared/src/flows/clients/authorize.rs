//! The authorization endpoint: from a client's request, through signing in and consent, to a code.

use secrecy::ExposeSecret;
use uuid::Uuid;

use super::{
    grants::{Consent, Pickup, Question},
    open,
    org_choice::OrgChoice,
    request,
};
use crate::{
    Error, Latchkey,
    OAuthCode::{
        self, AccessDenied, ConsentRequired, InteractionRequired, InvalidRequest, LoginRequired,
    },
    Result,
    guards::{
        caller::SignedIn,
        clients::{
            self,
            browser::{Browser, Submitted, form_token},
        },
        limits,
    },
    records::{AuthorizationRequest, OAuthClient, Prompt},
    store::{Tried, retry_with},
    text,
    tokens::mac,
    values::{
        TokenKind,
        oauth::{Parameters, RedirectUri},
    },
    wording::Text,
};

const EXPIRED: Text = text!("error-authorization-expired");

/// Where the browser goes next. `id` names the request, for [`resume`].
pub enum Step {
    SignIn {
        id: Uuid,
        page: SignInPage,
        login_hint: Option<String>,
    },
    Consent {
        id: Uuid,
        question: Box<Question>,
        redirect_uri: RedirectUri,
    },
    /// To the client, with a code or an error.
    Return(String),
    /// An error that the user must see: the request has expired, or anyone could have registered
    /// its client, and to follow `url` unasked would make this an open redirector.
    OfferReturn {
        url: String,
        redirect_uri: RedirectUri,
        why: Text,
    },
}

#[derive(Clone, Copy)]
pub enum SignInPage {
    Usual,
    /// The user is signed in, but must sign in again.
    Again,
    SignUp,
}

/// An error from here is shown to the user, because there is no trusted redirect URI to send it to.
pub async fn begin(app: &Latchkey, browser: &Browser<'_>, request: &Parameters) -> Result<Step> {
    app.settings.require_oauth()?;
    let client =
        open::find_or_fetch(app, browser.requester, request.required("client_id")?).await?;
    let redirect_uri = request::redirect_uri(&client, request)?;
    match request::parse(app, &client, redirect_uri.clone(), request).await {
        Ok(request) => Visit { app, browser, client, request, is_stored: false }.go_on(None).await,
        Err(error) => {
            refuse(app, &client, &redirect_uri, request.get("state").ok().flatten(), error)
        }
    }
}

/// Goes on after a sign-in, or with the consent page's answer. The request is not used up, so a
/// double click does no harm.
pub async fn resume(
    app: &Latchkey,
    browser: &Browser<'_>,
    id: &str,
    answer: Option<Submitted<'_>>,
) -> Result<Step> {
    app.settings.require_oauth()?;
    let key = AuthorizationRequest::key_for(Uuid::try_parse(id).unwrap_or_default());
    let request = app.store.get::<AuthorizationRequest>(&key).await?;
    let request = request.ok_or(Error::OAuth(InvalidRequest, EXPIRED))?;
    let client = present_client(app, &request).await?;
    if app.now() >= request.expires_at {
        let (to, state) = (request.code.redirect_uri, request.state.as_deref());
        let url = self::answer(app, &to, state, &error_fields(InvalidRequest, &EXPIRED))?;
        return Ok(Step::OfferReturn { url, redirect_uri: to, why: EXPIRED });
    }
    Visit { app, browser, client, request, is_stored: true }.go_on(answer).await
}

async fn present_client(app: &Latchkey, request: &AuthorizationRequest) -> Result<OAuthClient> {
    let client = clients::find(app, &request.client_id).await?.ok_or_else(clients::unknown)?;
    request::registered(&client, request.code.redirect_uri.as_str()).map(|_| client)
}

struct Visit<'a> {
    app: &'a Latchkey,
    browser: &'a Browser<'a>,
    client: OAuthClient,
    request: AuthorizationRequest,
    is_stored: bool,
}

impl Visit<'_> {
    async fn go_on(self, answer: Option<Submitted<'_>>) -> Result<Step> {
        retry_with(self, async |visit| {
            let Self { app, client, request, .. } = &visit;
            let (to, state) = (&request.code.redirect_uri, request.state.as_deref());
            match visit.next_step(answer).await {
                Ok(Some(step)) => Ok(Tried::Done(step)),
                Ok(None) => {
                    Ok(Tried::Again(Self { client: present_client(app, request).await?, ..visit }))
                }
                Err(error) => refuse(app, client, to, state, error).map(Tried::Done),
            }
        })
        .await
    }

    /// `None` if something changed since it was read.
    async fn next_step(&self, answer: Option<Submitted<'_>>) -> Result<Option<Step>> {
        let (app, request) = (self.app, &self.request);
        let caller = match self.fit_user(self.browser.signed_in(app).await?)? {
            Ok(caller) => caller,
            Err(page) => {
                let id = self.wait(LoginRequired.because("The user must sign in")).await?;
                return Ok(Some(Step::SignIn { id, page, login_hint: request.login_hint.clone() }));
            }
        };
        let subject = format!("authorize:{}", request.id);
        let consent = Consent::read(app, &caller, &self.client).await?;
        if let Some(answer) = answer
            && !answer.agrees_to(app, &caller.session, &subject).await?
        {
            let denial = error_fields(AccessDenied, &"The user did not agree".into());
            return Ok(Some(Step::Return(self.answer(&denial)?)));
        }
        let org_choice = OrgChoice::read(app, &caller, &request.terms, request.org.as_ref());
        let org_choice = match Box::pin(org_choice).await {
            // Otherwise a client could find out, unseen, which organisations its visitors are in.
            Err(Error::OAuth(..)) if !self.client.first_party => {
                return Err(match self.prompts(Prompt::None) {
                    true => ConsentRequired.because("The user must agree"),
                    false => AccessDenied.because("The user cannot have this organization"),
                });
            }
            org_choice => org_choice?,
        };
        let needs_no_consent = |org_id: &Option<Uuid>| {
            self.client.first_party
                || (consent.covers(&request.terms, *org_id) && !self.prompts(Prompt::Consent))
        };
        // A client that wants no page shown gets the organisation that the browser is in.
        let unasked = org_choice.suggested.filter(|_| self.prompts(Prompt::None)).map(Some);
        let settled = match answer {
            Some(answer) => org_choice.given(answer.org_id),
            None => org_choice.obvious().or(unasked).filter(needs_no_consent),
        };
        let Some(org_id) = settled else {
            let refusal = match self.client.first_party {
                true => InteractionRequired.because("The user must choose an organization"),
                false => ConsentRequired.because("The user must agree"),
            };
            let question = Box::new(Question {
                client: self.client.clone(),
                terms: request.terms.clone(),
                user: caller.user.clone(),
                org_choice,
                form_token: form_token(app, &caller.session, &subject).await?,
            });
            let (id, redirect_uri) = (self.wait(refusal).await?, request.code.redirect_uri.clone());
            return Ok(Some(Step::Consent { id, question, redirect_uri }));
        };
        let (change, granted) =
            consent.give(&request.terms, org_id, Pickup::Code(request.code.clone())).await?;
        let code = mac::token(app.root_key().await?, TokenKind::Code, &granted.session, 0)?;
        let url = self.answer(&[("code", code.encode().expose_secret().to_owned())])?;
        Ok(change.commit().await?.map(|_| Step::Return(url)))
    }

    /// The caller, if the client asked for this user and the sign-in is recent enough. Otherwise
    /// the page at which to sign in.
    fn fit_user(&self, caller: Option<SignedIn>) -> Result<Result<SignedIn, SignInPage>> {
        let request = &self.request;
        if !self.is_stored && self.prompts(Prompt::Create) && self.app.settings.is_sign_up_open {
            return Ok(Err(SignInPage::SignUp));
        }
        let Some(caller) = caller else { return Ok(Err(SignInPage::Usual)) };
        let is_another = request.wanted_user.is_some_and(|id| id != caller.user.id);
        if is_another && caller.session.created_at >= request.asked_at {
            return Err(LoginRequired.because("The user who signed in is not id_token_hint's"));
        }
        Ok(if is_another || (!self.is_stored && self.prompts(Prompt::SelectAccount)) {
            Err(SignInPage::Usual)
        } else if caller.session.created_at < request.signed_in_since {
            Err(SignInPage::Again)
        } else {
            Ok(caller)
        })
    }

    /// Keeps the request while the user is at a page. `refusal` is for a client that wants no page shown.
    async fn wait(&self, refusal: Error) -> Result<Uuid> {
        if self.prompts(Prompt::None) {
            return Err(refusal);
        }
        if !self.is_stored {
            let limit = limits::AUTHORIZATIONS_PER_NETWORK;
            limits::count(self.app, "authorizations", limit, self.browser.requester).await?;
            self.app.store.put(&self.request).await?;
        }
        Ok(self.request.id)
    }

    fn prompts(&self, prompt: Prompt) -> bool {
        self.request.prompts.contains(&prompt)
    }

    fn answer(&self, fields: &[(&str, String)]) -> Result<String> {
        answer(self.app, &self.request.code.redirect_uri, self.request.state.as_deref(), fields)
    }
}

/// OAuth's errors go to the client. The rest are passed on, for the user.
fn refuse(
    app: &Latchkey,
    client: &OAuthClient,
    to: &RedirectUri,
    state: Option<&str>,
    error: Error,
) -> Result<Step> {
    let Error::OAuth(code, why) = error else { return Err(error) };
    let url = answer(app, to, state, &error_fields(code, &why))?;
    if client.is_open() && !to.is_loopback() {
        return Ok(Step::OfferReturn { url, redirect_uri: to.clone(), why });
    }
    Ok(Step::Return(url))
}

fn error_fields(code: OAuthCode, description: &Text) -> [(&'static str, String); 2] {
    let code = serde_json::json!(code).as_str().unwrap_or_default().to_owned();
    [("error", code), ("error_description", OAuthCode::description(description))]
}

/// `iss` lets a client of several providers tell whose answer it is.
fn answer(
    app: &Latchkey,
    to: &RedirectUri,
    state: Option<&str>,
    fields: &[(&str, String)],
) -> Result<String> {
    let mut fields =
        Vec::from_iter(fields.iter().map(|(name, value)| (*name, Some(value.as_str()))));
    fields.extend([("state", state), ("iss", Some(app.settings.issuer()?))]);
    Ok(to.with(&fields))
}
