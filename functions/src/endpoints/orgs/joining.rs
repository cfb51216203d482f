//! The invitations that a user has been sent.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::orgs::joining::{self, Offer},
    guards::orgs::Ticket,
    tokens::KeyUse,
    values::InvitationToken,
};
use schemars::JsonSchema;
use serde::Serialize;
use uuid::Uuid;

use crate::{
    http::{Access, Either, Function, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::views::{List, org::OneOrg},
};

pub(super) static FUNCTION: Function = Function {
    name: "invitations",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, QueryLists, Accounts(&[Put, Update, Delete, ConditionCheck])],
    routes: &[
        Route::new("GET", "/api/v1/auth/invitations", |r| Box::pin(waiting(r)))
            .about(
                "listInvitations",
                Access::Session,
                "The invitations that wait for the caller's verified email",
            )
            .paged()
            .answers::<List<OfferView>>(200)
            .refuses(&[404]),
        Route::new("POST", "/api/v1/auth/invitations/check", |r| Box::pin(check(r)))
            .about(
                "checkInvitation",
                Access::Public,
                "See what a mailed invitation offers, without using it up",
            )
            .takes::<TokenBody>()
            .answers::<CheckedInvitation>(200)
            .refuses(&[404]),
        Route::new("POST", "/api/v1/auth/invitations/accept", |r| Box::pin(accept(r)))
            .about(
                "acceptInvitation",
                Access::Session,
                "Join an organisation. The caller's account must have the invited email",
            )
            .takes::<TicketBody>()
            .answers::<OneOrg>(200)
            .refuses(&[404, 409]),
        Route::new("POST", "/api/v1/auth/invitations/decline", |r| Box::pin(decline(r)))
            .about("declineInvitation", Access::Session, "Decline an invitation")
            .takes::<TicketBody>()
            .answers_empty(204)
            .refuses(&[404]),
    ],
};

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "WaitingInvitation")]
struct OfferView {
    id: Uuid,
    org: InvitingOrg,
    role: String,
}

#[derive(Serialize, JsonSchema)]
struct InvitingOrg {
    id: Uuid,
    name: String,
}

impl From<Offer> for OfferView {
    fn from(Offer { invitation, org }: Offer) -> Self {
        let org = InvitingOrg { id: org.id, name: org.name.to_string() };
        Self { id: invitation.id, org, role: invitation.role.to_string() }
    }
}

async fn waiting(request: &Request<'_>) -> Result<Reply> {
    let page =
        joining::waiting(request.app, &request.user_of_orgs().await?, &request.page()?).await?;
    Ok(Reply::json(&List::of(page, OfferView::from)))
}

json_body! {
    struct TokenBody {
        "token" token: Unparsed,
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct CheckedInvitation {
    #[serde(flatten)]
    offer: OfferView,
    email: String,
    /// If so, its user signs in and accepts. Otherwise they sign up with the token.
    has_account: bool,
}

async fn check(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    let TokenBody { token: Unparsed(token) } = request.body()?;
    let (offer, has_account) =
        joining::preview(request.app, InvitationToken::parse(&token)?).await?;
    let email = offer.invitation.email.to_string();
    Ok(Reply::json(&CheckedInvitation { offer: offer.into(), email, has_account }))
}

json_body! {
    struct TicketBody {
        /// From the mail. It also verifies the email. Give this or `id`.
        "token" token: Option<Unparsed>,
        /// From GET /invitations.
        "id" id: Option<Uuid>,
    }
}

fn ticket(request: &Request<'_>) -> Result<Ticket> {
    const TICKET: Either = Either("token", "id");
    match TICKET.in_body(request)? {
        TicketBody { token: Some(Unparsed(token)), .. } => {
            InvitationToken::parse(&token).map(Ticket::Token)
        }
        TicketBody { id, .. } => id.map(Ticket::Id).ok_or_else(|| TICKET.missing()),
    }
}

async fn accept(request: &Request<'_>) -> Result<Reply> {
    let caller = request.user_of_orgs().await?;
    Ok(Reply::json(&OneOrg::from(&joining::accept(request.app, &caller, &ticket(request)?).await?)))
}

async fn decline(request: &Request<'_>) -> Result<Reply> {
    let caller = request.user_of_orgs().await?;
    joining::decline(request.app, &caller, &ticket(request)?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
