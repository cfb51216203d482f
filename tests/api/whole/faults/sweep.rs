//! What every route must do under a fault.
//!
//! - It answers within five seconds: as it does on a good day, or with a clean 503.
//! - A fault that strikes once is never seen by the caller.
//! - It writes all that it does on a good day, or nothing.
//! - After a 503, a retry does the job or finds it done.
//! - It asks nothing of the store that its role in `template.yaml` does not allow.

use std::time::Duration;

use serde_json::{Value, json};
use tokio::time::Instant;

use super::{snapshot::Snapshot, strikes};
use crate::{harness::*, whole::project::role::Role};

/// A request that can be sent many times, and the status that it should get.
#[derive(Clone, Debug)]
pub struct Step {
    pub method: &'static str,
    pub path: String,
    headers: Vec<(String, String)>,
    body: String,
    status: u16,
}

pub fn step(method: &'static str, path: &str, status: u16) -> Step {
    let path = if path.starts_with('/') { path.to_owned() } else { format!("/api/v1/auth/{path}") };
    Step { method, path, headers: Vec::new(), body: String::new(), status }
}

pub fn post(path: &str, body: Value, status: u16) -> Step {
    step("POST", path, status).body(body)
}

impl Step {
    /// What the harness would send.
    pub fn of(call: Call, status: u16) -> Self {
        let (request, body) = call.into_parts();
        let method = if request.method == "GET" { "GET" } else { "POST" };
        let headers = request.headers.iter();
        let headers =
            headers.map(|(name, value)| (name.to_string(), value.to_str().unwrap().into()));
        Self { method, path: request.uri.to_string(), headers: headers.collect(), body, status }
    }

    pub fn body(self, body: Value) -> Self {
        Self { body: body.to_string(), ..self }
    }

    pub fn bearer(self, credential: &str) -> Self {
        Self { headers: vec![("authorization".into(), format!("Bearer {credential}"))], ..self }
    }

    fn role<'a>(&self, server: &'a Server) -> Role<'a> {
        Role::of_route(self.method, &self.path, server)
    }

    fn call(&self, server: &Server) -> Call {
        let call = server.call(self.method, &self.path).bytes(self.body.clone());
        self.headers.iter().fold(call, |call, (name, value)| call.header(name, value))
    }
}

pub struct Flow {
    pub request: Step,
    /// The status of a retry that finds the job done.
    status_when_done: u16,
    /// Shows from outside that the job is done.
    proof: Option<Step>,
    writes: Writes,
    has_stale_keys: bool,
    writes_keys: bool,
}

#[derive(PartialEq)]
enum Writes {
    Always,
    Never,
    /// A failed guess enters the history if it can: its answer must not depend on that.
    IfPossible,
}

impl Flow {
    pub fn write(request: Step, status_when_done: u16) -> Self {
        Self {
            request,
            status_when_done,
            proof: None,
            writes: Writes::Always,
            has_stale_keys: false,
            writes_keys: false,
        }
    }

    pub fn read(request: Step) -> Self {
        Self { writes: Writes::Never, ..Self::guess(request) }
    }

    pub fn guess(request: Step) -> Self {
        let status = request.status;
        Self { writes: Writes::IfPossible, ..Self::write(request, status) }
    }

    pub fn then(self, proof: Step) -> Self {
        Self { proof: Some(proof), ..self }
    }

    pub fn in_keys_table(self) -> Self {
        Self { writes_keys: true, ..self }
    }

    /// The function has to read the signing keys or secret first. The clock moves on for that, so such flows
    /// go last.
    pub fn with_stale_keys(self) -> Self {
        Self { has_stale_keys: true, ..self }
    }
}

/// A server whose accounts are ready for each of `flows`.
pub struct World {
    pub server: Server,
    pub injector: Injector,
    pub flows: Vec<Flow>,
}

pub struct Run {
    pub request: Step,
    pub calls: Vec<AwsCall>,
}

impl World {
    /// Each flow once, with no fault.
    pub async fn run_each(self) -> Vec<Run> {
        let Self { server, injector, flows } = self;
        let tables = &server.local.app.settings.tables;
        let snapshots = [
            Snapshot::of_accounts(&server, &injector).await,
            Snapshot::take(&injector, &tables.keys).await,
            Snapshot::take(&injector, &tables.limits).await,
        ];
        server.advance(1);
        let mut runs = Vec::new();
        for Flow { request, .. } in flows {
            for snapshot in &snapshots {
                snapshot.restore().await;
            }
            let (reply, calls) = injector.watch(None, request.call(&server)).await;
            assert_eq!(reply.status, request.status, "{}: {}", request.path, reply.text);
            request.role(&server).assert_allows(&calls, &request.path);
            runs.push(Run { request, calls });
        }
        runs
    }

    pub async fn sweep(self) {
        let Self { server, injector, flows } = &self;
        let tables = &server.local.app.settings.tables;
        let accounts = Snapshot::of_accounts(server, injector).await;
        let keys = Snapshot::take(injector, &tables.keys).await;
        let limits = Snapshot::take(injector, &tables.limits).await;
        let start = server.now() + 1;
        let mut cases = 0;
        for flow in flows {
            let written = if flow.writes_keys { &keys } else { &accounts };
            let rewind = async || {
                keys.restore().await;
                accounts.restore().await;
                limits.restore().await;
                server.advance(if flow.has_stale_keys { 5 * MINUTE } else { start - server.now() });
            };
            if !flow.has_stale_keys {
                // Fills the key caches, so that every run below makes the same calls.
                rewind().await;
                flow.request.call(server).await;
            }
            rewind().await;
            let (reply, calls) = injector.watch(None, flow.request.call(server)).await;
            let name = format!("{} {}", flow.request.method, flow.request.path);
            assert_eq!(reply.status, flow.request.status, "{name}: {}", reply.text);
            assert!(calls.iter().all(|call| call.operation != "Scan"), "{name} scans");
            flow.request.role(server).assert_allows(&calls, &name);
            let effect = written.effect().await;
            assert_eq!(effect.is_empty(), flow.writes == Writes::Never, "{name}: {effect:?}");
            let good_day = GoodDay { content: self.content(flow, &reply).await, effect };
            self.prove(flow, &name).await;
            for strike in strikes(&calls) {
                rewind().await;
                let case = format!("{name}, {strike:?} at {}", calls[strike.after].operation);
                self.try_under(flow, strike, written, &good_day, &case).await;
                cases += 1;
            }
        }
        println!("{} flows, {cases} cases", flows.len());
    }

    async fn try_under(
        &self,
        flow: &Flow,
        strike: Strike,
        before: &Snapshot,
        good_day: &GoodDay,
        case: &str,
    ) {
        let (send, began) = (|| flow.request.call(&self.server), Instant::now());
        let (mut reply, calls) = self.injector.watch(Some(strike), send()).await;
        assert!(began.elapsed() < Duration::from_secs(5), "{case}: {:?}", began.elapsed());
        assert!(calls.iter().any(|call| call.was_struck), "{case}: nothing was struck");
        flow.request.role(&self.server).assert_allows(&calls, case);

        if reply.status == 503 {
            assert!(strike.lasting, "{case}: one fault reached the caller");
            assert_clean(&reply, case);
            self.server.advance(began.elapsed().as_secs() as i64 + 1);
            let effect = before.effect().await;
            reply = send().await;
            if !effect.is_empty() {
                assert_eq!(effect, good_day.effect, "{case}: half done");
                assert_eq!(reply.status, flow.status_when_done, "{case}, retried: {}", reply.text);
                self.use_credentials(&reply, case).await;
                return self.prove(flow, case).await;
            }
        }
        assert_eq!(reply.status, flow.request.status, "{case}: {}", reply.text);
        let effect = before.effect().await;
        if !(effect.is_empty() && flow.writes == Writes::IfPossible) {
            assert_eq!(effect, good_day.effect, "{case}");
        }
        assert_eq!(self.content(flow, &reply).await, good_day.content, "{case}");
        if strike.fault == Fault::LostReply {
            // The reply must belong to the write that was kept.
            self.use_credentials(&reply, case).await;
        }
    }

    /// What a read returned, over all its pages.
    async fn content(&self, flow: &Flow, reply: &Reply) -> Value {
        if flow.writes != Writes::Never {
            return Value::Null;
        }
        let Some(mut items) = reply.json["items"].as_array().cloned() else {
            // A new token is never the same twice.
            return reply.json.get("scope").unwrap_or(&reply.json).clone();
        };
        let mut page = reply.json.clone();
        while let Some(cursor) = page["nextCursor"].as_str() {
            let joint = if flow.request.path.contains('?') { '&' } else { '?' };
            let path = format!("{}{joint}cursor={cursor}", flow.request.path);
            page = Step { path, ..flow.request.clone() }.call(&self.server).await.expect(200);
            items.extend(page["items"].as_array().unwrap().clone());
        }
        assert!(items.len() > 1, "{}: too short a list to split", flow.request.path);
        items.into()
    }

    async fn prove(&self, flow: &Flow, case: &str) {
        let Some(proof) = &flow.proof else { return };
        let reply = proof.call(&self.server).await;
        assert_eq!(reply.status, proof.status, "{case}, then {}: {}", proof.path, reply.text);
    }

    async fn use_credentials(&self, reply: &Reply, case: &str) {
        for pointer in ["/token", "/accessToken", "/key"] {
            if let Some(credential) = reply.json.pointer(pointer).and_then(Value::as_str) {
                let path = match &credential[..4] {
                    "lko_" => "check?credential=orgKey",
                    "lkp_" => "/scim/v2/Users",
                    _ => "me",
                };
                let status = self.server.get(path).bearer(credential).await.status;
                assert_eq!(status, 200, "{case}: {pointer}");
            }
        }
        if let Some(token) = reply.json["access_token"].as_str() {
            assert_eq!(self.server.check_for_api(token).await.status, 200, "{case}");
        }
    }
}

struct GoodDay {
    content: Value,
    effect: Vec<String>,
}

/// In one of the three surfaces' shapes, OAuth's, SCIM's or a page, and with no word of the cause.
pub fn assert_clean(reply: &Reply, case: &str) {
    let message = "Service temporarily unavailable. Try again";
    let shapes = [
        json!({"error": "UNAVAILABLE", "reason": "UNAVAILABLE", "message": message}),
        json!({"message": message}),
        json!(message),
        json!({"error": "temporarily_unavailable", "error_description": message}),
        json!({"schemas": ["urn:ietf:params:scim:api:messages:2.0:Error"], "status": "503", "detail": message}),
    ];
    assert!(
        shapes.contains(&reply.json) || reply.text.contains(&format!("<p>{message}.</p>")),
        "{case}: {}",
        reply.text
    );
    assert_eq!(reply.header("retry-after"), "1", "{case}");
}
