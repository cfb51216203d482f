//! A connection has confirmed an email in its organisation's domains. Which account is theirs?
//!
//! | The subject | The email | Then |
//! |---|---|---|
//! | Has signed in before | | That account, if its email is still in those domains |
//! | Has an account that left those domains and the organisation | Has an account | The email's, under the ownership rule |
//! | Is new, or is only the email | Has an account | That account, under the ownership rule |
//! | Is new, or is only the email | Has none | A new account, even while sign-up is closed |

use uuid::Uuid;

use crate::{
    Error, Result,
    flows::sign_up::ownership::{self, Way},
    guards::{
        change::Change,
        door::{Door, Entry, SignIn},
        failures, rules,
        session::Carried,
        sso::{
            connected::{Connected, NO_CONNECTION},
            joining::{self, Candidate},
        },
    },
    problem,
    records::{Actor, Employee, EventKind, Member, Method, Provenance, Subject, User, Wish},
    settings::Surface,
    store::{Condition, retry},
    values::LoginName,
};

pub(super) struct Arrival<'a> {
    pub(super) door: &'a Door<'a>,
    pub(super) connected: &'a Connected,
    pub(super) employee: Employee,
    pub(super) carried: Carried<'a>,
    pub(super) is_unasked: bool,
}

impl Arrival<'_> {
    pub(super) async fn settle(self) -> Result<SignIn> {
        retry(|| self.try_once()).await
    }

    /// `None` if something changed after it was read.
    async fn try_once(&self) -> Result<Option<SignIn>> {
        let (app, email) = (self.door.app, LoginName::Email(self.employee.email.clone()));
        let ((known_id, known), by_email) =
            tokio::try_join!(self.known(), app.store.user_named(&email))?;
        let user = self.account_among(known, by_email).await?;
        self.refuse_unasked_switch(user.as_ref()).await?;
        let (mut change, entry) = match &user {
            Some(user) => Box::pin(self.log_in(user, known_id)).await?,
            None => Box::pin(self.sign_up(known_id)).await?,
        };
        if known_id != Some(change.user.id) {
            change.put(&self.subject(change.user.id), Condition::Always)?;
        }
        change.commit().await?.map(|saved| entry.granted_to(saved)).transpose()
    }

    /// The table above. An account that is out of reach is chosen only to be refused.
    async fn account_among(
        &self,
        known: Option<User>,
        by_email: Option<User>,
    ) -> Result<Option<User>> {
        let Some(known) = known else { return Ok(by_email) };
        let is_in_reach = self.connected.require_reach(&known).is_ok();
        let is_theirs = match (self.employee.is_known_by_email, &by_email) {
            // The email may have passed to a newcomer, so its former account counts only to refuse.
            (true, Some(holder)) if is_in_reach || self.is_member(holder).await? => false,
            (true, _) => !is_in_reach && self.is_member(&known).await?,
            (false, None) => true,
            (false, Some(_)) => is_in_reach || self.is_member(&known).await?,
        };
        Ok(if is_theirs { Some(known) } else { by_email })
    }

    async fn is_member(&self, user: &User) -> Result<bool> {
        let key = Member::key_for(self.connected.org.id, user.id);
        Ok(self.door.app.store.get_as_batch::<Member>(&key).await?.is_some())
    }

    fn subject(&self, user_id: Uuid) -> Subject {
        let connection = &self.connected.connection;
        let (org_id, connection_id) = (connection.org_id, connection.id);
        Subject { org_id, connection_id, id: self.employee.subject, user_id }
    }

    /// The id of the account that the subject last signed in to, and that account if it still exists.
    async fn known(&self) -> Result<(Option<Uuid>, Option<User>)> {
        let (store, connection) = (&self.door.app.store, &self.connected.connection);
        let key = Subject::key_for(connection.org_id, connection.id, self.employee.subject);
        match store.get_as_batch::<Subject>(&key).await? {
            Some(Subject { user_id, .. }) => Ok((Some(user_id), store.user(user_id).await?)),
            None => Ok((None, None)),
        }
    }

    /// Any site can link to a connection, and a hostile customer's provider would answer at once with
    /// an account of theirs. The visitor would go on working in that one.
    async fn refuse_unasked_switch(&self, user: Option<&User>) -> Result<()> {
        if !self.is_unasked {
            return Ok(());
        }
        match self.carried.browsers_user(self.door.app).await? {
            Some(present) if user.is_none_or(|user| user.id != present) => Err(Error::Forbidden(
                problem!(ProviderAccountNotAllowed, "error-sso-signed-in-as-another"),
            )),
            _ => Ok(()),
        }
    }

    async fn log_in(&self, user: &User, known_id: Option<Uuid>) -> Result<(Change<'_>, Entry)> {
        let Door { app, requester, .. } = *self.door;
        let Employee { email, name, groups, .. } = &self.employee;
        let enter = async {
            self.connected.require_reach(user)?;
            let way = Way::Connection { org_id: self.connected.org.id, name: name.as_ref() };
            let mut change = match user.email.as_ref() == Some(email) {
                true => ownership::prove(app, requester, user, way, self.carried).await?.change,
                false => Change::by_owner(app, user, requester),
            };
            let candidate = self.candidate(&mut change, known_id).await?;
            let membership =
                joining::unless_full(candidate.arrive(app, &mut change, groups).await)?;
            let entry = self.door.log_in_as_member(&mut change, membership).await?;
            Ok((change, entry))
        };
        failures::log_if_refused(app, requester, user, enter.await).await
    }

    /// It does not count against the network's sign-ups, since a whole office may come on one morning.
    async fn sign_up(&self, known_id: Option<Uuid>) -> Result<(Change<'_>, Entry)> {
        let Door { app, requester, .. } = *self.door;
        let mut user = User {
            email: Some(self.employee.email.clone()),
            email_verified: true,
            name: self.employee.name.clone(),
            ..User::new(Uuid::new_v4(), Provenance::SignUp(Surface::Main), app.now())
        };
        rules::check_invited_sign_up(app, &mut user)?;
        let method = Wish::connection_method(self.connected.org.id);
        app.known_hooks().await?.before_sign_up(app, &mut user, &method, requester, None).await?;
        let actor = Actor::User(user.id);
        let mut change = Change::creating(app, user, actor, Some(requester));
        change.displace(None);
        change.log(EventKind::Signup)?;
        let candidate = self.candidate(&mut change, known_id).await?;
        let membership = candidate.arrive(app, &mut change, &self.employee.groups).await?;
        let tokens = self.door.sign_up(&mut change, Method::Fed, membership).await?;
        Ok((change, Entry::Session(tokens)))
    }

    async fn candidate(
        &self,
        change: &mut Change<'_>,
        known_id: Option<Uuid>,
    ) -> Result<Candidate> {
        let (app, org_id) = (self.door.app, self.connected.org.id);
        let mut candidate =
            Candidate::read(app, org_id, &change.user).await?.ok_or(NO_CONNECTION)?;
        if let Some(former_id) = known_id.filter(|id| *id != change.user.id) {
            candidate.succeed(app, change, former_id).await?;
        }
        Ok(candidate)
    }
}
