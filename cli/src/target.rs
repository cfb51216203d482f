//! Which Latchkey an operator's command works on: a deployed stack or a local data directory.

use std::{collections::HashMap, path::PathBuf, sync::Arc};

use aws_sdk_cloudformation::error::ProvideErrorMetadata;
use aws_types::{SdkConfig, region::Region};
use clap::Args;
use latchkey_shared::{
    Clock, Latchkey,
    settings::{Platform, Settings},
};

use crate::{
    Failure,
    local::{self, DEFAULT_DATA_DIR, Local, Options},
};

/// The settings that commands need, and the stack output or parameter that holds each.
const FROM_STACK: [(&str, &str); 13] = [
    ("LATCHKEY_ACCOUNTS_TABLE", "AccountsTable"),
    ("LATCHKEY_KEYS_TABLE", "KeysTable"),
    ("LATCHKEY_ROOT_SECRET_ARN", "RootSecretArn"),
    ("LATCHKEY_JWT_SECRET_ARN", "JwtSecretArn"),
    ("LATCHKEY_MAIL_FROM", "MailFrom"),
    ("LATCHKEY_POLICY", "Policy"),
    ("LATCHKEY_ACCESS_TTL", "AccessTtl"),
    ("LATCHKEY_REFRESH_TTL", "RefreshTtl"),
    ("LATCHKEY_SESSION_TTL", "SessionTtl"),
    ("LATCHKEY_PASSWORD_MIN_LENGTH", "PasswordMinLength"),
    ("LATCHKEY_APP_NAME", "AppName"),
    ("LATCHKEY_PUBLIC_URL", "Url"),
    ("LATCHKEY_RESET_URL", "ResetUrl"),
];

#[derive(Args)]
pub(crate) struct Target {
    /// Work on this CloudFormation stack
    #[arg(long, global = true, value_name = "NAME", conflicts_with = "data_dir")]
    stack: Option<String>,
    /// The AWS profile for --stack
    #[arg(long, global = true, requires = "stack")]
    profile: Option<String>,
    /// The AWS region for --stack
    #[arg(long, global = true, requires = "stack")]
    region: Option<String>,
    /// Work on this local data directory [default: .latchkey]
    #[arg(long, global = true, value_name = "DIR")]
    data_dir: Option<PathBuf>,
    /// Print JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
}

impl Target {
    pub(crate) async fn open(&self) -> Result<Arc<Latchkey>, Failure> {
        if let Some(stack) = &self.stack {
            return self.open_stack(stack).await;
        }
        let data_dir = self.data_dir.clone().unwrap_or(DEFAULT_DATA_DIR.into());
        if !local::holds_data(&data_dir) {
            let place = data_dir.display();
            return Err(format!("{place} holds no Latchkey data. Run `latchkey dev` first, or give --data-dir or --stack").into());
        }
        let app = Local::open(Options::from_environment(data_dir.clone())).await?.app;
        app.settings.default_public_url(|| local::last_url(&data_dir));
        Ok(app)
    }

    /// The local data directory, if that is the target and it holds nothing yet.
    pub(crate) fn unused_data_dir(&self) -> Option<PathBuf> {
        let data_dir = self.data_dir.clone().unwrap_or(DEFAULT_DATA_DIR.into());
        (self.stack.is_none() && !local::holds_data(&data_dir)).then_some(data_dir)
    }

    async fn open_stack(&self, stack: &str) -> Result<Arc<Latchkey>, Failure> {
        let mut loader = aws_config::defaults(aws_config::BehaviorVersion::latest());
        if let Some(profile) = &self.profile {
            loader = loader.profile_name(profile);
        }
        if let Some(region) = &self.region {
            loader = loader.region(Region::new(region.clone()));
        }
        let aws = loader.load().await;
        let values = outputs_and_parameters(&aws, stack).await?;
        if !values.contains_key("AccountsTable") {
            return Err(format!(
                "the stack {stack} has no AccountsTable output. Is it a Latchkey stack?"
            )
            .into());
        }
        let lookup = |variable: &str| {
            let (_, key) = FROM_STACK.iter().find(|(name, _)| *name == variable)?;
            values.get(*key).cloned()
        };
        Ok(Arc::new(Latchkey::new(Settings::read(Platform::Aws, &lookup)?, &aws, Clock::System)))
    }
}

async fn outputs_and_parameters(
    aws: &SdkConfig,
    stack: &str,
) -> Result<HashMap<String, String>, Failure> {
    if aws.region().is_none() {
        return Err("no AWS region is set. Give --region, or set AWS_REGION".into());
    }
    let described =
        aws_sdk_cloudformation::Client::new(aws).describe_stacks().stack_name(stack).send().await;
    let described = described.map_err(|error| {
        let deepest =
            std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source())
                .last();
        let cause = error.message().map(str::to_owned).or(deepest.map(ToString::to_string));
        format!("cannot read the stack {stack}: {}", cause.unwrap_or_default())
    })?;
    let stacks = described.stacks();
    let outputs = stacks
        .iter()
        .flat_map(|stack| stack.outputs())
        .map(|output| (output.output_key(), output.output_value()));
    let parameters = stacks
        .iter()
        .flat_map(|stack| stack.parameters())
        .map(|it| (it.parameter_key(), it.parameter_value()));
    Ok(parameters
        .chain(outputs)
        .filter_map(|(key, value)| Some((key?.to_owned(), value?.to_owned())))
        .collect())
}
