//! Requests to the local server's router, and their replies.

use std::{cell::Cell, net::SocketAddr, sync::LazyLock, time::Duration};

use axum::{
    body::{Body, to_bytes},
    extract::ConnectInfo,
    http::{
        HeaderMap, Request,
        request::{Builder, Parts},
    },
};
use futures_util::future::{BoxFuture, join_all};
use serde_json::Value;
use tower::ServiceExt;

use super::Server;

/// A request that is sent when it is awaited.
pub struct Call {
    router: axum::Router,
    request: Builder,
    body: Vec<u8>,
    peer: SocketAddr,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
    /// Null if the body is not JSON.
    pub json: Value,
}

impl Server {
    /// A path without a leading slash is below `/api/v1/auth/`.
    pub fn call(&self, method: &str, path: &str) -> Call {
        let path =
            if path.starts_with('/') { path.to_owned() } else { format!("/api/v1/auth/{path}") };
        Call {
            router: self.router.clone(),
            request: Request::builder().method(method).uri(path),
            body: Vec::new(),
            peer: ([192, 0, 2, 1], 1).into(),
        }
    }

    pub fn get(&self, path: &str) -> Call {
        self.call("GET", path)
    }

    pub fn post(&self, path: &str, body: Value) -> Call {
        self.call("POST", path).json(body)
    }

    pub fn patch(&self, path: &str, body: Value) -> Call {
        self.call("PATCH", path).json(body)
    }

    pub fn delete(&self, path: &str) -> Call {
        self.call("DELETE", path)
    }
}

impl Call {
    pub fn header(self, name: &str, value: &str) -> Self {
        Self { request: self.request.header(name, value.as_bytes()), ..self }
    }

    pub fn bearer(self, token: &str) -> Self {
        self.header("authorization", &format!("Bearer {token}"))
    }

    pub fn own_origin(self) -> Self {
        self.header("origin", super::URL)
    }

    /// From our own pages, with the refresh cookie that `earlier` set.
    pub fn with_cookie_of(self, earlier: &Reply) -> Self {
        self.own_origin().header("cookie", &earlier.cookies())
    }

    pub fn json(self, body: Value) -> Self {
        self.header("content-type", "application/json").bytes(body.to_string())
    }

    pub fn bytes(self, body: impl Into<Vec<u8>>) -> Self {
        Self { body: body.into(), ..self }
    }

    pub fn into_parts(self) -> (Parts, String) {
        (self.request.body(()).unwrap().into_parts().0, String::from_utf8(self.body).unwrap())
    }

    /// The source address that the server is told. No packet goes to it.
    pub fn source(self, ip: &str) -> Self {
        Self { peer: SocketAddr::new(ip.parse().unwrap(), 1), ..self }
    }
}

impl IntoFuture for Call {
    type Output = Reply;
    type IntoFuture = BoxFuture<'static, Reply>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(async move {
            let mut request =
                self.request.extension(ConnectInfo(self.peer)).body(Body::from(self.body)).unwrap();
            request.headers_mut().entry("host").or_insert("localhost:3000".parse().unwrap());
            let (parts, body) = self.router.oneshot(request).await.unwrap().into_parts();
            let text =
                String::from_utf8(to_bytes(body, usize::MAX).await.unwrap().to_vec()).unwrap();
            let json = serde_json::from_str(&text).unwrap_or_default();
            assert_reasons_are_listed(&json);
            Reply { status: parts.status.as_u16(), headers: parts.headers, text, json }
        })
    }
}

/// Holds for every error of the main API that any test meets.
fn assert_reasons_are_listed(body: &Value) {
    static LISTED: LazyLock<Vec<String>> = LazyLock::new(|| {
        let document = include_str!("../../../functions/assets/openapi.json");
        let mut document: Value = serde_json::from_str(document).unwrap();
        serde_json::from_value(document["components"]["schemas"]["Reason"]["enum"].take()).unwrap()
    });
    // OAuth's codes are in lower case.
    if !body["error"].as_str().is_some_and(|code| code.starts_with(char::is_uppercase)) {
        return;
    }
    let by_field = body["details"]["fieldReasons"].as_object().into_iter().flatten();
    let of_fields = by_field.flat_map(|(_, reasons)| reasons.as_array().unwrap());
    for reason in of_fields.chain([&body["reason"]]) {
        assert!(LISTED.iter().any(|listed| reason == listed), "{reason} is not listed: {body}");
    }
}

/// Sends the calls at the same moment.
pub async fn together(calls: impl IntoIterator<Item = Call>) -> Vec<Reply> {
    join_all(calls.into_iter().map(Call::into_future)).await
}

/// The statuses of racing calls, sorted.
pub async fn statuses(calls: impl IntoIterator<Item = Call>) -> Vec<u16> {
    let mut statuses: Vec<u16> = together(calls).await.iter().map(|reply| reply.status).collect();
    statuses.sort();
    statuses
}

/// Sends the owner's request while six loops, a little apart, each send `theft`.
pub async fn under_fire(theft: impl Fn(u32) -> Call, owners: Call) -> Reply {
    let (is_over, sent) = (Cell::new(false), Cell::new(0));
    let keep_writing = async |start: u64| {
        tokio::time::sleep(Duration::from_micros(start * 700)).await;
        while !is_over.get() {
            theft(sent.replace(sent.get() + 1)).await;
        }
    };
    let owner = async {
        while sent.get() < 12 {
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
        let reply = owners.await;
        is_over.set(true);
        reply
    };
    tokio::join!(owner, join_all((0..6).map(keep_writing))).0
}

impl Reply {
    /// Asserts the status and returns the JSON body.
    #[track_caller]
    pub fn expect(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.text);
        self.json.clone()
    }

    /// Asserts the main API's error shape.
    #[track_caller]
    pub fn expect_error(&self, status: u16, code: &str) -> Value {
        assert_eq!(self.expect(status)["error"], code, "{}", self.text);
        self.json.clone()
    }

    #[track_caller]
    pub fn expect_reason(&self, status: u16, reason: &str) -> Value {
        assert_eq!(self.expect(status)["reason"], reason, "{}", self.text);
        self.json.clone()
    }

    /// Asserts a validation error on `field`, and returns its messages, joined.
    #[track_caller]
    pub fn expect_field_error(&self, field: &str) -> String {
        let messages = &self.expect_error(400, "VALIDATION_ERROR")["details"]["fieldErrors"][field];
        assert!(messages.is_array(), "no error on {field}: {}", self.text);
        messages.to_string()
    }

    #[track_caller]
    pub fn header(&self, name: &str) -> &str {
        self.headers
            .get(name)
            .unwrap_or_else(|| panic!("no {name} header in {self:?}"))
            .to_str()
            .unwrap()
    }

    /// Those that it sets, as a request would send them.
    pub fn cookies(&self) -> String {
        let set = self.headers.get_all("set-cookie").iter().map(|value| value.to_str().unwrap());
        Vec::from_iter(set.map(|cookie| cookie.split(';').next().unwrap())).join("; ")
    }

    /// The string at a JSON pointer.
    #[track_caller]
    pub fn string(&self, pointer: &str) -> String {
        let value = self.json.pointer(pointer).and_then(Value::as_str);
        value.unwrap_or_else(|| panic!("no {pointer} in {} {}", self.status, self.text)).to_owned()
    }
}
