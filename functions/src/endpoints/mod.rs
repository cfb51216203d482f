//! The routed Lambda functions: a folder for each subject, and in it a module for each function.

mod account;
mod admin;
mod clients;
mod factors;
mod hooks;
pub(crate) mod pages;
mod providers;
mod recovery;
pub(crate) mod sessions;
mod sign_in;
mod sign_up;

use crate::http::{Function, Route};

const SUBJECTS: &[&[&Function]] = &[
    sign_up::FUNCTIONS,
    sign_in::FUNCTIONS,
    sessions::FUNCTIONS,
    recovery::FUNCTIONS,
    account::FUNCTIONS,
    factors::FUNCTIONS,
    providers::FUNCTIONS,
    clients::FUNCTIONS,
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
