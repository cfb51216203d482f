//! What our SCIM supports, in its own terms.

use latchkey_shared::{
    Error, Result, Sought,
    flows::scim::listing::MOST_RESULTS,
    scim::{Kind, schema},
    tokens::KeyUse,
};
use percent_encoding::percent_decode_str;
use serde_json::{Value, json};

use crate::{
    http::{Function, Reply, Request},
    needs::{Action::*, Memory, Right::*},
    wire::scim::{self, endpoint},
};

pub(super) static FUNCTION: Function = Function {
    name: "scim-discovery",
    key_use: KeyUse::None,
    memory: Memory::Least,
    rights: &[AccountsAt(&["ORG*"], &[BatchGet])],
    routes: &[
        endpoint("GET", "/scim/v2/ServiceProviderConfig", |r| Box::pin(configuration(r))),
        endpoint("GET", "/scim/v2/Schemas", |r| Box::pin(serve(r, "Schema", schema::all()))),
        endpoint("GET", "/scim/v2/Schemas/{name}", |r| Box::pin(serve(r, "Schema", schema::all()))),
        endpoint("GET", "/scim/v2/ResourceTypes", |r| Box::pin(serve(r, "ResourceType", types()))),
        endpoint("GET", "/scim/v2/ResourceTypes/{name}", |r| {
            Box::pin(serve(r, "ResourceType", types()))
        }),
    ],
};

async fn configuration(request: &Request<'_>) -> Result<Reply> {
    request.provisioner().await?;
    let configuration = json!({
        "patch": {"supported": true},
        "filter": {"supported": true, "maxResults": MOST_RESULTS},
        "bulk": {"supported": false, "maxOperations": 0, "maxPayloadSize": 0},
        "changePassword": {"supported": false},
        "sort": {"supported": false},
        "etag": {"supported": false},
        "authenticationSchemes": [{
            "type": "oauthbearertoken",
            "name": "Bearer token",
            "description": "One of the organisation's SCIM tokens",
        }],
    });
    let url = scim::base_url(&request.app.settings)? + "/ServiceProviderConfig";
    Ok(Reply::scim(&labelled(configuration, "ServiceProviderConfig", &url)))
}

fn types() -> Vec<Value> {
    let describe = |kind: Kind| {
        let (name, endpoint) = (kind.name(), format!("/{}s", kind.name()));
        let mut described =
            json!({"id": name, "name": name, "endpoint": endpoint, "schema": kind.schema_id()});
        if kind == Kind::User {
            described["schemaExtensions"] =
                json!([{"schema": schema::ENTERPRISE_USER, "required": false}]);
        }
        described
    };
    Kind::ALL.map(describe).into()
}

/// All of them, or the one that the path names.
async fn serve(request: &Request<'_>, what: &str, all: Vec<Value>) -> Result<Reply> {
    request.provisioner().await?;
    let base_url = scim::base_url(&request.app.settings)?;
    let mut all = all.into_iter().map(|one| {
        let url = format!("{base_url}/{what}s/{}", one["id"].as_str().unwrap_or_default());
        labelled(one, what, &url)
    });
    let name = percent_decode_str(request.in_path("name")).decode_utf8_lossy();
    if name.is_empty() {
        return Ok(scim::list(all.len(), 0, all.collect()));
    }
    Ok(Reply::scim(
        &all.find(|one| one["id"] == *name).ok_or(Error::NotFound(Sought::ScimResource))?,
    ))
}

fn labelled(mut document: Value, what: &str, url: &str) -> Value {
    document["schemas"] = json!([format!("urn:ietf:params:scim:schemas:core:2.0:{what}")]);
    document["meta"] = json!({"resourceType": what, "location": url});
    document
}
