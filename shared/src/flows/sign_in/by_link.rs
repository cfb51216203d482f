//! Logging in by a mailed link, or by the code in its mail.

use crate::{
    Error, Latchkey, Result,
    flows::sign_up::ownership::{self, Proved, Way},
    guards::{
        MOST_TRIES,
        door::{Door, SignIn},
        links,
        session::Carried,
    },
    records::{Link, LinkPurpose, Method, Record, User},
    settings::Surface,
    store::Condition,
    values::{Client, Email, LinkToken, MailedCode},
};

pub struct LinkSignIn {
    pub sign_in: SignIn,
    pub password_removed: bool,
}

pub async fn log_in(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    carried: Carried<'_>,
) -> Result<LinkSignIn> {
    spend(app, client, carried, || links::open(app, token, &[LinkPurpose::Login])).await
}

pub async fn log_in_by_code(
    app: &Latchkey,
    client: &Client,
    email: &Email,
    code: &MailedCode,
    carried: Carried<'_>,
) -> Result<LinkSignIn> {
    let link = links::find_by_code(app, client, email, code).await?;
    match spend(app, client, carried, || links::reopen(app, &link)).await {
        Err(Error::InvalidLink) => Err(Error::WrongCode),
        other => other,
    }
}

async fn spend<F: Future<Output = Result<(User, Link)>>>(
    app: &Latchkey,
    client: &Client,
    carried: Carried<'_>,
    open: impl Fn() -> F,
) -> Result<LinkSignIn> {
    let door = Door::new(app, Surface::Main, client).await?;
    for _ in 0..MOST_TRIES {
        let (user, link) = open().await?;
        let Proved { mut change, may_have_been_a_strangers } =
            ownership::prove(app, client, &user, Way::SignInLink, carried).await?;
        change.delete(link.key(), Condition::Present);
        let entry = door.log_in(&mut change, &[Method::Email], false).await?;
        if let Some(saved) = change.commit().await? {
            let password_removed =
                may_have_been_a_strangers && user.has_password_here_or_at_cognito();
            return Ok(LinkSignIn { sign_in: entry.granted_to(saved)?, password_removed });
        }
    }
    Err(Error::contended())
}
