//! Sits between the AWS SDK and the services. It records every call, and can make calls fail.

use std::{
    collections::BTreeMap,
    fmt,
    sync::{Arc, Mutex, MutexGuard, OnceLock},
    time::Duration,
};

use aws_smithy_runtime_api::{
    client::{
        http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector},
        result::ConnectorError,
    },
    http::{Request, Response},
};
use aws_smithy_types::{body::SdkBody, byte_stream::ByteStream};
use serde_json::{Value, json};

use super::{Server, locks::Locks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Throttled,
    ServerError,
    /// The request never arrives.
    Timeout,
    /// The write meets another request's transaction.
    Conflict,
    /// Half of a batch, rounded up, is handed back.
    Unprocessed,
    ShortPage,
    /// Each page comes after one that has no items.
    EmptyPage,
    /// The write succeeds, and no reply comes.
    LostReply,
    /// The transaction succeeds, and the reply is what a repeat hears while it is under way.
    InProgress,
    /// SES refuses the message for good.
    Rejected,
}

impl Fault {
    /// What every flow is tried under.
    pub const PASSING: [Self; 8] = [
        Self::Throttled,
        Self::ServerError,
        Self::Timeout,
        Self::Conflict,
        Self::Unprocessed,
        Self::ShortPage,
        Self::EmptyPage,
        Self::LostReply,
    ];

    pub fn can_strike(self, operation: &str) -> bool {
        let is_write = writes(operation);
        match self {
            Self::Throttled | Self::ServerError | Self::Timeout => true,
            // No transaction touches the limits table, and only it gets `UpdateItem`.
            Self::Conflict => {
                is_write
                    && !matches!(operation, "UpdateItem" | "SendEmail" | "PutEvents" | "Invoke")
            }
            Self::Unprocessed => operation.starts_with("Batch") || operation == "PutEvents",
            Self::ShortPage | Self::EmptyPage => matches!(operation, "Query" | "Scan"),
            Self::LostReply => is_write,
            Self::InProgress => operation == "TransactWriteItems",
            Self::Rejected => operation == "SendEmail",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Strike {
    pub fault: Fault,
    /// How many calls go by unharmed first.
    pub after: usize,
    /// Whether it strikes every call that it can from then on, or only the first.
    pub lasting: bool,
    pub only: Option<&'static str>,
}

impl Strike {
    pub fn every(operation: &'static str, fault: Fault) -> Self {
        Self { fault, after: 0, lasting: true, only: Some(operation) }
    }
}

#[derive(Clone, Debug)]
pub struct AwsCall {
    pub operation: String,
    /// For SES, its form's fields.
    pub request: Value,
    /// Null until the service has answered, and for SES.
    pub reply: Value,
    pub reached_service: bool,
    pub was_struck: bool,
    /// One more than that of the latest call to finish before this one began.
    pub round_trip: usize,
}

/// Items in DynamoDB's own JSON, by partition key and sort key.
pub type Table = BTreeMap<[String; 2], Value>;

#[derive(Clone, Default)]
pub struct Injector {
    scanned: Arc<Mutex<BTreeMap<String, Arc<Table>>>>,
    services: Arc<OnceLock<SharedHttpConnector>>,
    state: Arc<Mutex<State>>,
    locks: Arc<OnceLock<Locks>>,
}

#[derive(Default)]
struct State {
    strike: Option<Strike>,
    calls: Vec<AwsCall>,
    round_trips_done: usize,
    calls_done: usize,
    answered_empty: Vec<Value>,
    latency: Option<fastrand::Rng>,
}

impl Server {
    pub async fn injected(settings: &[(&str, &str)]) -> (Self, Injector) {
        let injector = Injector::default();
        let shared = injector.clone();
        let intercept = move |services| {
            shared.services.set(services).unwrap();
            SharedHttpConnector::new(shared)
        };
        (Self::intercepted(settings, intercept).await, injector)
    }
}

impl Injector {
    /// Runs `work` under `strike`, and returns the calls that it made.
    pub async fn watch<T>(
        &self,
        strike: Option<Strike>,
        work: impl IntoFuture<Output = T>,
    ) -> (T, Vec<AwsCall>) {
        let latency = self.state().latency.take();
        *self.state() = State { strike, latency, ..State::default() };
        let output = work.await;
        let mut state = self.state();
        state.strike = None;
        (output, std::mem::take(&mut state.calls))
    }

    /// Whether the watched work has made calls, and all have been answered.
    pub fn is_between_calls(&self) -> bool {
        let state = self.state();
        state.calls_done > 0 && state.calls_done == state.calls.len()
    }

    /// Gives each call a delay of its own, so that concurrent requests interleave in many ways.
    pub fn vary_latency(&self, seed: u64) {
        self.state().latency = Some(fastrand::Rng::with_seed(seed));
    }

    /// The embedded store runs one transaction at a time. DynamoDB cancels one that meets another.
    pub fn refuse_overlapping_transactions(&self) {
        self.locks.get_or_init(Locks::default);
    }

    /// Calls the embedded DynamoDB with no SDK between, which is several times quicker.
    pub async fn direct(&self, operation: &str, body: Value) -> Value {
        let mut request = Request::new(SdkBody::from(body.to_string()));
        request.headers_mut().insert("x-amz-target", format!("DynamoDB_20120810.{operation}"));
        let (response, reply) = self.forward(request).await.unwrap();
        assert!(response.status().is_success(), "{operation}: {reply}");
        reply
    }

    /// Scanned anew only after a write to it, because scans would take most of a test's time.
    pub async fn table(&self, name: &str) -> Arc<Table> {
        if let Some(table) = self.scanned.lock().unwrap().get(name) {
            return Arc::clone(table);
        }
        let (mut request, mut table) = (json!({"TableName": name}), Table::new());
        loop {
            let mut page = self.direct("Scan", request.clone()).await;
            for item in page["Items"].as_array_mut().unwrap().drain(..) {
                let key = ["pk", "sk"].map(|name| item[name]["S"].as_str().unwrap().to_owned());
                table.insert(key, item);
            }
            match page["LastEvaluatedKey"].take() {
                Value::Null => break,
                key => request["ExclusiveStartKey"] = key,
            }
        }
        let table = Arc::new(table);
        self.scanned.lock().unwrap().insert(name.to_owned(), Arc::clone(&table));
        table
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    async fn forward(&self, request: Request) -> Result<(Response, Value), ConnectorError> {
        let target = request.headers().get("x-amz-target").unwrap_or_default();
        if writes(target.rsplit('.').next().unwrap()) {
            let body = str::from_utf8(request.body().bytes().unwrap()).unwrap();
            self.scanned.lock().unwrap().retain(|table, _| !body.contains(table));
        }
        if target.ends_with(".GetSecretValue") {
            // The local server has no stand-in for Secrets Manager.
            let secret = json!({"SecretString": "s".repeat(64)});
            return Ok((response(200, &secret), secret));
        }
        let mut response = self.services.get().unwrap().call(request).await?;
        let body = ByteStream::new(response.take_body()).collect().await.unwrap().to_vec();
        let reply = serde_json::from_slice(&body).unwrap_or_default();
        *response.body_mut() = SdkBody::from(body);
        Ok((response, reply))
    }

    async fn delay(&self, most_millis: u64) {
        let millis = self.state().latency.as_mut().map_or(1, |rng| rng.u64(1..most_millis));
        tokio::time::sleep(Duration::from_millis(millis)).await;
    }

    async fn answer(
        &self,
        mut request: Request,
        index: usize,
        call: AwsCall,
        fault: Option<Fault>,
    ) -> Result<Response, ConnectorError> {
        // Slow commits give racing requests time to read the same state.
        self.delay(if call.operation == "TransactWriteItems" { 400 } else { 30 }).await;
        if let Some(locks) = self.locks.get()
            && !locks.hold_for(&call).await
        {
            self.state().calls[index].was_struck = true;
            return Ok(conflict(&call));
        }
        let mut body = call.request.clone();
        if body["ExclusiveStartKey"] == before_first_item() {
            body.as_object_mut().unwrap().remove("ExclusiveStartKey");
        }
        let mut handed_back = None;
        match fault {
            Some(Fault::Throttled) => return Ok(error(&call, 400, "ThrottlingException")),
            Some(Fault::ServerError) => return Ok(error(&call, 500, "InternalServerError")),
            Some(Fault::Rejected) => return Ok(error(&call, 400, "MessageRejected")),
            Some(Fault::Conflict) => return Ok(conflict(&call)),
            Some(Fault::Timeout) => return std::future::pending().await,
            Some(Fault::ShortPage) => body["Limit"] = json!(1),
            Some(Fault::EmptyPage) if !self.state().answered_empty.contains(&body) => {
                let key = body.get("ExclusiveStartKey").cloned().unwrap_or_else(before_first_item);
                self.state().answered_empty.push(body);
                return Ok(response(200, json!({"Items": [], "LastEvaluatedKey": key})));
            }
            Some(Fault::Unprocessed) if call.operation == "PutEvents" => {
                let entries = json!([{"ErrorCode": "InternalFailure"}]);
                return Ok(response(200, json!({"FailedEntryCount": 1, "Entries": entries})));
            }
            Some(Fault::Unprocessed) => {
                let (field, rest) = hand_back_half(&mut body);
                if rest == call.request["RequestItems"] {
                    return Ok(response(200, json!({field: rest})));
                }
                handed_back = Some((field, rest));
            }
            _ => {}
        }
        if body != call.request {
            *request.body_mut() = SdkBody::from(body.to_string());
        }

        let (answer, mut reply) = self.forward(request).await?;
        if let Some(logged) = self.state().calls.get_mut(index) {
            (logged.reached_service, logged.reply) = (true, reply.clone());
        }
        self.delay(30).await;
        match (fault, handed_back) {
            (Some(Fault::LostReply), _) => std::future::pending().await,
            (Some(Fault::InProgress), _) => Ok(error(&call, 400, "TransactionInProgressException")),
            (_, Some((field, rest))) => {
                reply[field] = rest;
                Ok(response(200, reply))
            }
            _ => Ok(answer),
        }
    }
}

impl HttpConnector for Injector {
    fn call(&self, request: Request) -> HttpConnectorFuture {
        let mut state = self.state();
        let mut call = AwsCall::read(&request, state.round_trips_done + 1);
        let index = state.calls.len();
        let strike = state.strike.filter(|strike| {
            index >= strike.after
                && strike.fault.can_strike(&call.operation)
                && strike.only.is_none_or(|operation| operation == call.operation)
        });
        state.strike.take_if(|_| strike.is_some_and(|strike| !strike.lasting));
        call.was_struck = strike.is_some();
        state.calls.push(call.clone());
        let injector = self.clone();
        HttpConnectorFuture::new(async move {
            let (round_trip, fault) = (call.round_trip, strike.map(|strike| strike.fault));
            let answer = injector.answer(request, index, call, fault).await;
            let mut state = injector.state();
            state.calls_done += 1;
            state.round_trips_done = state.round_trips_done.max(round_trip);
            answer
        })
    }
}

impl fmt::Debug for Injector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Injector")
    }
}

impl AwsCall {
    fn read(request: &Request, round_trip: usize) -> Self {
        let body = request.body().bytes().unwrap_or_default();
        let (operation, request) = match request.headers().get("x-amz-target") {
            Some(target) => {
                (target.split_once('.').unwrap().1, serde_json::from_slice(body).unwrap())
            }
            None if request.uri().ends_with("/invocations") => ("Invoke", Value::Null),
            None => ("SendEmail", url::form_urlencoded::parse(body).into_owned().collect()),
        };
        Self {
            operation: operation.to_owned(),
            request,
            reply: Value::Null,
            reached_service: false,
            was_struck: false,
            round_trip,
        }
    }
}

fn writes(operation: &str) -> bool {
    !matches!(
        operation,
        "GetItem" | "BatchGetItem" | "Query" | "Scan" | "GetSecretValue" | "DescribeEventBus"
    )
}

/// The cursor of an empty first page. It is taken out again before it reaches the service.
fn before_first_item() -> Value {
    json!({"pk": {"S": "START"}, "sk": {"S": "START"}})
}

/// Cuts down a batch on one table. Returns the reply's field for the rest, and its value.
fn hand_back_half(body: &mut Value) -> (&'static str, Value) {
    let mut rest = body["RequestItems"].clone();
    let table = rest.as_object().unwrap().keys().next().unwrap().clone();
    let (field, list) = match rest[&table].is_array() {
        true => ("UnprocessedItems", format!("/{table}")),
        false => ("UnprocessedKeys", format!("/{table}/Keys")),
    };
    let entries = body["RequestItems"].pointer_mut(&list).unwrap().as_array_mut().unwrap();
    *rest.pointer_mut(&list).unwrap() = entries.split_off(entries.len() / 2).into();
    (field, rest)
}

fn conflict(call: &AwsCall) -> Response {
    let Some(writes) = call.request["TransactItems"].as_array() else {
        return error(call, 400, "TransactionConflictException");
    };
    let mut reasons = vec![json!({"Code": "None"}); writes.len()];
    reasons[0] = json!({"Code": "TransactionConflict"});
    response(400, json!({"__type": "TransactionCanceledException", "CancellationReasons": reasons}))
}

fn error(call: &AwsCall, status: u16, code: &str) -> Response {
    if call.operation != "SendEmail" {
        return response(status, json!({"__type": code}));
    }
    // SES says `Throttling`.
    let code = code.trim_end_matches("Exception");
    response(status, format!("<ErrorResponse><Error><Code>{code}</Code></Error></ErrorResponse>"))
}

fn response(status: u16, body: impl ToString) -> Response {
    Response::new(status.try_into().unwrap(), SdkBody::from(body.to_string()))
}
