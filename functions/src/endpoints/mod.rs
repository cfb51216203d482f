//! The routed Lambda functions: a folder for each subject, and in it a module for each function.

mod account;
mod admin;
mod clients;
mod factors;
mod hooks;
mod orgs;
pub(crate) mod pages;
mod providers;
mod recovery;
mod scim;
pub(crate) mod sessions;
mod sign_in;
mod sign_up;
mod sso;

use std::sync::LazyLock;

use latchkey_shared::Error;

use crate::http::{Function, Route, Router};

const SUBJECTS: &[&[&Function]] = &[
    sign_up::FUNCTIONS,
    sign_in::FUNCTIONS,
    sessions::FUNCTIONS,
    recovery::FUNCTIONS,
    account::FUNCTIONS,
    factors::FUNCTIONS,
    providers::FUNCTIONS,
    clients::FUNCTIONS,
    orgs::FUNCTIONS,
    sso::FUNCTIONS,
    scim::FUNCTIONS,
    admin::FUNCTIONS,
    hooks::FUNCTIONS,
    pages::FUNCTIONS,
];

/// No Lambda binary calls this, or it would link every endpoint.
pub fn functions() -> impl Iterator<Item = &'static Function> {
    SUBJECTS.iter().copied().flatten().copied()
}

pub fn routes() -> impl Iterator<Item = &'static Route> {
    functions().flat_map(|function| function.routes)
}

/// The function and route that take a request. Fails if two routes would take the same one.
pub fn find(
    method: &str,
    path: &str,
) -> Result<Option<(&'static Function, &'static Route)>, String> {
    static ROUTER: LazyLock<Result<Router<(&Function, &Route)>, Error>> = LazyLock::new(|| {
        Router::new(functions().flat_map(|function| {
            function.by_method().map(move |(method, path, route)| (method, path, (function, route)))
        }))
    });
    let router = ROUTER.as_ref().map_err(Error::to_string)?;
    Ok(router.find(method, path).map(|(found, _)| *found))
}

/// For a `const` block, so that a binary links only the endpoint that it names.
#[expect(clippy::panic, reason = "in a const block it fails the build")]
pub const fn named(name: &str) -> &'static Function {
    let mut subjects = SUBJECTS;
    while let [subject, later_subjects @ ..] = subjects {
        let mut functions = *subject;
        while let [function, later @ ..] = functions {
            if function.name.eq_ignore_ascii_case(name) {
                return function;
            }
            functions = later;
        }
        subjects = later_subjects;
    }
    panic!("no endpoint has this binary's name")
}
