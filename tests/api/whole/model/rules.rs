//! What each operation does when it runs alone and nothing fails. `None` is a refusal.

use super::{
    operation::{Action, AdminAction, Code, Id, Name, Operation, Outcome},
    state::{Account, Link, Mail, Session, State, Tokens, Totp},
};

const DONE: Option<Outcome> = Some(Outcome::Done);

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl State {
    pub fn apply(&mut self, id: Id, operation: Operation) -> Option<Outcome> {
        match operation {
            Operation::Register { email, username } => {
                self.sign_up(id, email, username)?;
                self.let_in(id, id, false)
            }
            Operation::SignUpByMailApi { email, username } => match self.keeper_of(email) {
                Some(keeper) => {
                    require(username.and_then(|name| self.holder(name)).is_none())?;
                    self.account(keeper).outbox.insert((email, Mail::AddressTaken));
                    DONE
                }
                None => {
                    self.sign_up(id, email, username)?.must_verify = true;
                    DONE
                }
            },
            Operation::LogIn { name, password } => {
                let owner = self.holder(name)?;
                require(self.account(owner).password == Some(password))?;
                self.let_in(id, owner, false)
            }
            Operation::FinishLogIn { challenge, code } => {
                let owner = self.find(|account| account.challenges.contains(&challenge))?;
                self.account(owner).spend(code)?;
                self.account(owner).challenges.remove(&challenge);
                self.let_in(id, owner, true)
            }
            Operation::Refresh { token } => self.refresh(id, token),
            Operation::AskForReset { email } => self.ask(email, Mail::Reset),
            Operation::AskForLoginLink { email } => self.ask(email, Mail::Login),
            Operation::Verify { link } => self.verify(link),
            Operation::Reset { link } => {
                let (owner, _) = self.open(link, &[Mail::Reset])?;
                self.account(owner).take_over(Some(id));
                self.account(owner).notify()
            }
            Operation::LogInByLink { link } => {
                let (owner, _) = self.open(link, &[Mail::Login])?;
                let account = self.account(owner);
                account.links.remove(&link);
                if !account.is_verified {
                    account.take_over(None);
                }
                self.let_in(id, owner, false)
            }
            Operation::LogInByPasskey { passkey, assertion, signed_at } => {
                let owner = self.find(|it| it.is_open() && it.passkeys.contains(&passkey))?;
                require(signed_at == self.now && self.spent_assertions.insert(assertion))?;
                self.let_in(id, owner, true)
            }
            Operation::SignedIn { token, action } => self.act(id, token, action),
            Operation::Admin { token, action } => {
                self.accounts.get_mut(&self.tokens[&token].account)?.administer(action)
            }
        }
    }

    fn account(&mut self, id: Id) -> &mut Account {
        self.accounts.get_mut(&id).unwrap()
    }

    fn find(&self, is_it: impl Fn(&Account) -> bool) -> Option<Id> {
        self.accounts.iter().find(|(_, account)| is_it(account)).map(|(id, _)| *id)
    }

    /// The holder of an address, unless it would give way.
    fn keeper_of(&self, email: Name) -> Option<Id> {
        self.holder(email).filter(|holder| !self.accounts[holder].is_replaceable())
    }

    fn sign_up(&mut self, id: Id, email: Name, username: Option<Name>) -> Option<&mut Account> {
        require(self.keeper_of(email).is_none())?;
        let rival = username.and_then(|name| self.holder(name));
        require(rival.is_none() || rival == self.holder(email))?;
        self.accounts.retain(|_, account| account.email != email);
        let outbox = [(email, Mail::Verify)].into();
        let account = Account { email, username, password: Some(id), outbox, ..Account::default() };
        Some(self.accounts.entry(id).or_insert(account))
    }

    fn let_in(&mut self, id: Id, owner: Id, has_two_factors: bool) -> Option<Outcome> {
        let (now, account) = (self.now, self.account(owner));
        require(account.is_open())?;
        if account.totp.is_some() && !has_two_factors {
            account.challenges.insert(id);
            return Some(Outcome::SecondFactorNeeded);
        }
        account.has_signed_in = true;
        let session = Session { began_at: now, rotated_at: now, generation: 0, has_two_factors };
        account.sessions.insert(id, session);
        self.tokens
            .insert(id, Tokens { account: owner, session: id, generation: 0, issued_at: now });
        DONE
    }

    fn refresh(&mut self, id: Id, token: Id) -> Option<Outcome> {
        let presented = self.tokens[&token];
        let account = self.accounts.get_mut(&presented.account)?;
        let session = account.sessions.get_mut(&presented.session)?;
        let is_in_grace =
            presented.generation + 1 == session.generation && session.rotated_at == self.now;
        if presented.generation == session.generation {
            (session.generation, session.rotated_at) = (session.generation + 1, self.now);
        } else if !is_in_grace {
            account.sessions.remove(&presented.session);
            (account.pending_email, account.pending_totp) = (None, None);
            return None;
        }
        let issued = Tokens { generation: session.generation, issued_at: self.now, ..presented };
        self.tokens.insert(id, issued);
        DONE
    }

    fn ask(&mut self, email: Name, kind: Mail) -> Option<Outcome> {
        if let Some(holder) = self.holder(email) {
            self.account(holder).outbox.insert((email, kind));
        }
        DONE
    }

    fn open(&self, link: Id, kinds: &[Mail]) -> Option<(Id, Link)> {
        let owner = self.find(|it| !it.is_disabled && it.links.contains_key(&link))?;
        let link = self.accounts[&owner].links[&link];
        kinds.contains(&link.kind).then_some((owner, link))
    }

    fn verify(&mut self, id: Id) -> Option<Outcome> {
        let (owner, link) = self.open(id, &[Mail::Verify, Mail::ConfirmMove])?;
        if self.account(owner).email != link.to {
            require(self.account(owner).pending_email == Some(link.to))?;
            require(self.keeper_of(link.to).is_none())?;
            self.accounts.retain(|_, account| account.email != link.to);
            let account = self.account(owner);
            account.void_links();
            account.notify();
            account.email = link.to;
            account.links.insert(id, link);
        }
        self.account(owner).is_verified = true;
        DONE
    }

    fn act(&mut self, id: Id, token: Id, action: Action) -> Option<Outcome> {
        let (owner, session_id) = self.session_of(token)?;
        if let Action::Rename { username: Some(name) } = action {
            require(self.holder(name).is_none_or(|holder| holder == owner))?;
        }
        let now = self.now;
        let account = self.account(owner);
        let session = account.sessions[&session_id];
        let is_fresh = session.began_at == now;
        let proves_factors = is_fresh && (account.totp.is_none() || session.has_two_factors);
        match action {
            Action::LogOut { all: true } => account.end_sessions(),
            Action::LogOut { all: false } => account.sessions.retain(|id, _| *id != session_id),
            Action::Rename { username } => account.username = username,
            Action::ChangePassword { current } => {
                require(account.password == Some(current))?;
                account.set_password(Some(id));
                account.sessions.insert(session_id, session);
                account.notify();
            }
            Action::ChangeEmail { email } => {
                require(is_fresh && account.email != email)?;
                account.pending_email = Some(email);
                account.outbox.insert((email, Mail::ConfirmMove));
            }
            Action::CreateKey => require(is_fresh && account.keys.insert(id))?,
            Action::RevokeKey { key } => require(account.keys.remove(&key))?,
            Action::BeginTotp => {
                require(is_fresh && account.is_verified && account.totp.is_none())?;
                account.pending_totp = Some((id, now));
            }
            Action::ConfirmTotp { seed, step } => {
                account.pending_totp.take_if(|(offered, _)| *offered == seed)?;
                account.end_sessions();
                account.sessions.insert(session_id, session);
                account.totp =
                    Some(Totp { seed, last_step: step, recovery_set: id, spent: [].into() });
                account.notify();
            }
            Action::DisableTotp { code } => {
                account.spend(code)?;
                account.totp = None;
                account.notify();
            }
            Action::AddPasskey { passkey } => {
                require(account.passkeys.insert(passkey))?;
                account.notify();
            }
            Action::RemovePasskey { passkey } => {
                require(proves_factors && account.passkeys.remove(&passkey))?;
                account.end_sessions();
                account.sessions.insert(session_id, session);
                account.notify();
            }
            Action::Delete => {
                require(is_fresh)?;
                self.accounts.remove(&owner);
            }
        }
        DONE
    }
}

impl Account {
    fn administer(&mut self, action: AdminAction) -> Option<Outcome> {
        match action {
            AdminAction::SetActive(true) => self.is_disabled = false,
            AdminAction::SetActive(false) => {
                self.is_disabled = true;
                self.end_sessions();
            }
            AdminAction::EndSessions => self.end_sessions(),
            AdminAction::RemoveFactors => {
                self.totp = None;
                self.passkeys.clear();
                self.end_sessions();
                self.notify();
            }
        }
        DONE
    }

    fn notify(&mut self) -> Option<Outcome> {
        self.outbox.insert((self.email, Mail::Notice));
        DONE
    }

    fn end_sessions(&mut self) {
        (self.pending_email, self.pending_totp) = (None, None);
        self.sessions.clear();
        self.challenges.clear();
    }

    fn void_links(&mut self) {
        self.pending_email = None;
        self.links.clear();
        self.challenges.clear();
        self.outbox.retain(|(_, kind)| matches!(kind, Mail::Notice | Mail::AddressTaken));
    }

    fn set_password(&mut self, password: Option<Id>) {
        self.password = password;
        self.end_sessions();
        self.void_links();
    }

    /// By the owner of the mailbox. Second factors stay.
    fn take_over(&mut self, password: Option<Id>) {
        self.set_password(password);
        self.keys.clear();
        self.is_verified = true;
    }

    fn spend(&mut self, code: Code) -> Option<()> {
        let totp = self.totp.as_mut()?;
        match code {
            Code::Totp { seed, step } => {
                require(seed == totp.seed && step > totp.last_step)?;
                totp.last_step = step;
                Some(())
            }
            Code::Recovery { set, index } => {
                require(set == totp.recovery_set && totp.spent.insert(index))
            }
        }
    }
}
