//! The pages' scripts, style and icon, from the binary.
//!
//! Each is served under its file name alone, since the route has one segment for it. So no two may
//! share a name. Renaming one breaks a page that is loading during the deploy, and moving one does not.

use std::{
    collections::BTreeSet,
    hash::{DefaultHasher, Hash, Hasher},
};

use lambda_http::http::header;
use latchkey_shared::{Result, settings::Settings};

use crate::http::{CSS, JAVASCRIPT, Reply, Request, not_found};

macro_rules! assets {
    ($($path:literal),+) => {
        &[$(($path, include_str!(concat!("../../../assets/pages/", $path)))),+]
    };
}

const ASSETS: &[(&str, &str)] = assets![
    "account/account.js",
    "account/email.js",
    "account/enrol.js",
    "account/factors.js",
    "account/grants.js",
    "account/identities.js",
    "account/memberships.js",
    "account/recovery-codes.js",
    "admin/admin-clients.js",
    "admin/admin-dialogs.js",
    "admin/admin-hooks.js",
    "admin/admin-org-roles.js",
    "admin/admin-orgs.js",
    "admin/admin-providers.js",
    "admin/admin-user.js",
    "admin/admin-users.js",
    "admin/admin.js",
    "common/activity.js",
    "common/auth.js",
    "common/dialogs.js",
    "common/forms.js",
    "common/inherited.js",
    "common/lists.js",
    "common/signed-in.js",
    "common/wording.js",
    "mailed-links/by-mail.js",
    "mailed-links/removals.js",
    "orgs/invitation.js",
    "orgs/org-invitations.js",
    "orgs/org-keys.js",
    "orgs/org-members.js",
    "orgs/org-roles.js",
    "orgs/org-sections.js",
    "orgs/org-settings.js",
    "orgs/org-sso.js",
    "orgs/org.js",
    "orgs/orgs.js",
    "sign-in/sign-in.js",
    "sign-in/sign-up.js",
    "sign-in/steps.js",
    "sign-in/to-sso.js",
    "sso/sso-connection.js",
    "sso/sso-domains.js",
    "sso/sso-link.js",
    "sso/sso-scim.js",
    "sso/sso-setup.js",
    "sso/sso-state.js",
    "sso/sso-trial.js",
    "sso/sso-values.js",
    "fluent.js",
    "icon.svg",
    "latchkey.js",
    "style.css"
];

/// The part of a Content-Security-Policy that every page has. `data:` is for the QR code.
pub(crate) fn allowed(settings: &Settings) -> String {
    let logo = settings.pages.logo_origin().map(|origin| format!(" {}", origin.as_str()));
    let logo = logo.unwrap_or_default();
    format!("style-src 'self'; img-src 'self' data:{logo}; frame-ancestors 'none';")
}

/// Changes whenever an asset does. It is in their addresses, so browsers may keep them for good.
pub(crate) fn version(settings: &Settings) -> String {
    let mut hasher = DefaultHasher::new();
    (ASSETS, &settings.accent_color).hash(&mut hasher);
    format!("{:x}", hasher.finish())
}

pub(crate) async fn serve(request: &Request<'_>) -> Result<Reply> {
    let name = request.in_path("file");
    let Some(source) = source_of(name) else {
        return Ok(not_found(request.surface));
    };
    let settings = &request.app.settings;
    let version = version(settings);
    let coloured = || {
        let source = source.replace("$accent", &settings.accent_color);
        source.replace("$on-accent", settings.accent_text_color())
    };
    let reply = match name.rsplit('.').next() {
        Some("css") => Reply::text(CSS, coloured()),
        Some("svg") => Reply::text("image/svg+xml", coloured()),
        _ => Reply::text(JAVASCRIPT, with_served_imports(source, &version)),
    };
    if request.query("v") != Some(&version) {
        return Ok(reply);
    }
    Ok(reply.with_header(header::CACHE_CONTROL, "public, max-age=31536000, immutable"))
}

fn source_of(name: &str) -> Option<&'static str> {
    ASSETS.iter().find(|(path, _)| file_name(path) == name).map(|(_, source)| *source)
}

/// The ids that a script, or any that it imports, passes to `say`.
pub(super) fn messages_of(script: &str) -> BTreeSet<&'static str> {
    let (mut waiting, mut seen, mut ids) = (vec![script], BTreeSet::new(), BTreeSet::new());
    while let Some(name) = waiting.pop() {
        let Some(source) = source_of(name).filter(|_| seen.insert(name)) else { continue };
        waiting.extend(source.lines().filter_map(import_in).map(|(_, imported)| imported));
        ids.extend(source.split("say(\"").skip(1).filter_map(|rest| rest.split('"').next()));
    }
    ids
}

/// Turns each `"../common/forms.js";` at the end of a line into `"./forms.js?v=…";`.
fn with_served_imports(script: &str, version: &str) -> String {
    let rewritten = |line: &str| {
        let (start, name) = import_in(line)?;
        Some(format!("{start}\"./{name}?v={version}\";"))
    };
    script.lines().map(|line| rewritten(line).unwrap_or_else(|| line.to_owned()) + "\n").collect()
}

/// What comes before the path, and the name of the file.
fn import_in(line: &str) -> Option<(&str, &str)> {
    let (start, path) = line.strip_suffix("\";")?.rsplit_once('"')?;
    path.ends_with(".js").then(|| (start, file_name(path)))
}

fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}
