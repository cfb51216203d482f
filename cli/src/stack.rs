//! A deployed stack, as CloudFormation describes it.

use std::collections::HashMap;

use aws_config::{profile::ProfileFileCredentialsProvider, provider_config::ProviderConfig};
use aws_credential_types::provider::{SharedCredentialsProvider, error::CredentialsError};
use aws_smithy_runtime_api::client::result::SdkError;
use aws_smithy_types::error::metadata::ProvideErrorMetadata;
use aws_types::{SdkConfig, region::Region};
use latchkey_shared::{
    Clock, Latchkey,
    net::aws::{self, Link},
    settings::{Platform, Settings},
};

use crate::{Failure, aws_query::CLOUDFORMATION};

/// The settings that commands need, and the stack output or parameter that holds each.
const SETTINGS: [(&str, &str); 18] = [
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
    ("LATCHKEY_KEY_ROTATION_INTERVAL", "KeyRotationInterval"),
    ("LATCHKEY_EVENT_BUS", "EventBus"),
    ("LATCHKEY_ORGS", "Orgs"),
    ("LATCHKEY_DNS_SERVER", "DnsServer"),
    ("LATCHKEY_BREACHED_PASSWORDS_URL", "BreachedPasswordsUrl"),
];

pub(crate) struct Stack {
    pub(crate) name: String,
    pub(crate) aws: SdkConfig,
    pub(crate) status: String,
    profile: Option<String>,
    values: HashMap<String, String>,
}

impl Stack {
    pub(crate) async fn describe(
        name: &str,
        profile: Option<&str>,
        region: Option<&str>,
    ) -> Result<Self, Failure> {
        let aws = configure(profile, region).await?;
        let request = CLOUDFORMATION.list(&aws, "DescribeStacks", ("StackName", name), "Stacks");
        let stacks = request.await.map_err(|error| {
            let place = aws.endpoint_url().or(aws.region().map(AsRef::as_ref)).unwrap_or_default();
            format!("cannot read the stack {name} in {place}: {}", cause(&error))
        })?;
        let stack = stacks.first().ok_or(format!("there is no stack {name}"))?;
        let outputs = stack.members_of("Outputs").iter();
        let outputs = outputs.map(|it| (it.text_of("OutputKey"), it.text_of("OutputValue")));
        let parameters = stack.members_of("Parameters").iter();
        let parameters =
            parameters.map(|it| (it.text_of("ParameterKey"), it.text_of("ParameterValue")));
        let values = parameters
            .chain(outputs)
            .filter_map(|(key, value)| Some((key?.to_owned(), value?.to_owned())))
            .collect();
        let status = stack.text_of("StackStatus").unwrap_or_default().to_owned();
        Ok(Self { name: name.to_owned(), aws, status, profile: profile.map(str::to_owned), values })
    }

    /// An output or a parameter, unless it is empty.
    pub(crate) fn value(&self, key: &str) -> Option<&str> {
        self.values.get(key).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub(crate) fn region(&self) -> &str {
        self.aws.region().map_or("", AsRef::as_ref)
    }

    /// For printing a command, so that it reaches the account and region that this one did.
    pub(crate) fn command(&self, command: &str) -> String {
        let profile = self.profile.as_ref().map(|profile| format!(" --profile {profile}"));
        format!("`{command} --region {}{}`", self.region(), profile.unwrap_or_default())
    }

    /// Why a first deploy failed, if the caller may read the stack's events.
    pub(crate) async fn first_failure(&self) -> Option<String> {
        let stack = ("StackName", self.name.as_str());
        let request = CLOUDFORMATION.list(&self.aws, "DescribeStackEvents", stack, "StackEvents");
        let newest_first = request.await.ok()?;
        let mut events = newest_first.iter().rev();
        let event = events.find(|it| it.text_of("ResourceStatus") == Some("CREATE_FAILED"))?;
        Some(format!(
            "{}: {}",
            event.text_of("LogicalResourceId")?,
            event.text_of("ResourceStatusReason")?
        ))
    }

    pub(crate) fn open(&self) -> Result<Latchkey, Failure> {
        if self.value("AccountsTable").is_none() {
            let Self { name, status, .. } = self;
            let hint = match status.as_str() {
                "CREATE_COMPLETE" | "UPDATE_COMPLETE" => "Is it a Latchkey stack?".to_owned(),
                _ => format!("It is in {status}"),
            };
            return Err(format!("the stack {name} has no AccountsTable output. {hint}").into());
        }
        let lookup = |variable: &str| {
            let (_, key) = SETTINGS.iter().find(|(name, _)| *name == variable)?;
            self.value(key).map(str::to_owned)
        };
        let app =
            Latchkey::new(Settings::read(Platform::Aws, &lookup)?, self.aws.clone(), Clock::System);
        app.reach_web_through(aws::proxied_connector());
        Ok(app)
    }
}

async fn configure(profile: Option<&str>, region: Option<&str>) -> Result<SdkConfig, Failure> {
    // The calls that fetch credentials cross the same link.
    let mut loader = aws_config::defaults(aws_config::BehaviorVersion::latest())
        .timeout_config(Link::Laptop.timeouts());
    if let Some(profile) = profile {
        loader = loader.profile_name(profile);
    }
    if let Some(region) = region {
        loader = loader.region(Region::new(region.to_owned()));
    }
    let mut aws = loader.load().await;
    let region = aws.region().ok_or("no AWS region is set. Give --region, or set AWS_REGION")?;
    // The SDK would prefer keys in the environment, which may be another account's.
    if let Some(profile) = profile {
        let config = ProviderConfig::without_region()
            .with_region(Some(region.clone()))
            .with_behavior_version(aws.behavior_version())
            .with_timeout_config(Link::Laptop.timeouts());
        let provider = ProfileFileCredentialsProvider::builder().configure(&config);
        let provider = SharedCredentialsProvider::new(provider.profile_name(profile).build());
        aws = aws.into_builder().credentials_provider(provider).build();
    }
    Ok(aws::with_deadlines(&aws, Link::Laptop))
}

/// The service's own message, or else why the call never reached it.
pub(crate) fn cause<E, R>(error: &SdkError<E, R>) -> String
where
    E: ProvideErrorMetadata + std::error::Error + 'static,
    R: std::fmt::Debug + 'static,
{
    let causes = || std::iter::successors(Some(error as &dyn std::error::Error), |it| it.source());
    let deepest = causes().last().map(ToString::to_string);
    if causes().any(|it| it.is::<CredentialsError>()) {
        let detail = deepest.as_deref().and_then(|text| text.lines().next()).unwrap_or_default();
        let detail = detail.trim_end_matches(". Attempted:");
        return format!("no AWS credentials ({detail}). Run `aws login`, or check --profile");
    }
    error.message().map(str::to_owned).or(deepest).unwrap_or_default()
}
