//! The list of flows against the declarations: it has every route, and uses every right.

use std::collections::BTreeSet;

use latchkey_functions::{
    endpoints,
    http::{Function, Route},
    needs::{
        Action::{self, *},
        Right,
    },
};

use super::{routes::all_flows, sweep::Run};
use crate::{harness::*, whole::project::role::actions_in};

/// The actions that a function needs only in a case that no flow has. The tour in `tests/deployed`
/// shows that it uses them.
const SHOWN_BY_THE_TOUR: &[(&str, &[Action])] = &[
    ("admin-api-keys", &[ConditionCheck]),
    ("admin-mfa", &[ConditionCheck]),
    ("admin-recover", &[ConditionCheck]),
    ("admin-sessions", &[ConditionCheck]),
    ("admin-users", &[ConditionCheck]),
    ("change-email", &[Query, ConditionCheck]),
    ("change-password", &[ConditionCheck]),
    ("delete-me", &[ConditionCheck]),
    ("login", &[Delete]),
    ("login-id-token", &[Query, Delete, ConditionCheck]),
    ("login-link", &[ConditionCheck]),
    ("login-mfa", &[Query]),
    ("login-passkey", &[Query, ConditionCheck]),
    ("login-provider", &[Get, BatchGet, Query, Put, Delete, ConditionCheck]),
    ("login-saml", &[BatchGet, Put, Delete]),
    ("login-sso", &[Get, Query, Put]),
    ("oauth-device", &[Query]),
    ("oauth-token", &[Delete, ConditionCheck]),
    ("refresh-token", &[Query]),
    ("reset-password", &[Delete]),
    ("sessions", &[ConditionCheck]),
    ("totp", &[ConditionCheck]),
    ("undo-email-change", &[Query]),
    ("update-me", &[Delete, ConditionCheck]),
    ("verify-email", &[Query, ConditionCheck]),
    ("well-known", &[Get]),
];

#[tokio::test]
async fn the_flows_cover_every_route_that_can_reach_the_store_and_every_right() {
    let runs = all_flows().await;
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin("ada@example.com").await;
    for route in endpoints::routes() {
        // These fail by redirecting, so `providers`, `sso` and the tests of SAML try them apart.
        let redirects =
            ["/login/provider/", "/login/sso/"].iter().any(|it| route.path.contains(it));
        if redirects || runs.iter().any(|run| is_for(run, route)) {
            continue;
        }
        let missing = format!("{} {} has no flow", route.method, route.path);
        let only_redirects = route.path == "/oauth/authorize";
        assert!(only_redirects || matches!(route.method, "GET" | "OPTIONS"), "{missing}");
        server.advance(HOUR);
        let request = server.call(route.method, &route.path.replace(['{', '}'], ""));
        let (_, calls) = injector.watch(None, request.bearer(&admin.token)).await;
        assert!(calls.is_empty(), "{missing}");
    }

    let unused = endpoints::functions().flat_map(|function| unused_actions(function, &runs));
    let listed = SHOWN_BY_THE_TOUR.iter().flat_map(|(function, actions)| {
        actions.iter().map(move |action| (*function, action.in_iam()))
    });
    let (unused, listed) = (BTreeSet::from_iter(unused), BTreeSet::from_iter(listed));
    assert_eq!(&unused - &listed, BTreeSet::new(), "no flow needs these rights");
    assert_eq!(&listed - &unused, BTreeSet::new(), "these need not be listed");
}

fn is_for(Run { request, .. }: &Run, route: &Route) -> bool {
    let found = endpoints::find(request.method, request.path.split('?').next().unwrap());
    found.unwrap().is_some_and(|(_, found)| std::ptr::eq(found, route))
}

fn unused_actions(function: &Function, runs: &[Run]) -> Vec<(&'static str, &'static str)> {
    let own = runs.iter().filter(|run| function.routes.iter().any(|route| is_for(run, route)));
    let used = Vec::from_iter(own.flat_map(|run| &run.calls).flat_map(actions_in));
    let granted = function.rights.iter().flat_map(|right| match right {
        Right::Accounts(actions) | Right::AccountsAt(_, actions) | Right::KeysAt(_, actions) => {
            *actions
        }
        Right::QueryLists => &[Query],
        Right::CheckTokens => &[BatchGet],
        Right::CheckAdminsRight => &[ConditionCheck],
        _ => &[],
    });
    let unused =
        granted.map(|action| action.in_iam()).filter(|it| !used.iter().any(|used| used == it));
    unused.map(|action| (function.name, action)).collect()
}
