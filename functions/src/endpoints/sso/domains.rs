//! An organisation's domains.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Error, Result, Sought, flows::sso::domains::DomainFields, tokens::KeyUse, values::Domain,
};
use percent_encoding::percent_decode_str;

use crate::{
    http::{Access, Function, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        orgs::By,
        views::{List, sso::DomainView},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "org-domains",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, CountAttempts, AccountsAt(&["ORG*"], &[Put, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/orgs/{id}/domains", |r| Box::pin(add(r, By::Member)))
            .about("addDomain", Access::Session, "Add a domain, and get the TXT record that proves it. It needs org:sso or a set-up link")
            .takes::<(NewBody, Body)>()
            .answers::<DomainView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/orgs/{id}/domains", |r| Box::pin(list(r, By::Member)))
            .about("listDomains", Access::Session, "The organisation's domains")
            .answers::<List<DomainView>>(200),
        Route::new("GET", "/api/v1/auth/orgs/{id}/domains/{domain}", |r| Box::pin(show(r, By::Member)))
            .about("getDomain", Access::Session, "One domain")
            .answers::<DomainView>(200),
        Route::new("PATCH", "/api/v1/auth/orgs/{id}/domains/{domain}", |r| Box::pin(update(r, By::Member)))
            .about("updateDomain", Access::Session, "Change whether people with an email in the domain join by themselves")
            .takes::<Body>()
            .answers::<DomainView>(200)
            .refuses(&[409, 429]),
        Route::new("DELETE", "/api/v1/auth/orgs/{id}/domains/{domain}", |r| Box::pin(delete(r, By::Member)))
            .about("deleteDomain", Access::Session, "Give a domain up")
            .answers_empty(204)
            .refuses(&[429]),
        Route::new("POST", "/api/v1/auth/orgs/{id}/domains/{domain}/verify", |r| Box::pin(verify(r, By::Member)))
            .about("verifyDomain", Access::Session, "Look for the domain's TXT record. It answers 400 until DNS has it")
            .answers::<DomainView>(200)
            .refuses(&[400, 409, 429]),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/domains", |r| Box::pin(add(r, By::Admin)))
            .about("adminAddDomain", Access::Admin, "Add a domain, which may be verified on the admin's word")
            .takes::<(NewBody, Body)>()
            .answers::<DomainView>(201)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/domains", |r| Box::pin(list(r, By::Admin)))
            .about("adminListDomains", Access::Admin, "The organisation's domains")
            .answers::<List<DomainView>>(200),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/domains/{domain}", |r| Box::pin(show(r, By::Admin)))
            .about("adminGetDomain", Access::Admin, "One domain")
            .answers::<DomainView>(200),
        Route::new("PATCH", "/api/v1/auth/admin/orgs/{id}/domains/{domain}", |r| Box::pin(update(r, By::Admin)))
            .about("adminUpdateDomain", Access::Admin, "Change a domain")
            .takes::<Body>()
            .answers::<DomainView>(200)
            .refuses(&[409]),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/domains/{domain}", |r| Box::pin(delete(r, By::Admin)))
            .about("adminDeleteDomain", Access::Admin, "Take a domain from the organisation")
            .answers_empty(204),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/domains/{domain}/verify", |r| Box::pin(verify(r, By::Admin)))
            .about("adminVerifyDomain", Access::Admin, "Look for the domain's TXT record")
            .answers::<DomainView>(200)
            .refuses(&[400, 409, 429]),
    ],
};

json_body! {
    struct NewBody {
        "domain" domain: Domain,
    }
}

json_body! {
    struct Body {
        /// Anyone who has proved an email in the domain becomes a member when they sign in.
        "autoJoin" auto_join: Option<bool>,
        /// Only the stack's admins can change it.
        "verified" verified: Option<bool>,
    }
}

fn named(request: &Request<'_>) -> Result<Domain> {
    let text = percent_decode_str(request.in_path("domain")).decode_utf8_lossy();
    Domain::parse(&text).map_err(|_| Error::NotFound(Sought::Domain))
}

async fn add(request: &Request<'_>, by: By) -> Result<Reply> {
    let in_org = request.setting_up(by).await?;
    let (NewBody { domain }, Body { auto_join, verified }) = request.body()?;
    let added = in_org.add_domain(&domain, DomainFields { auto_join, verified }).await?;
    Ok(Reply::json(&DomainView::from(added)).with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>, by: By) -> Result<Reply> {
    let domains = request.setting_up(by).await?.domains().await?;
    Ok(Reply::json(&List::whole(domains.into_iter().map(DomainView::from))))
}

async fn show(request: &Request<'_>, by: By) -> Result<Reply> {
    let domain = request.setting_up(by).await?.domain(&named(request)?).await?;
    Ok(Reply::json(&DomainView::from(domain)))
}

async fn update(request: &Request<'_>, by: By) -> Result<Reply> {
    let (in_org, Body { auto_join, verified }) = (request.setting_up(by).await?, request.body()?);
    let domain =
        in_org.update_domain(&named(request)?, DomainFields { auto_join, verified }).await?;
    Ok(Reply::json(&DomainView::from(domain)))
}

async fn delete(request: &Request<'_>, by: By) -> Result<Reply> {
    request.setting_up(by).await?.delete_domain(&named(request)?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}

async fn verify(request: &Request<'_>, by: By) -> Result<Reply> {
    let domain = request.setting_up(by).await?.verify_domain(&named(request)?).await?;
    Ok(Reply::json(&DomainView::from(domain)))
}
