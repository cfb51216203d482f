//! What a client can ask for, and how it can turn out.

use crate::harness::Reply;

/// Numbers the operations. Whatever one makes (an account, a password, a session, a token, a key)
/// is known by that number, to the client and the model alike.
pub type Id = u32;
pub type Name = &'static str;
/// In place of the address of an account that has none.
pub const NO_EMAIL: Name = "";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Api {
    Main,
    Username,
    Mail,
}

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Register {
        email: Name,
        username: Option<Name>,
    },
    SignUpByMailApi {
        email: Name,
        username: Option<Name>,
    },
    SignUpByUsernameApi {
        name: Name,
    },
    LogIn {
        api: Api,
        name: Name,
        password: Id,
    },
    FinishLogIn {
        challenge: Id,
        code: Code,
    },
    /// On the API that issued the token.
    Refresh {
        token: Id,
        has_key: bool,
    },
    LogOutByRefreshToken {
        token: Id,
    },
    Undo {
        link: Id,
    },
    SignEveryoneOut,
    AskForReset {
        email: Name,
    },
    AskForLoginLink {
        email: Name,
    },
    Verify {
        link: Id,
        password: Id,
    },
    Reset {
        link: Id,
    },
    LogInByLink {
        link: Id,
    },
    LogInByPasskey {
        passkey: Id,
        assertion: Id,
        signed_at: i64,
    },
    /// The OAuth client's steps. The browser's cookie is the refresh token from `token`.
    Authorize {
        token: Id,
    },
    Redeem {
        code: Id,
    },
    RefreshAsApp {
        token: Id,
    },
    /// With the access token from `token`.
    SignedIn {
        token: Id,
        action: Action,
    },
    /// On the account that `token` was issued for.
    Admin {
        token: Id,
        action: AdminAction,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    LogOut { all: bool },
    Rename { username: Option<Name> },
    ChangePassword { current: Id },
    ChangeEmail { email: Name },
    CreateKey,
    RevokeKey { key: Id },
    WithdrawGrant,
    BeginTotp,
    ConfirmTotp { seed: Id, step: i64 },
    DisableTotp { code: Code },
    AddPasskey { passkey: Id },
    RemovePasskey { passkey: Id },
    Delete,
}

#[derive(Clone, Copy, Debug)]
pub enum AdminAction {
    SetActive(bool),
    EndSessions,
    RemoveFactors,
    RevokeKeys,
    SetEmail(Name),
    Recover(Option<Name>),
}

#[derive(Clone, Copy, Debug)]
pub enum Code {
    Totp { seed: Id, step: i64 },
    Recovery { set: Id, index: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Done,
    SecondFactorNeeded,
    Refused,
    Unknown,
}

impl Operation {
    pub fn name(&self) -> String {
        let text = match self {
            Self::SignedIn { action, .. } => format!("{action:?}"),
            Self::Admin { action, .. } => format!("{action:?}"),
            other => format!("{other:?}"),
        };
        text.split([' ', '(']).next().unwrap().to_owned()
    }
}

impl Outcome {
    pub fn of(reply: &Reply) -> Outcome {
        match reply.status {
            200..300 => Outcome::Done,
            302 if reply.returned().contains_key("code") => Outcome::Done,
            503 => Outcome::Unknown,
            _ if reply.json["error"] == "MFA_REQUIRED" => Outcome::SecondFactorNeeded,
            _ => Outcome::Refused,
        }
    }
}
