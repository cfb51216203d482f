//! Managing users.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Profile, Result,
    flows::admin::users::{Invitation, UserUpdate},
    tokens::KeyUse,
    values::{Email, Metadata, Name, Patch, Role, Username},
};

use crate::{
    http::{Access, Function, Parameter, Reply, Request, Route, json_body},
    wire::views::{List, OneUser},
};

pub(super) static FUNCTION: Function = Function {
    name: "admin-users",
    key_use: KeyUse::Verify,
    routes: &[
        Route::new("GET", "/api/v1/auth/admin/users", |r| Box::pin(list(r)))
            .about(Access::Admin, "Page through users in order of name")
            .paged()
            .query(&[Parameter {
                name: "search",
                description: "The start of an email or username",
            }])
            .answers::<List<Profile>>(200),
        Route::new("POST", "/api/v1/auth/admin/users", |r| Box::pin(invite(r)))
            .about(Access::Admin, "Make an account, and mail an invitation to set its password")
            .takes::<InviteBody>()
            .answers::<OneUser>(201)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/users/{id}", |r| Box::pin(show(r)))
            .about(Access::Admin, "One user")
            .answers::<OneUser>(200),
        Route::new("PATCH", "/api/v1/auth/admin/users/{id}", |r| Box::pin(update(r)))
            .about(Access::Admin, "Change a user. Admins cannot demote or disable themselves")
            .takes::<UpdateBody>()
            .answers::<OneUser>(200),
        Route::new("DELETE", "/api/v1/auth/admin/users/{id}", |r| Box::pin(delete(r)))
            .about(Access::Admin, "Erase a user. Admins cannot erase themselves here")
            .answers_empty(204),
    ],
};

async fn list(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin().await?;
    let page = admin.users(request.query("search").unwrap_or_default(), &request.page()?).await?;
    Ok(Reply::json(&List::of(page, |user| Profile::from(&user))))
}

json_body! {
    struct InviteBody {
        "email" email: Email,
        "name" name: Option<Name>,
        "username" username: Option<Username>,
        "role" role: Option<Role>,
    }
}

async fn invite(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin().await?;
    let InviteBody { email, name, username, role } = request.body()?;
    let user = admin.invite(Invitation { email, name, username, role }).await?;
    Ok(Reply::json(&OneUser::from(&user)).with_status(StatusCode::CREATED))
}

async fn show(request: &Request<'_>) -> Result<Reply> {
    let user = request.admin().await?.user(request.id_of("User")?).await?;
    Ok(Reply::json(&OneUser::from(&user)))
}

json_body! {
    struct UpdateBody {
        "role" role: Option<Role>,
        "isActive" is_active: Option<bool>,
        "emailVerified" email_verified: Option<bool>,
        "name" name: Patch<Name>,
        "metadata" metadata: Patch<Metadata>,
    }
}

async fn update(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin().await?;
    let UpdateBody { role, is_active, email_verified, name, metadata } = request.body()?;
    let update = UserUpdate { role, is_active, email_verified, name, metadata };
    Ok(Reply::json(&OneUser::from(&admin.update(request.id_of("User")?, &update).await?)))
}

async fn delete(request: &Request<'_>) -> Result<Reply> {
    request.admin().await?.delete(request.id_of("User")?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
