//! The one client for hosts that no AWS SDK client reaches. Each call has a deadline and a size
//! limit, and follows no redirect.

use std::time::Duration;

use aws_smithy_runtime_api::{
    client::http::{HttpConnector, SharedHttpConnector},
    http::Request,
};
use aws_smithy_types::{body::SdkBody, byte_stream::ByteStream};

pub struct Web(SharedHttpConnector);

#[derive(Clone, Copy)]
pub struct Limits {
    /// From connecting to the answer's last byte.
    pub time: Duration,
    pub bytes: usize,
}

pub struct Answer {
    pub status: u16,
    pub body: Vec<u8>,
}

/// None quotes the URL, which may hold a secret.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("the request is not valid HTTP")]
    Malformed,
    #[error("the connection failed")]
    Connection,
    #[error("there was no answer in time")]
    Slow,
    #[error("the answer is too large")]
    TooLarge,
}

impl Web {
    pub fn new(connector: impl HttpConnector + 'static) -> Self {
        Self(SharedHttpConnector::new(connector))
    }

    pub async fn send(
        &self,
        request: http::request::Builder,
        body: String,
        limits: Limits,
    ) -> Result<Answer, Failure> {
        let request = request.body(SdkBody::from(body)).map_err(|_| Failure::Malformed)?;
        let request = Request::try_from(request).map_err(|_| Failure::Malformed)?;
        let exchange = async {
            let response = self.0.call(request).await.map_err(|_| Failure::Connection)?;
            let status = response.status().as_u16();
            let (mut chunks, mut body) = (ByteStream::new(response.into_body()), Vec::new());
            while let Some(chunk) = chunks.try_next().await.map_err(|_| Failure::Connection)? {
                if body.len() + chunk.len() > limits.bytes {
                    return Err(Failure::TooLarge);
                }
                body.extend_from_slice(&chunk);
            }
            Ok(Answer { status, body })
        };
        tokio::time::timeout(limits.time, exchange).await.map_err(|_| Failure::Slow)?
    }
}
