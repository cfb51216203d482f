//! What one first-party OAuth client can do. It asks for `offline_access`.

use super::{
    operation::{Api, Id, Outcome},
    rules::{DONE, require},
    state::{Account, State, Tokens, lifetimes},
};
use crate::harness::{DAY, MINUTE};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AppSession {
    /// The session that it came from.
    pub login: Id,
    began_at: i64,
    /// `None` while it is only a code, which ends with the next tick.
    rotated_at: Option<i64>,
    generation: u32,
}

impl AppSession {
    pub fn lasts_until(&self, now: i64, is_strict: bool) -> bool {
        let idle_limit = lifetimes(is_strict, Api::Main).1;
        self.rotated_at.is_some_and(|at| now < (at + idle_limit).min(self.began_at + 30 * DAY))
    }

    pub fn is_code(&self) -> bool {
        self.rotated_at.is_none()
    }
}

impl Account {
    /// False if there was none.
    pub fn withdraw_grant(&mut self) -> bool {
        self.app_sessions.clear();
        std::mem::take(&mut self.has_grant)
    }
}

impl State {
    pub fn authorize(&mut self, id: Id, cookie: Id) -> Option<Outcome> {
        let (now, presented) = (self.now, self.tokens[&cookie]);
        let account = self.accounts.get_mut(&presented.account).filter(|it| it.is_open())?;
        let session = account.sessions.get(&presented.session)?;
        let behind = session.generation - presented.generation;
        require(presented.api == Api::Main)?;
        require(behind == 0 || (behind == 1 && session.rotated_at == now))?;
        account.has_grant = true;
        account.app_sessions.insert(
            id,
            AppSession { login: presented.session, began_at: now, rotated_at: None, generation: 0 },
        );
        DONE
    }

    pub fn redeem(&mut self, id: Id, code: Id) -> Option<Outcome> {
        let owner = self.find(|it| it.is_open() && it.app_sessions.contains_key(&code))?;
        let (now, sessions) = (self.now, &mut self.account(owner).app_sessions);
        if sessions.get_mut(&code)?.rotated_at.replace(now).is_some() {
            sessions.remove(&code);
            return None;
        }
        let tokens =
            Tokens { account: owner, session: code, api: Api::Main, generation: 0, issued_at: now };
        self.app_tokens.insert(id, tokens);
        DONE
    }

    pub fn refresh_as_app(&mut self, id: Id, token: Id) -> Option<Outcome> {
        let (now, presented) = (self.now, self.app_tokens[&token]);
        let account = self.accounts.get_mut(&presented.account).filter(|it| it.is_open())?;
        let session = account.app_sessions.get_mut(&presented.session)?;
        match session.generation - presented.generation {
            0 => (session.generation, session.rotated_at) = (session.generation + 1, Some(now)),
            1 if session.rotated_at == Some(now) => {}
            _ => return account.app_sessions.remove(&presented.session).and(None),
        }
        self.app_tokens
            .insert(id, Tokens { generation: session.generation, issued_at: now, ..presented });
        DONE
    }

    pub fn accepts_from_app(&self, token: Id) -> bool {
        self.app_tokens.get(&token).is_some_and(|tokens| {
            let account = self.accounts.get(&tokens.account);
            self.now < tokens.issued_at + 15 * MINUTE
                && account
                    .is_some_and(|it| it.is_open() && it.app_sessions.contains_key(&tokens.session))
        })
    }
}
