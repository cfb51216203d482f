//! The provider's pages know a user by the refresh cookie alone. An access token will not do: any
//! API that is sent one could then sign in to every client as its user.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    crypto::same_bytes,
    guards::{
        caller::{self, SignedIn},
        session,
    },
    problem,
    records::{Session, User},
    values::Requester,
};

pub struct Browser<'a> {
    pub requester: &'a Requester,
    pub refresh_token: Option<&'a str>,
}

/// What a user has pressed on one of our pages.
#[derive(Clone, Copy)]
pub struct Submitted<'a> {
    token: &'a str,
    agrees: bool,
    /// The organisation that the page showed, or that the user picked on it.
    pub(crate) org_id: Option<Uuid>,
}

impl<'a> Submitted<'a> {
    pub fn new(token: &'a str, agrees: bool, org_id: Option<Uuid>) -> Self {
        Self { token, agrees, org_id }
    }
}

impl Browser<'_> {
    /// `None` for any refusal, whose reason the sign-in page will give.
    pub(crate) async fn signed_in(&self, app: &Latchkey) -> Result<Option<SignedIn>> {
        let Some(token) = self.refresh_token else { return Ok(None) };
        match caller::by_refresh_token(app, self.requester.clone(), token).await {
            Err(error) if !error.is_ours() => Ok(None),
            other => other.map(Some),
        }
    }

    /// The browser's live session, even one that may do nothing but sign out.
    pub(crate) async fn session(&self, app: &Latchkey) -> Result<Option<(User, Session)>> {
        let Some(token) = self.refresh_token else { return Ok(None) };
        let found = session::read_by_refresh_token(app, token).await?;
        let found = found.filter(|it| session::is_live(app, &it.user, &it.session, app.now()));
        Ok(found.map(|it| (it.user, it.session)))
    }
}

/// The anti-forgery token of a form about `subject`. It is good only for this session and subject.
pub(crate) async fn form_token(app: &Latchkey, session: &Session, subject: &str) -> Result<String> {
    let message = [&session.salt().into_bytes()[..], subject.as_bytes()].concat();
    Ok(BASE64_URL_SAFE_NO_PAD.encode(app.root_key().await?.mac("form-token", &message)?))
}

impl Submitted<'_> {
    /// The form token is not checked, so use this only as a reason to do nothing.
    pub fn declines(self) -> bool {
        !self.agrees
    }

    /// Whether the user agrees. Fails unless the form is the one that this session was shown.
    pub(crate) async fn agrees_to(
        self,
        app: &Latchkey,
        session: &Session,
        subject: &str,
    ) -> Result<bool> {
        if same_bytes(form_token(app, session, subject).await?.as_bytes(), self.token.as_bytes()) {
            return Ok(self.agrees);
        }
        Err(Error::Forbidden(problem!(FormOutdated, "error-form-outdated")))
    }
}
