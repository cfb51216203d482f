//! Latchkey's common crate. Every security rule lives here, once; nothing here knows HTTP.
//!
//! Read it from the top down: [`flows`] say what may happen to an account, going through the
//! [`guards`]. Both use the [`store`] and `crypto`, which work on [`records`] and [`values`].
//!
//! The crate serves Latchkey's own binaries. Its items are not a stable interface.

pub mod flows;
pub mod guards;
pub mod keys;
pub mod mail;
pub mod net;
pub mod records;
pub mod saml;
pub mod scim;
pub mod settings;
pub mod store;
pub mod tokens;
pub mod values;
pub mod wording;

mod clock;
mod crypto;
mod error;

pub use clock::{Clock, Time};
pub use error::{
    Check, ConnectionFault, Error, FieldError, OAuthCode, Problem, ProviderFault, Reason, Result,
    ScimFault, Sought,
};
pub use records::{Profile, Timestamp};

use aws_types::SdkConfig;

use crate::{
    crypto::Hasher,
    flows::account::events::Bus,
    guards::{passwords::HeadStarts, session::SignOutCache, sso::claims::RecentKeys},
    keys::{KeyCache, Secrets},
    net::{provider::DocumentCache, web::Connections},
    records::{Hook, Provider},
    settings::Settings,
    store::{RegistryCache, Store},
};

/// What every flow needs. Built once per process.
pub struct Latchkey {
    pub settings: Settings,
    pub clock: Clock,
    pub(crate) aws: SdkConfig,
    pub(crate) store: Store,
    pub(crate) secrets: Secrets,
    pub(crate) keys: KeyCache,
    pub(crate) hooks: RegistryCache<Hook>,
    pub(crate) providers: RegistryCache<Provider>,
    pub(crate) documents: DocumentCache,
    pub(crate) sign_out: SignOutCache,
    pub(crate) recent_claims: RecentKeys,
    pub(crate) hasher: Hasher,
    pub(crate) head_starts: HeadStarts,
    pub(crate) bus: Bus,
    pub(crate) connections: Connections,
}

impl Latchkey {
    /// `aws` has been through [`net::aws::with_deadlines`].
    pub fn new(settings: Settings, aws: SdkConfig, clock: Clock) -> Self {
        Self {
            store: Store::new(&aws, &settings),
            secrets: Secrets::default(),
            keys: KeyCache::default(),
            hooks: RegistryCache::new(),
            providers: RegistryCache::new(),
            documents: DocumentCache::default(),
            sign_out: SignOutCache::default(),
            recent_claims: RecentKeys::default(),
            hasher: Hasher::new(),
            head_starts: HeadStarts::default(),
            bus: Bus::default(),
            connections: Connections::default(),
            settings,
            clock,
            aws,
        }
    }

    pub fn region(&self) -> Option<&str> {
        self.aws.region().map(AsRef::as_ref)
    }

    pub(crate) fn now(&self) -> Time {
        self.clock.now()
    }
}
