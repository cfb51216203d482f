//! What every sign-up goes through: limits, hooks, the names, and one transaction.

use secrecy::SecretString;
use serde_json::Value;

use crate::{
    Error, Latchkey, Result,
    flows::account::api_keys::{self, NewApiKey},
    guards::{
        change::Change,
        door::{Door, SignIn},
        hooks::KnownHooks,
        limits::{self, Attempt},
        orgs::{Ticket, standing::Membership},
        passwords::Unbreached,
        second_factor,
        sso::required,
    },
    records::{
        Actor, EventKind, Factors, Key, MailKind, Method, OutboxItem, Provenance, ReservedName,
        User, Wish,
    },
    settings::Surface,
    store::{Commit, Condition, MOST_TRIES, Tried, Write, retry_up_to},
    values::{LoginName, Name, NewPassword, Requester, Scopes},
};

pub(crate) struct Registration<'a> {
    pub(crate) app: &'a Latchkey,
    pub(crate) surface: Surface,
    pub(crate) requester: &'a Requester,
    /// Has passed `rules::check_sign_up`.
    pub(crate) user: User,
    pub(crate) credential: Credential<'a>,
    /// It is accepted in the same write.
    pub(crate) invitation: Option<Ticket>,
    pub(crate) wants_api_key: bool,
}

pub(crate) enum Credential<'a> {
    Password(&'a NewPassword),
    /// An identity that the new user already lists.
    Identity {
        provider: &'a str,
        reserve: &'a Write,
        /// Written in place of `reserve` if the address is taken. Either way an earlier sign-up
        /// loses the identity, or signing in with it again would show whether the address was free.
        release: &'a Write,
        /// Written whether or not the address is free.
        spent: &'a [Write],
    },
}

pub enum Registered {
    /// The main API under the standard policy.
    SignedIn { sign_in: Box<SignIn>, api_key: Option<SecretString> },
    /// The username API.
    Created(Box<User>),
    /// Wherever the address must be verified first: the same whether or not the address was free.
    CheckYourMail,
}

/// Who has reserved the sign-up's email and username, if anyone has.
struct ReservedNames {
    email: Option<ReservedName>,
    username: Option<ReservedName>,
}

impl<'a> Registration<'a> {
    /// `None` if something that it depends on kept changing.
    pub(crate) async fn run(mut self, hook_data: Option<&Value>) -> Result<Option<Registered>> {
        let (app, requester) = (self.app, self.requester);
        let mut attempts =
            vec![Attempt::by_network(app, "sign-ups", limits::SIGN_UPS_PER_NETWORK, requester)];
        let to_verify = self.user.email.iter().filter(|_| !self.user.email_verified);
        attempts.extend(to_verify.map(|to| Attempt::for_sign_up_mail(app, to, requester)));
        let (is_open, admitted, names, hooks) = tokio::join!(
            Box::pin(required::refuse_domain(app, self.user.email.as_ref())),
            limits::admit(app, &mut attempts),
            self.read_reserved_names(),
            app.known_hooks()
        );
        let (names, hooks) =
            match is_open.and(admitted).and(names).and_then(|names| Ok((names, hooks?))) {
                Ok(read) => read,
                Err(error) => {
                    limits::withdraw(app, &attempts).await;
                    return Err(error);
                }
            };
        let (result, was_vetted) = match self.vet(&hooks, hook_data).await {
            Ok(password) => (self.complete(names, password).await, true),
            Err(error) => (Err(error), false),
        };
        match result {
            Ok(Some(_)) => {}
            Ok(None) | Err(Error::Unavailable(_) | Error::Internal(_)) if was_vetted => {
                limits::withdraw(app, &attempts).await
            }
            // No mail went out. The attempt still counts against the network, because it can show
            // which names are taken, or cause a call to another host.
            _ => limits::withdraw(app, &attempts[1..]).await,
        }
        result
    }

    async fn vet(
        &mut self,
        hooks: &KnownHooks,
        hook_data: Option<&Value>,
    ) -> Result<Option<Unbreached<'a>>> {
        let password = match self.credential {
            // Check for a breach before asking the hooks, because a hook may use up a CAPTCHA's
            // answer.
            Credential::Password(password) => {
                Some(Unbreached::check(self.app, password, "password").await?)
            }
            Credential::Identity { .. } => None,
        };
        let method = self.wish().began_by.unwrap_or("password".to_owned());
        hooks.before_sign_up(self.app, &mut self.user, &method, self.requester, hook_data).await?;
        Ok(password)
    }

    fn wish(&self) -> Wish {
        match self.credential {
            Credential::Identity { provider, .. } => Wish::of_provider(provider),
            Credential::Password(_) => {
                let began_by = self.invitation.as_ref().map(|_| "invitation".to_owned());
                Wish { began_by, ..Wish::default() }
            }
        }
    }

    /// Adds the membership to `change`.
    async fn accept_invitation(&self, change: &mut Change<'_>) -> Result<Option<Membership>> {
        let Some(ticket) = &self.invitation else { return Ok(None) };
        let invited = ticket.open_for(self.app, &self.user).await?;
        let (writes, membership) = invited.acceptance(self.app, &self.user).await?;
        change.also(&writes);
        Ok(Some(membership))
    }

    /// Whether the answer must hide that the address is taken. The username API's answer cannot.
    fn conceals(&self) -> bool {
        self.user.must_verify && !self.user.email_verified && self.surface != Surface::Username
    }

    async fn read_reserved_names(&self) -> Result<ReservedNames> {
        let read = |name: Option<LoginName>| async move {
            match name {
                Some(name) => self.app.store.reserved_name(&name).await,
                None => Ok(None),
            }
        };
        let username = self.user.username.clone().or(self.user.wanted_username.clone());
        let (email, username) = tokio::try_join!(
            read(self.user.email.clone().map(LoginName::Email)),
            read(username.map(LoginName::Username)),
        )?;
        Ok(ReservedNames { email, username })
    }

    async fn read_holder(&self, names: &ReservedNames) -> Result<Option<User>> {
        let user_id = match &names.email {
            Some(reserved) => reserved.user_id,
            // Nobody has this id. A free address must cost the same read as a taken one.
            None if self.conceals() => self.user.id,
            None => return Ok(None),
        };
        Ok(self.app.store.user(user_id).await?.filter(|holder| holder.email == self.user.email))
    }

    async fn complete(
        mut self,
        names: ReservedNames,
        password: Option<Unbreached<'_>>,
    ) -> Result<Option<Registered>> {
        let Some(password) = password else {
            // Only one try: the race may have been over the identity, which only the provider's
            // flow can read again.
            return self.try_once(&names, self.read_holder(&names).await?).await;
        };
        // The password is hashed whatever the outcome, and the read runs alongside, so timing shows
        // nothing.
        let (hash, holder) = tokio::try_join!(password.hash(self.app), self.read_holder(&names))?;
        self.user.password = Some(hash);
        retry_up_to(MOST_TRIES, (names, holder), async |(names, holder)| {
            if let Some(registered) = self.try_once(&names, holder).await? {
                return Ok(Tried::Done(registered));
            }
            let names = self.read_reserved_names().await?;
            let holder = self.read_holder(&names).await?;
            Ok(Tried::Again((names, holder)))
        })
        .await
    }

    /// `None` if the names changed hands after they were read.
    async fn try_once(
        &self,
        names: &ReservedNames,
        holder: Option<User>,
    ) -> Result<Option<Registered>> {
        let address_is_kept = holder.as_ref().is_some_and(|holder| !self.may_replace(holder));
        if address_is_kept && !self.conceals() {
            return Err(Error::EmailTaken);
        }
        let displaced = holder.filter(|_| !address_is_kept);
        let displaced_id = displaced.as_ref().map(|holder| holder.id);
        if names.username.as_ref().is_some_and(|reserved| Some(reserved.user_id) != displaced_id) {
            return Err(Error::UsernameTaken);
        }

        let mut change = Change::creating(
            self.app,
            self.user.clone(),
            Actor::User(self.user.id),
            Some(self.requester),
        );
        if self.conceals() && displaced.is_none() {
            // A decoy write, so that the transaction is as large as one that deletes a displaced
            // account.
            change.delete(Key::decoy(), Condition::Absent);
        }
        change.displace(displaced);
        change.log(EventKind::Signup)?;
        if !self.user.email_verified {
            change.mail(if self.surface == Surface::Mail {
                MailKind::VerifyMailApiSignUp
            } else {
                MailKind::VerifyEmail
            })?;
        }
        let (method, if_taken) = match &self.credential {
            Credential::Password(_) => (Method::Pwd, Vec::new()),
            Credential::Identity { reserve, release, spent, .. } => {
                change.also(&[std::slice::from_ref(*reserve), spent].concat());
                (Method::Fed, [std::slice::from_ref(*release), spent].concat())
            }
        };
        if address_is_kept {
            let told = self.tell_owner_instead_of(&change, if_taken).await?;
            return Ok((told == Commit::Done).then_some(Registered::CheckYourMail));
        }

        let mut credentials = None;
        if !self.conceals() && self.surface == Surface::Main {
            let door =
                Door::new(self.app, self.surface, self.requester).await?.wishing(self.wish());
            let membership = Box::pin(self.accept_invitation(&mut change)).await?;
            let mut api_key = None;
            // Where a second factor is required the key would not work.
            if self.wants_api_key && !second_factor::is_required(self.app, &self.user) {
                let name = Name::parse("Default").map_err(|it| Error::Internal(it.into()))?;
                let new = NewApiKey { name, scopes: Scopes::default(), expires_at: None };
                api_key = Some(api_keys::issue(self.app, &mut change, &new, Factors::default())?.1);
            }
            change.user.sign_up_browser = None;
            credentials = Some((door.sign_up(&mut change, method, membership).await?, api_key));
        }
        let saved = change.commit().await?;
        Ok(saved.map(|user| match credentials {
            Some((tokens, api_key)) => {
                Registered::SignedIn { sign_in: Box::new(SignIn { user, tokens }), api_key }
            }
            None if self.conceals() => Registered::CheckYourMail,
            None => Registered::Created(Box::new(user)),
        }))
    }

    /// On the username API an address is just a username, and a second sign-up with it must fail.
    fn may_replace(&self, holder: &User) -> bool {
        let username_api = Provenance::SignUp(Surface::Username);
        holder.is_replaceable()
            && !(holder.provenance == username_api && self.user.provenance == username_api)
    }

    /// Queues a notice in a transaction as large as `creation`, so that it takes as long.
    async fn tell_owner_instead_of(
        &self,
        creation: &Change<'_>,
        mut writes: Vec<Write>,
    ) -> Result<Commit> {
        for to in self.user.email.iter().cloned() {
            let notice = OutboxItem::new(MailKind::AlreadyRegistered, to, None, creation.now);
            writes.push(Write::put(&notice, Condition::Always)?);
        }
        writes.resize_with(creation.all_writes()?.len(), Write::decoy);
        self.app.store.commit(&writes).await
    }
}
