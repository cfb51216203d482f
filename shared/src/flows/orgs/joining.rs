//! An invitation, as the person who is invited sees it. A newcomer accepts it by signing up.

use futures_util::future::try_join_all;

use crate::{
    Latchkey, Result,
    flows::sign_up::ownership,
    guards::{
        caller::SignedIn,
        change::Change,
        orgs::{Ticket, invited::Invited},
    },
    records::{EventKind, Invitation, InvitationStub, Org, ReservedName, User},
    store::{Commit, Page, PageRequest, Tried, retry, retry_with},
    values::InvitationToken,
};

pub struct Offer {
    pub invitation: Invitation,
    pub org: Org,
}

impl From<Invited> for Offer {
    fn from(invited: Invited) -> Self {
        Self { invitation: invited.invitation, org: invited.org }
    }
}

/// Newest first. None waits for an address that is not verified.
pub async fn waiting(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Offer>> {
    let Some(email) = caller.user.email.as_ref().filter(|_| !caller.user.awaits_proof()) else {
        return Ok(Page { items: Vec::new(), next_cursor: None });
    };
    let (scope, after) = (InvitationStub::scope(email), page.after.as_deref());
    let mut stubs: Vec<InvitationStub> =
        app.store.listed(&[InvitationStub::LIST], &scope, after, page.limit + 1).await?;
    let has_more = stubs.len() > page.limit;
    stubs.truncate(page.limit);
    let last = stubs.last().filter(|_| has_more);
    let reads = Vec::from_iter(stubs.iter().map(|stub| Invited::behind(app, stub)));
    Ok(Page {
        items: try_join_all(reads).await?.into_iter().flatten().map(Offer::from).collect(),
        next_cursor: last.map(|last| PageRequest::cursor(&last.position())),
    })
}

/// What a mailed link offers, and whether its address has an account that a sign-up could not
/// replace. Whoever holds the link has that mailbox, and so may know.
pub async fn preview(app: &Latchkey, token: InvitationToken) -> Result<(Offer, bool)> {
    let invited = Ticket::Token(token).open(app).await?;
    let name = ReservedName::key_for(invited.invitation.email.as_str());
    let holder = match app.store.get_as_batch::<ReservedName>(&name).await? {
        Some(reserved) => app.store.get_as_batch::<User>(&User::key_for(reserved.user_id)).await?,
        None => None,
    };
    Ok((invited.into(), holder.is_some_and(|holder| !holder.is_replaceable())))
}

pub async fn accept(app: &Latchkey, caller: &SignedIn, ticket: &Ticket) -> Result<Org> {
    retry_with(caller.user.clone(), async |user| {
        let invited = ticket.open_for(app, &user).await?;
        let mut change = Change::by_session(app, &user, &caller.requester);
        // Only a token gets this far with an address that awaits its proof.
        ownership::prove_in_session(&mut change);
        if !user.email_verified {
            change.log(EventKind::EmailVerified)?;
        }
        change.also(&invited.acceptance(app, &user).await?.0);
        match change.commit().await? {
            Some(_) => Ok(Tried::Done(invited.org)),
            None => caller.reread(app).await.map(|(user, _)| Tried::Again(user)),
        }
    })
    .await
}

pub async fn decline(app: &Latchkey, caller: &SignedIn, ticket: &Ticket) -> Result<()> {
    retry(async || {
        let withdrawal = ticket.open_for(app, &caller.user).await?.withdrawal();
        Ok((app.store.commit(&withdrawal).await? == Commit::Done).then_some(()))
    })
    .await
}
