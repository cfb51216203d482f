//! The root secret and the optional shared JWT secret, fetched on first use.

use std::time::Duration;

use secrecy::{ExposeSecret, SecretString};
use tokio::sync::{Mutex, OnceCell};

use crate::{
    Error, Latchkey, Result, Time,
    clock::minutes,
    crypto::RootKey,
    net::aws,
    settings::{self, SecretSource, SharedSecret},
};

/// A replaced JWT secret reaches warm functions within this time.
const JWT_SECRET_MAX_AGE: Duration = minutes(4);

#[derive(Default)]
pub(crate) struct Secrets {
    root: OnceCell<RootKey>,
    jwt: Mutex<Option<(Time, SecretString)>>,
}

impl Latchkey {
    pub(crate) async fn root_key(&self) -> Result<&RootKey> {
        let load = || async {
            let source =
                self.settings.root_secret.as_ref().ok_or_else(|| {
                    Error::Internal("LATCHKEY_ROOT_SECRET_ARN is not set".to_owned())
                })?;
            let secret = self.read_secret(source).await?;
            settings::check_secret_length("LATCHKEY_ROOT_SECRET", &secret, 32)?;
            Ok(RootKey::new(secret.expose_secret().as_bytes()))
        };
        self.secrets.root.get_or_try_init(load).await
    }

    pub(crate) async fn jwt_secret(&self, shared: &SharedSecret) -> Result<SecretString> {
        let mut cached = self.secrets.jwt.lock().await;
        if let Some((read_at, secret)) = &*cached
            && self.now().since(*read_at) < JWT_SECRET_MAX_AGE
        {
            return Ok(secret.clone());
        }
        let secret = self.read_secret(&shared.source).await?;
        shared.check_length(&secret)?;
        *cached = Some((self.now(), secret.clone()));
        Ok(secret)
    }

    async fn read_secret(&self, source: &SecretSource) -> Result<SecretString> {
        let arn = match source {
            SecretSource::Value(secret) => return Ok(secret.clone()),
            SecretSource::Arn(arn) => arn,
        };
        let request = aws_sdk_secretsmanager::Client::new(&self.aws).get_secret_value();
        let output = request.secret_id(arn).send().await;
        output
            .map_err(aws::unavailable("GetSecretValue"))?
            .secret_string
            .map(SecretString::from)
            .ok_or_else(|| Error::Internal(format!("{arn} holds no text")))
    }
}
