//! `tls-store DATA_DIR CERTIFICATE KEY DELAY_MS [METER_FILE]`: the local server's DynamoDB and SES, and a
//! Secrets Manager that holds its root secret, over TLS on loopback. It checks no credentials.
//!
//! Prints its port. Each call waits `DELAY_MS`, and goes into `METER_FILE`, with the capacity that it consumed.

use std::{
    fs::File,
    io::{self, Write},
    net::SocketAddr,
    path::PathBuf,
    sync::{Arc, mpsc},
    time::Duration,
};

use aws_smithy_runtime_api::{
    client::http::{HttpConnector, SharedHttpConnector},
    http::Request,
};
use aws_smithy_types::body::SdkBody;
use axum::{
    Router,
    extract::State,
    http::{HeaderMap, StatusCode},
    serve::Listener,
};
use latchkey::{
    Failure,
    local::{Local, Options},
};
use latchkey_shared::{Clock, keys};
use serde_json::{Value, json};
use tokio::net::{TcpListener, TcpStream};
use tokio_rustls::{
    TlsAcceptor,
    rustls::{
        ServerConfig,
        crypto::aws_lc_rs,
        pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject},
    },
    server::TlsStream,
};

struct Services {
    cloud: SharedHttpConnector,
    root_secret: String,
    delay: Duration,
    meter: Option<File>,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Failure> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [data_dir, certificate, key, delay, meter @ ..] = &arguments[..] else {
        return Err("usage: tls-store DATA_DIR CERTIFICATE KEY DELAY_MS [METER_FILE]".into());
    };
    let data_dir = PathBuf::from(data_dir);
    let (keep, kept) = mpsc::channel();
    let local = Local::open(Options {
        data_dir: data_dir.clone(),
        variables: Box::new(|_| None),
        clock: Clock::System,
        intercept: Box::new(move |cloud| {
            keep.send(cloud.clone()).ok();
            cloud
        }),
    })
    .await?;
    keys::rotate(&local.app, keys::Rotation::IfDue).await?;
    let services = Services {
        cloud: kept.recv()?,
        root_secret: std::fs::read_to_string(data_dir.join("root-secret"))?,
        delay: Duration::from_millis(delay.parse()?),
        meter: meter.first().map(File::create).transpose()?,
    };

    let tls = ServerConfig::builder_with_provider(aws_lc_rs::default_provider().into())
        .with_safe_default_protocol_versions()?
        .with_no_client_auth()
        .with_single_cert(
            vec![CertificateDer::from_pem_file(certificate)?],
            PrivateKeyDer::from_pem_file(key)?,
        )?;
    let listener = Tls(TcpListener::bind("127.0.0.1:0").await?, Arc::new(tls).into());
    println!("{}", listener.local_addr()?.port());
    let router = Router::new().fallback(answer).with_state(Arc::new(services));
    Ok(axum::serve(listener, router).await?)
}

async fn answer(
    State(services): State<Arc<Services>>,
    headers: HeaderMap,
    body: String,
) -> (StatusCode, String) {
    let target = headers.get("x-amz-target").and_then(|target| target.to_str().ok());
    let answered = services.call(target.unwrap_or_default(), body).await;
    answered.unwrap_or_else(|error| (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()))
}

impl Services {
    async fn call(&self, target: &str, mut body: String) -> Result<(StatusCode, String), Failure> {
        if !self.delay.is_zero() {
            // Tokio's own timer would round it up by as much as a millisecond.
            let delay = self.delay;
            tokio::task::spawn_blocking(move || std::thread::sleep(delay)).await?;
        }
        if self.meter.is_some() && target.starts_with("DynamoDB") {
            body.insert_str(1, r#""ReturnConsumedCapacity": "TOTAL","#);
        }
        let (status, answer) = if target.ends_with(".GetSecretValue") {
            (StatusCode::OK, json!({"SecretString": self.root_secret}).to_string())
        } else {
            let mut request = Request::new(SdkBody::from(body.as_str()));
            request.headers_mut().insert("x-amz-target", target.to_owned());
            let response = self.cloud.call(request).await?;
            let bytes = response.body().bytes().unwrap_or_default().to_vec();
            (StatusCode::from_u16(response.status().as_u16())?, String::from_utf8(bytes)?)
        };
        if let Some(mut meter) = self.meter.as_ref() {
            let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap_or_default();
            let operation = target.split_once('.').map_or("SendEmail", |(_, name)| name);
            let consumed = &parse(&answer)["ConsumedCapacity"];
            writeln!(
                meter,
                "{}",
                json!({"operation": operation, "request": parse(&body), "consumed": consumed})
            )?;
        }
        Ok((status, answer))
    }
}

struct Tls(TcpListener, TlsAcceptor);

impl Listener for Tls {
    type Io = TlsStream<TcpStream>;
    type Addr = SocketAddr;

    async fn accept(&mut self) -> (Self::Io, SocketAddr) {
        loop {
            let (stream, peer) = Listener::accept(&mut self.0).await;
            stream.set_nodelay(true).ok();
            if let Ok(stream) = self.1.accept(stream).await {
                return (stream, peer);
            }
        }
    }

    fn local_addr(&self) -> io::Result<SocketAddr> {
        self.0.local_addr()
    }
}
