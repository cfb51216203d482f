//! What the SCIM routes share: the token, searches, and SCIM's own shapes of answers and errors.

use futures_util::future::try_join_all;
use lambda_http::http::{StatusCode, header};
use latchkey_shared::{
    Result, ScimFault, Timestamp,
    flows::scim::listing::{Found, Search},
    guards::sso::provisioner::Provisioner,
    records::Resource,
    scim::{self, Document, Kind, filter::Filter, projection::Projection},
    settings::Settings,
};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::http::{Handler, Reply, Request, Route, scim_refusal};

const USUAL_COUNT: usize = 100;
/// These two keep an answer within the 6 MB that Lambda allows.
const MOST_MEMBERS_WITH_URLS: usize = 5000;
const MOST_MEMBERS_SHOWN: usize = 100_000;
const GROUPS_PER_TURN: usize = 10;

/// `/Schemas` describes these routes, so the OpenAPI document does not.
pub(crate) const fn endpoint(method: &'static str, path: &'static str, handler: Handler) -> Route {
    Route::new(method, path, handler)
        .takes_large_bodies()
        .fails_with(|_, error| scim_refusal(error))
}

pub(crate) fn base_url(settings: &Settings) -> Result<String> {
    Ok(format!("{}/scim/v2", settings.public_url()?))
}

pub(crate) fn list(total: usize, skip: usize, resources: Vec<Value>) -> Reply {
    Reply::scim(&json!({
        "schemas": ["urn:ietf:params:scim:api:messages:2.0:ListResponse"],
        "totalResults": total,
        "startIndex": skip.saturating_add(1),
        "itemsPerPage": resources.len(),
        "Resources": resources,
    }))
}

impl Request<'_> {
    pub(crate) async fn provisioner(&self) -> Result<Provisioner<'_>> {
        self.require_orgs()?;
        Provisioner::authenticate(self.app, &self.requester, self.credential()?).await
    }
}

/// A request about resources, from someone with a live token.
pub(crate) struct Call<'a> {
    pub(crate) provisioner: Provisioner<'a>,
    base_url: String,
    /// The query's, or those in the body of a `/.search`.
    parameters: Document,
    projection: Projection,
}

impl<'a> Call<'a> {
    pub(crate) async fn new(request: &'a Request<'_>) -> Result<Self> {
        let pairs = request.query_pairs().into_iter().filter(|(_, value)| !value.is_empty());
        let query = pairs.map(|(name, value)| (name.to_owned(), value.into())).collect();
        Self::with(request, Ok(query)).await
    }

    async fn with(request: &'a Request<'_>, parameters: Result<Document>) -> Result<Self> {
        let (provisioner, parameters) = (request.provisioner().await?, parameters?);
        let paths = |name| {
            let value = scim::get(&parameters, name).unwrap_or(&Value::Null);
            let texts = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            Vec::from_iter(texts.iter().filter_map(Value::as_str).flat_map(|it| it.split(',')))
        };
        let projection = Projection::parse(&paths("attributes"), &paths("excludedAttributes"))?;
        Ok(Self { provisioner, base_url: base_url(&request.app.settings)?, parameters, projection })
    }

    async fn search(&self, kinds: &[Kind]) -> Result<Reply> {
        let filter = scim::get(&self.parameters, "filter").and_then(Value::as_str);
        let search = Search {
            filter: filter.map(Filter::parse).transpose()?,
            skip: self.number("startIndex")?.unwrap_or_default().saturating_sub(1),
            count: self.number("count")?.unwrap_or(USUAL_COUNT),
        };
        let Found { total, page } = self.provisioner.search(kinds, &search).await?;
        Ok(list(total, search.skip, self.views(&page).await?))
    }

    /// A negative one counts as zero.
    fn number(&self, name: &str) -> Result<Option<usize>> {
        let Some(value) = scim::get(&self.parameters, name).filter(|it| !it.is_null()) else {
            return Ok(None);
        };
        let number = value.as_i64().or_else(|| value.as_str()?.trim().parse().ok());
        let number = number
            .ok_or(ScimFault::InvalidValue.because(format!("{name} must be a whole number")))?;
        Ok(Some(usize::try_from(number).unwrap_or_default()))
    }

    pub(crate) async fn show(&self, resource: Resource) -> Result<Reply> {
        Ok(Reply::scim(&self.views(&[resource]).await?.pop().unwrap_or_default()))
    }

    pub(crate) async fn created(&self, resource: Resource) -> Result<Reply> {
        let url = self.url(resource.kind, resource.id);
        Ok(self
            .show(resource)
            .await?
            .with_status(StatusCode::CREATED)
            .with_header(header::LOCATION, &url))
    }

    async fn views(&self, resources: &[Resource]) -> Result<Vec<Value>> {
        let has_members =
            |it: &Resource| it.kind == Kind::Group && self.projection.shows("members");
        let groups = Vec::from_iter(resources.iter().filter(|it| has_members(it)));
        let (mut members, mut count) = (Vec::new(), 0);
        for turn in groups.chunks(GROUPS_PER_TURN) {
            let reads = Vec::from_iter(turn.iter().map(|it| self.provisioner.members_of(it.id)));
            members.extend(try_join_all(reads).await?.into_iter().inspect(|it| count += it.len()));
            if count > MOST_MEMBERS_SHOWN {
                let why = "Ask for fewer groups, or add excludedAttributes=members";
                return Err(ScimFault::TooMany.because(why));
            }
        }
        let member = |id: &Uuid| match count <= MOST_MEMBERS_WITH_URLS {
            true => json!({"value": id, "$ref": self.url(Kind::User, *id)}),
            false => json!({"value": id}),
        };
        let mut members = members.iter().map(|ids| ids.iter().map(member).collect());
        resources
            .iter()
            .map(|it| self.view(it, has_members(it).then(|| members.next()).flatten()))
            .collect()
    }

    fn view(&self, resource: &Resource, members: Option<Value>) -> Result<Value> {
        let mut document = resource.document()?;
        let extensions = document.keys().filter(|name| name.starts_with("urn:")).cloned();
        let schemas = Value::from_iter([resource.kind.schema_id()].into_iter().chain(extensions));
        let meta = json!({
            "resourceType": resource.kind.name(),
            "created": Timestamp(resource.created_at),
            "lastModified": Timestamp(resource.changed_at),
            "location": self.url(resource.kind, resource.id),
        });
        let own = [("schemas", schemas), ("id", json!(resource.id)), ("meta", meta)];
        let own = own.into_iter().chain(members.map(|members| ("members", members)));
        document.extend(own.map(|(name, value)| (name.to_owned(), value)));
        self.projection.apply(&mut document);
        Ok(document.into())
    }

    fn url(&self, kind: Kind, id: Uuid) -> String {
        format!("{}/{}s/{id}", self.base_url, kind.name())
    }
}

pub(crate) async fn search(request: &Request<'_>, kind: Kind) -> Result<Reply> {
    Call::new(request).await?.search(&[kind]).await
}

pub(crate) async fn search_by_post(request: &Request<'_>, kinds: &[Kind]) -> Result<Reply> {
    Call::with(request, request.json()).await?.search(kinds).await
}

pub(crate) async fn show(request: &Request<'_>, kind: Kind) -> Result<Reply> {
    let call = Call::new(request).await?;
    call.show(call.provisioner.resource(kind, request.id_in_org("id")).await?).await
}
