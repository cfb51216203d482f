//! The routes that only SAML has. This is the one function that verifies XML signatures.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::sso::posted::{self, Waiting},
    net::deadline::just_in_time,
    records::Connection,
    tokens::KeyUse,
};

use crate::{
    http::{Access, Function, Reply, Request, Route},
    needs::{Action::*, Memory, Right::*},
    wire::pages::{return_to::ReturnTo, sign_in_notice},
};

pub(super) static FUNCTION: Function = Function {
    name: "login-saml",
    key_use: KeyUse::None,
    memory: Memory::Signing,
    rights: &[CountAttempts, AccountsAt(&["ORG*", "CEREMONY#*"], &[BatchGet]), AccountsAt(&["ORG_CONNECTION#*", "CEREMONY#*", "SPENT#*"], &[Put, Delete])],
    routes: &[
        Route::new("GET", "/api/v1/auth/login/sso/{connectionId}/metadata", |r| Box::pin(metadata(r)))
            .about("getSamlMetadata", Access::Public, "Our SAML metadata, as XML. Its URL is the connection's entityId")
            .answers_empty(200),
        Route::new("POST", "/api/v1/auth/login/sso/{connectionId}/acs", |r| Box::pin(consume(r)))
            .about("postSamlResponse", Access::Public, "Where a SAML provider posts its response. One that was not asked for starts a new sign-in")
            .takes_large_bodies()
            .answers_empty(303)
            .refuses(&[413]),
    ],
};

async fn metadata(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    let xml = posted::our_metadata(request.app, request.id_in_org("connectionId")).await?;
    Ok(Reply::text("application/samlmetadata+xml", xml))
}

async fn consume(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    let (app, id) = (request.app, request.id_in_org("connectionId"));
    let [state, response] =
        ["RelayState", "SAMLResponse"].map(|it| request.form_field(it).unwrap_or_default());
    // A dashboard's tile may name a page of the app.
    let mut return_to = ReturnTo::parse(request, Some(&*state).filter(|it| it.contains('/')));
    let afresh = format!(
        "{}?restart=1{}",
        Connection::login_url(&app.settings, id)?,
        return_to.query().replacen('?', "&", 1)
    );
    let consume = async {
        let Some(waiting) = Waiting::find(app, &request.requester, id, &state).await? else {
            return Ok(afresh);
        };
        return_to = ReturnTo::parse(request, waiting.return_to());
        match waiting.answer(&response).await? {
            // The state has been found, so it is one of ours and needs no escaping.
            Some(code) => Ok(format!(
                "{}?state={state}&code={code}",
                Connection::redirect_uri(&app.settings, id)?
            )),
            None => return_to.after_trial(&app.settings),
        }
    };
    Ok(match just_in_time(Box::pin(consume)).await {
        Ok(url) => Reply::redirect(StatusCode::SEE_OTHER, &url),
        Err(error) => {
            sign_in_notice::failure(&return_to, &error).with_status(StatusCode::SEE_OTHER)
        }
    })
}
