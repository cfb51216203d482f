//! An organisation's connections to its identity provider.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::sso::{
        connections::{Configured, ConnectionFields},
        idp::IdpFields,
    },
    records::Protocol,
    tokens::KeyUse,
    values::{Attributes, Destination},
};
use serde_json::{Map, Value};

use crate::{
    http::{Access, Elsewhere, Function, JsonBody, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        orgs::By,
        pages::return_to::ReturnTo,
        views::{
            List,
            sso::{ConnectionView, Onward},
        },
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "org-connections",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, ReadRootSecret, CountAttempts, AccountsAt(&["ORG*", "CEREMONY#*"], &[Put, Delete, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/orgs/{id}/connections", |r| Box::pin(create(r, By::Member)))
            .about("createConnection", Access::Session, "Make a connection. It needs org:sso, and only an owner or a set-up link can name its provider")
            .takes::<(NewBody, ConnectionFields)>()
            .takes_large_bodies()
            .answers::<ConnectionView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/orgs/{id}/connections", |r| Box::pin(list(r, By::Member)))
            .about("listConnections", Access::Session, "The organisation's connections, oldest first")
            .answers::<List<ConnectionView>>(200),
        Route::new("GET", "/api/v1/auth/orgs/{id}/connections/{connectionId}", |r| Box::pin(show(r, By::Member)))
            .about("getConnection", Access::Session, "One connection, with the result of its last trial")
            .answers::<ConnectionView>(200),
        Route::new("PATCH", "/api/v1/auth/orgs/{id}/connections/{connectionId}", |r| Box::pin(update(r, By::Member)))
            .about("updateConnection", Access::Session, "Change a connection, turn it on, or require it")
            .takes::<ConnectionFields>()
            .takes_large_bodies()
            .answers::<ConnectionView>(200)
            .refuses(&[409, 429]),
        Route::new("DELETE", "/api/v1/auth/orgs/{id}/connections/{connectionId}", |r| Box::pin(delete(r, By::Member)))
            .about("deleteConnection", Access::Session, "Delete a connection. Its people keep their accounts and memberships")
            .answers_empty(204),
        Route::new("POST", "/api/v1/auth/orgs/{id}/connections/{connectionId}/trial", |r| Box::pin(trial(r, By::Member)))
            .about("tryConnection", Access::Session, "Begin a trial sign-in. Send a browser to the URL, and then read the connection's lastTrial")
            .takes::<TrialBody>()
            .answers::<Onward>(200)
            .refuses(&[409, 429]),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/connections", |r| Box::pin(create(r, By::Admin)))
            .about("adminCreateConnection", Access::Admin, "Make a connection")
            .takes::<(NewBody, ConnectionFields)>()
            .takes_large_bodies()
            .answers::<ConnectionView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/connections", |r| Box::pin(list(r, By::Admin)))
            .about("adminListConnections", Access::Admin, "The organisation's connections, oldest first")
            .answers::<List<ConnectionView>>(200),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/connections/{connectionId}", |r| Box::pin(show(r, By::Admin)))
            .about("adminGetConnection", Access::Admin, "One connection, with the result of its last trial")
            .answers::<ConnectionView>(200),
        Route::new("PATCH", "/api/v1/auth/admin/orgs/{id}/connections/{connectionId}", |r| Box::pin(update(r, By::Admin)))
            .about("adminUpdateConnection", Access::Admin, "Change a connection, turn it on, or require it")
            .takes::<ConnectionFields>()
            .takes_large_bodies()
            .answers::<ConnectionView>(200)
            .refuses(&[409, 429]),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/connections/{connectionId}", |r| Box::pin(delete(r, By::Admin)))
            .about("adminDeleteConnection", Access::Admin, "Delete a connection")
            .answers_empty(204),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/connections/{connectionId}/trial", |r| Box::pin(trial(r, By::Admin)))
            .about("adminTryConnection", Access::Admin, "Begin a trial sign-in")
            .takes::<TrialBody>()
            .answers::<Onward>(200)
            .refuses(&[409, 429]),
    ],
};

json_body! {
    struct NewBody {
        "type" protocol: Protocol,
    }
}

json_body! {
    struct Body {
        /// For oidc. The URL of its discovery document does too.
        "issuer" issuer: Option<Destination>,
        "clientId" client_id: Option<Unparsed>,
        /// It must be given again when the issuer or the client id changes.
        "clientSecret" client_secret: Option<Unparsed>,
        /// For saml. Give this, or metadataUrl, or the three fields after that.
        "metadataXml" metadata_xml: Option<Unparsed>,
        /// It is fetched now, and again as people sign in, so that new certificates are followed.
        "metadataUrl" metadata_url: Option<Destination>,
        "idpEntityId" idp_entity_id: Option<Unparsed>,
        "ssoUrl" sso_url: Option<Destination>,
        /// In PEM or base64. Give the old and the new one while they overlap.
        "certificates" certificates: Option<Vec<String>>,
        /// The attributes or claims that hold the email, the name and the groups, if they are not the usual ones.
        "attributes" attributes: Option<Attributes>,
        /// Only an active connection signs anyone in. A new one is not.
        "active" active: Option<bool>,
        /// It can be turned on once a sign-in or a trial has worked.
        "required" required: Option<bool>,
    }
}

impl JsonBody for ConnectionFields {
    fn parse(object: &Map<String, Value>, request: &Request<'_>) -> Result<Self> {
        let (body, text) =
            (Body::parse(object, request)?, |it: Option<Unparsed>| it.map(|it| it.0));
        let idp = IdpFields {
            issuer: body.issuer,
            client_id: text(body.client_id),
            client_secret: text(body.client_secret).map(Into::into),
            metadata_xml: text(body.metadata_xml),
            metadata_url: body.metadata_url,
            idp_entity_id: text(body.idp_entity_id),
            sso_url: body.sso_url,
            certificates: body.certificates,
        };
        Ok(Self { idp, attributes: body.attributes, active: body.active, required: body.required })
    }

    fn schema() -> Value {
        Body::schema()
    }
}

/// To ignore one of these would leave open a way in that was meant to be shut.
const ELSEWHERE: Elsewhere<'_> = Elsewhere(&[
    (&["enforced", "enforce", "require", "isRequired"], "Give required"),
    (&["enabled", "disabled", "isActive"], "Give active"),
    (&["certificate", "cert"], "Give certificates, as a list"),
    (&["defaultRole", "groupRoles"], "Set it on the organisation"),
]);

fn reply(request: &Request<'_>, configured: Configured) -> Result<Reply> {
    Ok(Reply::json(&ConnectionView::new(request.app, configured)?))
}

async fn create(request: &Request<'_>, by: By) -> Result<Reply> {
    let in_org = request.setting_up(by).await?;
    ELSEWHERE.refuse(request, &Value::Null)?;
    let (NewBody { protocol }, fields) = request.body()?;
    Ok(reply(request, in_org.create_connection(protocol, &fields).await?)?
        .with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>, by: By) -> Result<Reply> {
    let all = request.setting_up(by).await?.connections().await?.into_iter();
    let views = all.map(|it| ConnectionView::new(request.app, it)).collect::<Result<Vec<_>>>()?;
    Ok(Reply::json(&List::whole(views)))
}

async fn show(request: &Request<'_>, by: By) -> Result<Reply> {
    reply(
        request,
        request.setting_up(by).await?.connection(request.id_in_org("connectionId")).await?,
    )
}

async fn update(request: &Request<'_>, by: By) -> Result<Reply> {
    let (in_org, id) = (request.setting_up(by).await?, request.id_in_org("connectionId"));
    ELSEWHERE.refuse(request, &Value::Null)?;
    reply(request, in_org.update_connection(id, &request.body()?).await?)
}

async fn delete(request: &Request<'_>, by: By) -> Result<Reply> {
    request.setting_up(by).await?.delete_connection(request.id_in_org("connectionId")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}

json_body! {
    struct TrialBody {
        /// Where the browser goes afterwards, on an allowed origin.
        "returnTo" return_to: Option<Unparsed>,
    }
}

async fn trial(request: &Request<'_>, by: By) -> Result<Reply> {
    let (in_org, TrialBody { return_to }) = (request.setting_up(by).await?, request.body()?);
    let return_to = ReturnTo::parse(request, return_to.as_ref().map(|it| &*it.0));
    let url = in_org.begin_trial(request.id_in_org("connectionId"), return_to.url()).await?;
    let url = url.map_or_else(|| return_to.after_trial(&request.app.settings), Ok)?;
    Ok(Reply::json(&Onward { url }))
}
