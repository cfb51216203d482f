//! Signing up, on all three surfaces.

use secrecy::SecretString;
use serde_json::Value;
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    flows::account::api_keys::{self, NewApiKey},
    guards::{
        MOST_TRIES,
        change::Change,
        door::{Door, SignIn},
        limits::{self, Attempt},
        passwords::Unbreached,
        rules, second_factor,
    },
    records::{Actor, Claim, EventKind, Key, MailKind, Method, OutboxItem, Provenance, User},
    settings::Surface,
    store::{Condition, Write},
    values::{Client, Email, LoginName, Metadata, Name, NewPassword, Phone, Scopes, Username},
};

/// Has an email, a username or both.
pub struct SignUp {
    pub email: Option<Email>,
    pub username: Option<Username>,
    pub password: NewPassword,
    pub name: Option<Name>,
    pub phone: Option<Phone>,
    pub metadata: Option<Metadata>,
    /// Counts only where the sign-up signs in.
    pub wants_api_key: bool,
    /// For `before.sign_up` hooks, and not stored.
    pub hook_data: Option<Value>,
}

pub enum Registered {
    /// The main API under the standard policy.
    SignedIn { sign_in: SignIn, api_key: Option<SecretString> },
    /// The username API.
    Created(User),
    /// Wherever the address must be verified first: the same whether or not the address was free.
    CheckYourMail,
}

struct Registration<'a> {
    app: &'a Latchkey,
    surface: Surface,
    client: &'a Client,
    user: User,
    wants_api_key: bool,
}

/// The present claims on the sign-up's names.
struct Claims {
    email: Option<Claim>,
    username: Option<Claim>,
}

pub async fn register(
    app: &Latchkey,
    surface: Surface,
    client: &Client,
    sign_up: SignUp,
) -> Result<Registered> {
    let is_strict = app.settings.is_strict();
    let mut user = User::new(Uuid::new_v4(), Provenance::SignUp(surface), app.now());
    (user.email, user.name, user.phone) = (sign_up.email, sign_up.name, sign_up.phone);
    user.metadata = sign_up.metadata;
    rules::admit_sign_up(app, &mut user)?;
    if is_strict && surface == Surface::Username {
        return Err(Error::form(
            "Registration is closed on this API. Register at /api/v1/auth/register.",
        ));
    }
    user.must_verify |= is_strict || surface == Surface::Mail;
    // A claim made now would show, through a later 409, that the address had been free.
    if is_strict {
        user.wanted_username = sign_up.username;
    } else {
        user.username = sign_up.username;
    }
    rules::check_new_password(app, &user, &sign_up.password, "password")?;

    let mut attempts =
        vec![Attempt::by_client(app, "sign-ups", limits::SIGN_UPS_PER_CLIENT, client)];
    attempts.extend(user.email.iter().map(|to| Attempt::for_sign_up_mail(app, to, client)));
    let mut registration =
        Registration { app, surface, client, user, wants_api_key: sign_up.wants_api_key };
    let (admitted, claims, hooks) = tokio::join!(
        limits::admit(app, &mut attempts),
        registration.read_claims(),
        app.known_hooks()
    );
    let (claims, hooks) = match admitted.and(claims).and_then(|claims| Ok((claims, hooks?))) {
        Ok(read) => read,
        Err(error) => {
            limits::withdraw(app, &attempts).await;
            return Err(error);
        }
    };
    let vet = async {
        // First, because a hook may use up a CAPTCHA's answer.
        let password = Unbreached::check(app, &sign_up.password, "password").await?;
        let hook_data = sign_up.hook_data.as_ref();
        hooks.before_sign_up(app, &mut registration.user, "password", client, hook_data).await?;
        Ok(password)
    };
    let (result, was_vetted) = match vet.await {
        Ok(password) => (registration.complete(claims, password).await, true),
        Err(error) => (Err(error), false),
    };
    match result {
        Ok(_) => {}
        Err(Error::Unavailable(_) | Error::Internal(_)) if was_vetted => {
            limits::withdraw(app, &attempts).await
        }
        // No mail went out, but asking which names are taken, or having another host asked, still
        // counts against the client.
        Err(_) => limits::withdraw(app, &attempts[1..]).await,
    }
    result
}

impl Registration<'_> {
    /// Whether the answer must hide that the address is taken. The username API's answer cannot.
    fn conceals(&self) -> bool {
        self.user.must_verify && self.surface != Surface::Username
    }

    async fn read_claims(&self) -> Result<Claims> {
        let read = |name: Option<LoginName>| async move {
            match name {
                Some(name) => self.app.store.claim(&name).await,
                None => Ok(None),
            }
        };
        let username = self.user.username.clone().or(self.user.wanted_username.clone());
        let (email, username) = tokio::try_join!(
            read(self.user.email.clone().map(LoginName::Email)),
            read(username.map(LoginName::Username)),
        )?;
        Ok(Claims { email, username })
    }

    async fn read_holder(&self, claims: &Claims) -> Result<Option<User>> {
        let user_id = match &claims.email {
            Some(claim) => claim.user_id,
            // Nobody has this id. A free address must cost the same read as a taken one.
            None if self.conceals() => self.user.id,
            None => return Ok(None),
        };
        Ok(self.app.store.user(user_id).await?.filter(|holder| holder.email == self.user.email))
    }

    async fn complete(
        mut self,
        mut claims: Claims,
        password: Unbreached<'_>,
    ) -> Result<Registered> {
        // Hashed whatever the outcome, and the read hides behind it, so timing shows nothing.
        let (hash, mut holder) =
            tokio::try_join!(password.hash(self.app), self.read_holder(&claims))?;
        self.user.password = Some(hash);
        for _ in 0..MOST_TRIES {
            if let Some(registered) = self.try_once(&claims, holder).await? {
                return Ok(registered);
            }
            claims = self.read_claims().await?;
            holder = self.read_holder(&claims).await?;
        }
        Err(Error::contended())
    }

    /// `None` if the names changed hands after they were read.
    async fn try_once(&self, claims: &Claims, holder: Option<User>) -> Result<Option<Registered>> {
        let address_is_kept = holder.as_ref().is_some_and(|holder| !self.may_replace(holder));
        if address_is_kept && !self.conceals() {
            return Err(Error::EmailTaken);
        }
        let displaced = holder.filter(|_| !address_is_kept);
        let displaced_id = displaced.as_ref().map(|holder| holder.id);
        if claims.username.as_ref().is_some_and(|claim| Some(claim.user_id) != displaced_id) {
            return Err(Error::UsernameTaken);
        }

        let mut change = Change::creating(
            self.app,
            self.user.clone(),
            Actor::User(self.user.id),
            Some(self.client),
        );
        if self.conceals() && displaced.is_none() {
            // In place of the deletion, so that the transaction is as large as one that displaces.
            change.delete(Key::decoy(), Condition::Absent);
        }
        change.displace(displaced);
        change.log(EventKind::Signup)?;
        change.mail(if self.surface == Surface::Mail {
            MailKind::VerifyMailApiSignUp
        } else {
            MailKind::VerifyEmail
        })?;
        if address_is_kept {
            self.tell_owner_instead_of(&change).await?;
            return Ok(Some(Registered::CheckYourMail));
        }

        let mut credentials = None;
        if !self.conceals() && self.surface == Surface::Main {
            let door = Door::new(self.app, self.surface, self.client).await?;
            let mut api_key = None;
            // Where a second factor is required the key would not work.
            if self.wants_api_key && !second_factor::is_required(self.app, &self.user) {
                let name = Name::parse("Default").map_err(Error::Internal)?;
                let new = NewApiKey { name, scopes: Scopes::default(), expires_at: None };
                api_key = Some(api_keys::issue(self.app, &mut change, &new, &[Method::Pwd])?.1);
            }
            change.remember_client()?;
            credentials = Some((door.open_session(&mut change, &[Method::Pwd]).await?, api_key));
        }
        let saved = change.commit().await?;
        Ok(saved.map(|user| match credentials {
            Some((tokens, api_key)) => {
                Registered::SignedIn { sign_in: SignIn { user, tokens }, api_key }
            }
            None if self.conceals() => Registered::CheckYourMail,
            None => Registered::Created(user),
        }))
    }

    /// To a username API client an address is just a username, and a second sign-up with it must fail.
    fn may_replace(&self, holder: &User) -> bool {
        let username_api = Provenance::SignUp(Surface::Username);
        holder.is_replaceable()
            && !(holder.provenance == username_api && self.user.provenance == username_api)
    }

    /// Queues a notice in a transaction as large as `creation`, so that it takes as long.
    async fn tell_owner_instead_of(&self, creation: &Change<'_>) -> Result<()> {
        let mut writes = Vec::new();
        for to in self.user.email.iter().cloned() {
            let notice = OutboxItem::new(MailKind::AlreadyRegistered, to, None, creation.now);
            writes.push(Write::put(&notice, Condition::Always)?);
        }
        writes.resize_with(creation.all_writes()?.len(), Write::decoy);
        self.app.store.commit(&writes).await.map(drop)
    }
}
