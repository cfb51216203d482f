//! Making, listing and changing organisations.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result, Sought,
    flows::orgs::{
        self,
        manage::{self, OrgFields},
    },
    records::{Affiliation, OrgProfile},
    tokens::KeyUse,
    values::{AppMetadata, GroupRoles, Metadata, Name, Patch, Slug},
};
use serde_json::{Map, Value};
use uuid::Uuid;

use crate::{
    http::{
        Access, Elsewhere, Function, JoinersRole, JsonBody, Parameter, Reply, Request, Route,
        json_body,
    },
    needs::{Action::*, Memory, Right::*},
    wire::{
        orgs::By,
        views::{List, org::OneOrg},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "orgs",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[
        CheckTokens,
        CountAttempts,
        QueryLists,
        AccountsAt(&["ORGS_OF#*"], &[Query]),
        AccountsAt(&["ORG*", "USER#*"], &[Put, Update, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/orgs", |r| Box::pin(create(r)))
            .about("createOrg", Access::Session, "Make an organisation. The caller is its owner")
            .takes::<With<NewBody>>()
            .answers::<OneOrg>(201)
            .refuses(&[404, 409, 429]),
        Route::new("GET", "/api/v1/auth/orgs", |r| Box::pin(own(r)))
            .about("listOrgs", Access::Session, "The caller's organisations")
            .paged()
            .answers::<List<Affiliation>>(200)
            .refuses(&[404]),
        Route::new("GET", "/api/v1/auth/orgs/{id}", |r| Box::pin(show(r, By::Member)))
            .about("getOrg", Access::Session, "One of the caller's organisations")
            .answers::<OneOrg>(200),
        Route::new("PATCH", "/api/v1/auth/orgs/{id}", |r| Box::pin(update(r, By::Member)))
            .about("updateOrg", Access::Session, "Change an organisation. It needs org:manage")
            .takes::<With<UpdateBody>>()
            .answers::<OneOrg>(200)
            .refuses(&[409, 429]),
        Route::new("POST", "/api/v1/auth/admin/orgs", |r| Box::pin(create_as_admin(r)))
            .about("adminCreateOrg", Access::Admin, "Make an organisation")
            .takes::<With<AdminsNewBody>>()
            .answers::<OneOrg>(201)
            .refuses(&[404, 409]),
        Route::new("GET", "/api/v1/auth/admin/orgs", |r| Box::pin(all(r)))
            .about("adminListOrgs", Access::Admin, "Page through organisations, in order of name")
            .paged()
            .query(&[Parameter {
                name: "search",
                description: "An id, or the start of a name or a slug",
            }])
            .answers::<List<OrgProfile>>(200)
            .refuses(&[404]),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}", |r| Box::pin(show(r, By::Admin)))
            .about("adminGetOrg", Access::Admin, "One organisation")
            .answers::<OneOrg>(200),
        Route::new("PATCH", "/api/v1/auth/admin/orgs/{id}", |r| Box::pin(update(r, By::Admin)))
            .about("adminUpdateOrg", Access::Admin, "Change an organisation")
            .takes::<With<UpdateBody>>()
            .answers::<OneOrg>(200)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/users/{id}/orgs", |r| Box::pin(of_user(r)))
            .about("listUserOrgs", Access::Admin, "A user's organisations")
            .paged()
            .answers::<List<Affiliation>>(200),
    ],
};

json_body! {
    struct FieldsBody {
        /// A new organisation without one gets one that is made from its name.
        "slug" slug: Option<Slug>,
        /// Replaces the whole object.
        "metadata" metadata: Patch<Metadata>,
        /// Only sessions that used two factors then get tokens for it, or manage it.
        "requireMfa" require_mfa: Option<bool>,
        /// Only the stack's admins can change this, maxMembers and ssoAllowed.
        "appMetadata" app_metadata: Patch<AppMetadata>,
        "maxMembers" max_members: Patch<u32>,
        "ssoAllowed" sso_allowed: Option<bool>,
        /// Of those who join by a domain, a connection or SCIM. This and groupRoles need org:sso, and are never owner.
        "defaultRole" default_role: Option<JoinersRole>,
        /// From the name of each of the provider's groups to a role. Replaces the whole object.
        "groupRoles" group_roles: Patch<GroupRoles>,
    }
}

/// A body with the fields that every route here takes.
struct With<T>(T, OrgFields);

impl<T: JsonBody> JsonBody for With<T> {
    fn parse(object: &Map<String, Value>, request: &Request<'_>) -> Result<Self> {
        let (own, body) = <(T, FieldsBody)>::parse(object, request)?;
        let fields = OrgFields {
            slug: body.slug,
            metadata: body.metadata,
            require_mfa: body.require_mfa,
            app_metadata: body.app_metadata,
            max_members: body.max_members,
            sso_allowed: body.sso_allowed,
            default_role: body.default_role.map(|role| role.0),
            group_roles: body.group_roles,
        };
        Ok(Self(own, fields))
    }

    fn schema() -> Value {
        <(T, FieldsBody)>::schema()
    }
}

json_body! {
    struct NewBody {
        "name" name: Name,
    }
}

async fn create(request: &Request<'_>) -> Result<Reply> {
    let caller = request.user_of_orgs().await?;
    let With(NewBody { name }, fields) = request.body()?;
    let org = manage::create(request.app, &caller, &name, &fields).await?;
    Ok(Reply::json(&OneOrg::from(&org)).with_status(StatusCode::CREATED))
}

json_body! {
    struct AdminsNewBody {
        "name" name: Name,
        /// The id of its first owner. Without one it has no members.
        "ownerId" owner_id: Option<Uuid>,
    }
}

const NOT_AN_OWNER_ID: Elsewhere<'_> =
    Elsewhere(&[(&["owner", "ownerEmail", "userId"], "Give ownerId, a user's id")]);

async fn create_as_admin(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin_of_orgs().await?;
    NOT_AN_OWNER_ID.refuse(request, &Value::Null)?;
    let With(AdminsNewBody { name, owner_id }, fields) = request.body()?;
    let org = admin.create_org(&name, &fields, owner_id).await?;
    Ok(Reply::json(&OneOrg::from(&org)).with_status(StatusCode::CREATED))
}

async fn own(request: &Request<'_>) -> Result<Reply> {
    let page = orgs::own(request.app, &request.user_of_orgs().await?, &request.page()?).await?;
    Ok(Reply::json(&List::of(page, |(org, member)| Affiliation::new(&org, &member))))
}

async fn of_user(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin_of_orgs().await?;
    let page = admin.orgs_of(request.id_of(Sought::User)?, &request.page()?).await?;
    Ok(Reply::json(&List::of(page, |(org, member)| Affiliation::new(&org, &member))))
}

async fn all(request: &Request<'_>) -> Result<Reply> {
    let (admin, search) = (request.admin_of_orgs().await?, request.query("search"));
    let page = admin.orgs(search.unwrap_or_default(), &request.page()?).await?;
    Ok(Reply::json(&List::of(page, |org| OrgProfile::from(&org))))
}

async fn show(request: &Request<'_>, by: By) -> Result<Reply> {
    Ok(Reply::json(&OneOrg::from(request.in_org(by).await?.show()?)))
}

json_body! {
    struct UpdateBody {
        "name" name: Option<Name>,
    }
}

const NOT_ON_UPDATE: Elsewhere<'_> =
    Elsewhere(&[(&["owner", "ownerId"], "Give a member the role owner")]);

async fn update(request: &Request<'_>, by: By) -> Result<Reply> {
    let in_org = request.in_org(by).await?;
    NOT_ON_UPDATE.refuse(request, &Value::Null)?;
    let With(UpdateBody { name }, fields) = request.body()?;
    Ok(Reply::json(&OneOrg::from(&in_org.update(name.as_ref(), &fields).await?)))
}
