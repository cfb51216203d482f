//! Managing users.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Error, Profile, Reason, Result, Sought,
    flows::admin::{
        directory::Order,
        users::{NewUser, UserUpdate},
    },
    tokens::KeyUse,
    values::{
        AppMetadata, Email, Groups, Metadata, Name, NewPassword, Patch, Phone, Role, Username,
    },
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;

use crate::{
    http::{Access, Elsewhere, Function, Parameter, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        profile_patch::refuse_misplaced,
        views::{List, OneUser},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "admin-users",
    key_use: KeyUse::Verify,
    memory: Memory::Hashing,
    rights: &[CheckTokens, Accounts(&[Get, Put, Update, Delete, ConditionCheck]), AccountsAt(&["ORGS_OF#*"], &[Query]), QueryLists],
    routes: &[
        Route::new("GET", "/api/v1/auth/admin/users", |r| Box::pin(list(r)))
            .about("listUsers", Access::Admin, "Page through users")
            .paged()
            .query(&[
                Parameter { name: "search", description: "A user's id, or the start of an email or username. What it finds is in order of name" },
                Parameter { name: "sort", description: "name, which is the default, or newest. With either the answer has total" },
            ])
            .answers::<UserList>(200),
        Route::new("POST", "/api/v1/auth/admin/users", |r| Box::pin(create(r)))
            .about("createUser", Access::Admin, "Make an account. Without a password, its user is mailed an invitation to choose one")
            .takes::<CreateBody>()
            .answers::<OneUser>(201)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/users/{id}", |r| Box::pin(show(r)))
            .about("getUser", Access::Admin, "One user")
            .answers::<OneUser>(200),
        Route::new("PATCH", "/api/v1/auth/admin/users/{id}", |r| Box::pin(update(r)))
            .about("updateUser", Access::Admin, "Change a user. Admins cannot demote or disable themselves")
            .takes::<UpdateBody>()
            .answers::<OneUser>(200).refuses(&[409]),
        Route::new("DELETE", "/api/v1/auth/admin/users/{id}", |r| Box::pin(delete(r)))
            .about("deleteUser", Access::Admin, "Erase a user. Admins cannot erase themselves here")
            .answers_empty(204).refuses(&[409]),
    ],
};

#[derive(Serialize, JsonSchema)]
struct UserList {
    #[serde(flatten)]
    page: List<Profile>,
    /// Of all users, whatever the search. It may lag by a moment.
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<u64>,
}

async fn list(request: &Request<'_>) -> Result<Reply> {
    let (admin, search) = (request.admin().await?, request.query("search").unwrap_or_default());
    let order = request.query("sort").map(Order::parse).transpose();
    let order =
        order.map_err(|problem| Error::field("sort", Reason::InvalidValue.because(problem)))?;
    let page = admin.users(search, order.unwrap_or(Order::Name), &request.page()?).await?;
    let total = if order.is_some() { Some(admin.user_count().await?) } else { None };
    Ok(Reply::json(&UserList { page: List::of(page, |user| Profile::from(&user)), total }))
}

json_body! {
    struct CreateBody {
        "email" email: Email,
        "name" name: Option<Name>,
        "username" username: Option<Username>,
        "role" role: Option<Role>,
        /// This and the fields after it need a fresh sign-in.
        "password" password: Option<NewPassword>,
        "emailVerified" email_verified: Option<bool>,
        "isActive" is_active: Option<bool>,
        "phone" phone: Option<Phone>,
        "metadata" metadata: Option<Metadata>,
        "appMetadata" app_metadata: Option<AppMetadata>,
        "groups" groups: Option<Groups>,
    }
}

const NOT_ON_CREATION: Elsewhere<'_> = Elsewhere(&[
    (&["passwordHash"], "Use latchkey import"),
    (&["roles"], "Give role"),
    (&["group"], "Give groups"),
]);

async fn create(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin().await?;
    NOT_ON_CREATION.refuse(request, &Value::Null)?;
    let body: CreateBody = request.body()?;
    let new = NewUser {
        email: body.email,
        name: body.name,
        username: body.username,
        phone: body.phone,
        role: body.role,
        metadata: body.metadata,
        app_metadata: body.app_metadata,
        groups: body.groups.unwrap_or_default(),
        password: body.password,
        email_verified: body.email_verified.unwrap_or(false),
        is_active: body.is_active.unwrap_or(true),
    };
    Ok(Reply::json(&OneUser::from(&admin.create(new).await?)).with_status(StatusCode::CREATED))
}

async fn show(request: &Request<'_>) -> Result<Reply> {
    let user = request.admin().await?.user(request.id_of(Sought::User)?).await?;
    Ok(Reply::json(&OneUser::from(&user)))
}

json_body! {
    struct UpdateBody {
        "role" role: Option<Role>,
        "isActive" is_active: Option<bool>,
        "emailVerified" email_verified: Option<bool>,
        "name" name: Patch<Name>,
        "metadata" metadata: Patch<Metadata>,
        /// Changing this or a field after it needs a fresh sign-in. A new email is unverified unless emailVerified is true.
        "email" email: Patch<Email>,
        "username" username: Patch<Username>,
        "phone" phone: Patch<Phone>,
        /// Replaces the whole object.
        "appMetadata" app_metadata: Patch<AppMetadata>,
        /// Replaces the whole list.
        "groups" groups: Patch<Groups>,
    }
}

const NOT_ON_UPDATE: Elsewhere<'_> = Elsewhere(&[
    (&["password", "newPassword"], "Use POST /api/v1/auth/admin/users/{id}/recover"),
    (&["mfaEnabled"], "Use DELETE /api/v1/auth/admin/users/{id}/mfa"),
    (&["active", "enabled", "disabled", "blocked", "banned"], "Give isActive"),
    (&["verified"], "Give emailVerified"),
    (&["newEmail"], "Give email"),
    (&["roles"], "Give role"),
    (&["group"], "Give groups"),
]);

async fn update(request: &Request<'_>) -> Result<Reply> {
    let (admin, id) = (request.admin().await?, request.id_of(Sought::User)?);
    let body: UpdateBody = request.body()?;
    refuse_misplaced(request, &admin.user(id).await?, &NOT_ON_UPDATE)?;
    let update = UserUpdate {
        role: body.role,
        is_active: body.is_active,
        email_verified: body.email_verified,
        email: body.email,
        username: body.username,
        name: body.name,
        phone: body.phone,
        metadata: body.metadata,
        app_metadata: body.app_metadata,
        groups: body.groups,
    };
    Ok(Reply::json(&OneUser::from(&admin.update(id, &update).await?)))
}

async fn delete(request: &Request<'_>) -> Result<Reply> {
    request.admin().await?.delete(request.id_of(Sought::User)?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
