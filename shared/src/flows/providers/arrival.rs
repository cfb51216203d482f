//! A provider has confirmed who someone is. Which account is theirs?
//!
//! | The identity | Its address | Then |
//! |---|---|---|
//! | Is linked | | That account |
//! | Is new | Is vouched for, and has an account | It joins that account, unless it has been put out of it |
//! | Is new | Any other | A sign-up, which a taken address refuses |

use serde_json::Value;
use uuid::Uuid;

use super::identities::{self, Found};
use crate::{
    Error, ProviderFault, Result,
    crypto::{Sealed, SecretHash},
    flows::sign_up::{
        ownership::{self, Way},
        registration::{Credential, Registered, Registration},
    },
    guards::{
        change::Change,
        door::{Door, Entry, SignIn},
        failures, rules,
        session::Carried,
    },
    net::provider::Person,
    records::{Basis, Identity, Key, Method, Provenance, Provider, Record, SpentToken, User},
    settings::Surface,
    store::{Condition, Write, retry},
    values::LoginName,
};

pub enum Outcome {
    SignedIn(Box<SignIn>),
    /// The answer is the same whether or not the address was free.
    CheckYourMail,
}

pub(super) struct Arrival<'a> {
    pub(super) door: Door<'a>,
    pub(super) provider: &'a Provider,
    pub(super) person: Person,
    pub(super) revocable: Option<Sealed>,
    pub(super) carried: Carried<'a>,
    /// A native app's ID token, which is marked as used in the same write.
    pub(super) token: Option<SpentToken>,
    /// A sign-in link, which is used up in the same write.
    pub(super) spent_link: Option<Key>,
    pub(super) hook_data: Option<&'a Value>,
}

impl Arrival<'_> {
    pub(super) async fn settle(&self) -> Result<Outcome> {
        retry(|| self.try_once()).await
    }

    /// `None` if something changed after it was read.
    async fn try_once(&self) -> Result<Option<Outcome>> {
        let (app, person) = (self.door.app, &self.person);
        let (found, spent) =
            tokio::try_join!(identities::find(app, person.id), self.spend_token())?;
        // A sign-up that still awaits verification starts over. If it were refused as a login,
        // trying twice would show whether the address had been free.
        let has_account = |user: &&User| {
            !(rules::awaits_verification(app, user) && user.is_replaceable())
                || person.owns(user.email.as_ref())
        };
        if let Some(user) = found.user.as_ref().filter(has_account) {
            return self.log_in(user, &spent).await;
        }
        let email = person.email.clone().ok_or(ProviderFault::NoAddress)?;
        let found = found.disowned();
        if person.is_vouched
            && let Some(owner) = app.store.user_named(&LoginName::Email(email)).await?
        {
            return self.join(&owner, &found, &spent).await;
        }
        self.sign_up(&found, &spent).await
    }

    async fn spend_token(&self) -> Result<Vec<Write>> {
        let Some(token) = &self.token else {
            let link = self.spent_link.iter().cloned();
            return Ok(link.map(|key| Write::delete(key, Condition::Always)).collect());
        };
        match self.door.app.store.get::<SpentToken>(&token.key()).await? {
            Some(_) => Err(ProviderFault::Expired.into()),
            None => Ok(vec![Write::put(token, Condition::Absent)?]),
        }
    }

    async fn log_in(&self, user: &User, spent: &[Write]) -> Result<Option<Outcome>> {
        let mut change = match self.person.owns(user.email.as_ref()) {
            true => self.prove_address(user).await?,
            false => Change::by_owner(self.door.app, user, self.door.requester),
        };
        let entry = self.door.log_in(&mut change, &[Method::Fed], false).await;
        self.enter(user, change, entry, spent).await
    }

    async fn join(&self, owner: &User, found: &Found, spent: &[Write]) -> Result<Option<Outcome>> {
        if identities::is_barred(self.door.app, owner, self.person.id).await? {
            return Err(ProviderFault::MustLink.into());
        }
        let mut change = self.prove_address(owner).await?;
        let identity = &self.identity(Basis::OwnsAddress);
        let entry = self
            .door
            .log_in_linking(&mut change, identity, |change| found.link(change, identity))
            .await;
        self.enter(owner, change, entry, spent).await
    }

    async fn prove_address(&self, user: &User) -> Result<Change<'_>> {
        let (name, person, hook_data) = (&self.provider.name, &self.person, self.hook_data);
        let way = Way::Provider { name, person, hook_data };
        Ok(ownership::prove(self.door.app, self.door.requester, user, way, self.carried)
            .await?
            .change)
    }

    async fn enter(
        &self,
        user: &User,
        mut change: Change<'_>,
        entry: Result<Entry>,
        spent: &[Write],
    ) -> Result<Option<Outcome>> {
        let entry =
            failures::log_if_refused(self.door.app, self.door.requester, user, entry).await?;
        change.also(spent);
        let saved = change.commit().await?;
        saved.map(|user| Ok(Outcome::SignedIn(Box::new(entry.granted_to(user)?)))).transpose()
    }

    async fn sign_up(&self, found: &Found, spent: &[Write]) -> Result<Option<Outcome>> {
        let (app, requester, person) = (self.door.app, self.door.requester, &self.person);
        let browser = self.carried.browser.map(|cookie| SecretHash::of(cookie.as_bytes()));
        let identity = self.identity(if person.is_vouched {
            Basis::OwnsAddress
        } else {
            Basis::Unvouched { browser }
        });
        let mut user = User {
            email: person.email.clone(),
            email_verified: person.is_vouched,
            name: person.name.clone(),
            must_verify: app.settings.is_strict(),
            ..User::new(Uuid::new_v4(), Provenance::SignUp(Surface::Main), app.now())
        };
        rules::check_sign_up(app, &mut user)?;
        let (reserve, release) =
            (&found.reserve_for(user.id, &identity)?, &found.release(&identity));
        user.identities.push(identity);
        let credential =
            Credential::Identity { provider: &self.provider.name, reserve, release, spent };
        let registration = Registration {
            app,
            surface: Surface::Main,
            requester,
            user,
            credential,
            invitation: None,
            wants_api_key: false,
        };
        match registration.run(self.hook_data).await {
            Ok(Some(Registered::SignedIn { sign_in, .. })) => Ok(Some(Outcome::SignedIn(sign_in))),
            Ok(registered) => Ok(registered.map(|_| Outcome::CheckYourMail)),
            // Someone has just taken the email, perhaps this person in another tab.
            Err(Error::EmailTaken) if person.is_vouched => Ok(None),
            Err(Error::EmailTaken) if found.is_outdated(app, person.id).await? => Ok(None),
            Err(Error::EmailTaken) => Err(ProviderFault::MustLink.into()),
            Err(error) => Err(error),
        }
    }

    fn identity(&self, basis: Basis) -> Identity {
        identities::new(self.door.app, self.provider, &self.person, basis, self.revocable.clone())
    }
}
