//! Each fault at each call of each flow, once and lasting.

mod bulk;
mod clients;
mod controls;
mod coverage;
mod hooks;
mod links;
mod orgs;
mod providers;
mod routes;
mod snapshot;
mod sso;
mod sweep;
mod workers;

use crate::harness::*;

/// The store goes on after the SDK's own tries. With a new token it would race its own write.
#[tokio::test]
async fn a_transaction_in_progress_is_repeated_under_one_request_token() {
    let (server, injector) = Server::injected(&[]).await;
    let strike = Strike::every("TransactWriteItems", Fault::InProgress);
    let body = serde_json::json!({"email": "ada@example.com", "password": PASSWORD});
    let (reply, calls) = injector.watch(Some(strike), server.post("register", body)).await;
    reply.expect(503);
    let tokens = calls.iter().filter_map(|call| call.request["ClientRequestToken"].as_str());
    let tokens: Vec<&str> = tokens.collect();
    assert!(tokens.len() > 3 && tokens.iter().all(|token| *token == tokens[0]), "{tokens:?}");
    server.login("ada@example.com").await;
}

/// Strikes each call of a step that answers with a redirect. `send` starts from the same store each
/// time, and returns whether the step failed, its calls and its effect.
async fn sweep_redirect(send: impl AsyncFn(Option<Strike>) -> (bool, Vec<AwsCall>, Vec<String>)) {
    let (has_failed, calls, whole) = send(None).await;
    assert!(!has_failed && whole.iter().any(|it| it.starts_with("added")));
    for strike in strikes(&calls) {
        let (has_failed, _, effect) = send(Some(strike)).await;
        let is_absent = effect.iter().all(|it| it.starts_with("removed CEREMONY"));
        assert!(effect == whole || (has_failed && is_absent), "{strike:?}: {effect:?}");
        assert!(strike.lasting || !has_failed, "{strike:?}: one fault reached the user");
    }
}

/// Every strike that one of `calls` can suffer.
fn strikes(calls: &[AwsCall]) -> Vec<Strike> {
    assert!(!calls.is_empty(), "there is no call to strike");
    let mut strikes = Vec::new();
    for (after, call) in calls.iter().enumerate() {
        // The index's eight shards are read side by side and alike. The first and last will do.
        let reads_index = |call: &AwsCall| call.request["IndexName"].is_string();
        if after > 0 && calls.get(after - 1..after + 2).is_some_and(|it| it.iter().all(reads_index))
        {
            continue;
        }
        for fault in Fault::PASSING.into_iter().filter(|fault| fault.can_strike(&call.operation)) {
            strikes.extend([false, true].map(|lasting| Strike {
                fault,
                after,
                lasting,
                only: None,
            }));
        }
    }
    strikes
}
