//! The first proof of an address. Whoever set the account up had not shown that it is theirs.
//!
//! | Whoever proves it | The account | Then |
//! |---|---|---|
//! | Also shows that they set it up | | Nothing goes |
//! | Does not | Is a sign-up that never had a session | A new account replaces it |
//! | Does not | Is any other | Its ways in go, but for the one that they used. Its data stays |

use serde_json::Value;
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    flows::providers::identities,
    guards::{change::Change, second_factor, session::Carried},
    net::provider::Person,
    problem,
    records::{Actor, Basis, EventKind, Identity, MailKind, Stamp, User, Wish},
    values::{Name, Requester},
};

#[derive(Clone, Copy)]
pub(crate) enum Way<'a> {
    VerificationLink {
        gave_password: bool,
    },
    /// A sign-in link, or the code in its mail.
    SignInLink {
        gave_password: bool,
    },
    Reset,
    Provider {
        name: &'a str,
        person: &'a Person,
        hook_data: Option<&'a Value>,
    },
    /// The connection of the organisation that has verified the address's domain.
    Connection {
        org_id: Uuid,
        name: Option<&'a Name>,
    },
}

pub(crate) struct Proved<'a> {
    /// The change to the account, or the one that creates its replacement.
    pub(crate) change: Change<'a>,
    pub(crate) may_have_been_a_strangers: bool,
}

/// Begins the change of every flow whose caller has shown that the address of `user` is theirs.
pub(crate) async fn prove<'a>(
    app: &'a Latchkey,
    requester: &'a Requester,
    user: &User,
    way: Way<'_>,
    carried: Carried<'_>,
) -> Result<Proved<'a>> {
    let mut change = Change::by_owner(app, user, requester);
    if !way.is_first_proof_for(user) {
        return Ok(Proved { change, may_have_been_a_strangers: false });
    }
    let may_have_been_a_strangers =
        way.needs_a_session(user, carried) && !carried.is_of(app, user).await?;
    if may_have_been_a_strangers {
        match user.is_replaceable() {
            true => change = Box::pin(replacement(app, requester, user, way)).await?,
            false => remove_ways_in(app, &mut change, way).await?,
        }
        tell_what_went(&mut change, user, way)?;
    }
    mark_proved(&mut change.user);
    if !user.email_verified {
        change.log(EventKind::EmailVerified)?;
    }
    Ok(Proved { change, may_have_been_a_strangers })
}

/// For a session that links a provider which vouches for the email. Nothing goes, as for any proof
/// that comes with a session.
pub(crate) fn prove_in_session(change: &mut Change<'_>) {
    if change.user.awaits_proof() {
        mark_proved(&mut change.user);
    }
}

/// For an account whose email its organisation may have given to someone new. Its data stays.
pub(crate) async fn hand_over(app: &Latchkey, change: &mut Change<'_>, org_id: Uuid) -> Result<()> {
    let had = change.user.clone();
    // If they stayed, their holder would come in too. If they went, a provider could bypass them.
    if second_factor::is_required(app, &had) && !app.store.live_passkeys(&had).await?.is_empty() {
        return Err(Error::Conflict(problem!(EmailTaken, "error-scim-former-passkeys")));
    }
    if had.has_password_here_or_at_cognito() {
        change.log(EventKind::PasswordRemoved)?;
    }
    had.identities.iter().try_for_each(|it| identities::tell_of_suspect(change, it))?;
    remove_ways_in(app, change, Way::Connection { org_id, name: None }).await
}

fn mark_proved(user: &mut User) {
    user.mark_verified();
    user.settle_unvouched_identities(&Basis::OwnsAddress);
}

impl Way<'_> {
    /// Whether only a session of the account would keep this proof from removing its ways in.
    pub(crate) fn needs_a_session(self, user: &User, carried: Carried<'_>) -> bool {
        self.is_first_proof_for(user) && !self.shows_who_set_up(user) && !carried.signed_up(user)
    }

    fn is_first_proof_for(self, user: &User) -> bool {
        // An earlier release's import does not say whether an admin verified it or its user moved it.
        let is_in_doubt = !user.is_sign_up() && user.has_unvouched_identity();
        user.awaits_proof() || (matches!(self, Self::Reset) && is_in_doubt)
    }

    /// Whether this proof also shows who set the account up. One person makes a sign-up, but an
    /// import's password and identities may belong to different people.
    fn shows_who_set_up(self, user: &User) -> bool {
        let is_prover = |identity: &Identity| identity.is_unvouched() && self.is_by(identity);
        let has_no_other_way_in = !user.has_unvouched_identity() && !user.has_only_admins_word;
        match self {
            _ if self.gave_password() => user.is_sign_up() || has_no_other_way_in,
            // The link's mail says that it confirms a password, and `strict` asks for that
            // password.
            Self::VerificationLink { .. } => has_no_other_way_in,
            Self::Provider { .. } => user.is_sign_up() && user.identities.iter().any(is_prover),
            Self::SignInLink { .. } | Self::Reset | Self::Connection { .. } => false,
        }
    }

    fn gave_password(self) -> bool {
        match self {
            Self::VerificationLink { gave_password } | Self::SignInLink { gave_password } => {
                gave_password
            }
            Self::Reset | Self::Provider { .. } | Self::Connection { .. } => false,
        }
    }

    fn is_by(self, identity: &Identity) -> bool {
        matches!(self, Self::Provider { person, .. } if person.id == identity.id)
    }
}

/// The replacement gets a new id, since the app may have tied the stranger's choices to the old
/// one.
async fn replacement<'a>(
    app: &'a Latchkey,
    requester: &'a Requester,
    old: &User,
    way: Way<'_>,
) -> Result<Change<'a>> {
    let (method, name, hook_data) = match way {
        Way::Provider { name, person, hook_data } => {
            (format!("provider:{name}"), person.name.clone(), hook_data)
        }
        Way::Connection { org_id, name } => (Wish::connection_method(org_id), name.cloned(), None),
        Way::Reset => ("password".to_owned(), None, None),
        Way::VerificationLink { .. } | Way::SignInLink { .. } => ("link".to_owned(), None, None),
    };
    let mut user = User {
        email: old.email.clone(),
        email_verified: true,
        name,
        must_verify: old.must_verify,
        replaces: Some(old.id),
        ..User::new(Uuid::new_v4(), old.provenance, app.now())
    };
    // Copy the admin's edits twice: before the hooks so that they see them, and after so that they
    // cannot override them.
    const UNFIT: &str = "a hook's grants do not fit beside an admin's";
    user.copy_admins_edits(old).map_err(Error::internal(UNFIT))?;
    app.known_hooks().await?.before_sign_up(app, &mut user, &method, requester, hook_data).await?;
    user.copy_admins_edits(old).map_err(Error::internal(UNFIT))?;
    let actor = Actor::User(user.id);
    let mut change = Change::creating(app, user, actor, Some(requester));
    change.displace(Some(old.clone()));
    change.log(EventKind::Signup)?;
    Ok(change)
}

async fn remove_ways_in(app: &Latchkey, change: &mut Change<'_>, way: Way<'_>) -> Result<()> {
    let user = &mut change.user;
    user.identities.retain(|identity| way.is_by(identity));
    if way.gave_password() {
        user.end_sessions();
        user.void_links(change.now);
    } else {
        user.replace_password(None, change.now);
    }
    user.password_reset_at = Some(change.now);
    user.has_inherited_profile = user.is_sign_up() && user.has_profile();
    // The account has passkeys only if it once counted as verified. Required ones stay, so that a
    // mailbox alone cannot bypass them.
    if !second_factor::is_required(app, user) && !app.store.live_passkeys(user).await?.is_empty() {
        user.passkey_stamp = Stamp::new();
        change.log(EventKind::PasskeyRemoved)?;
        change.mail(MailKind::FactorRemoved)?;
    }
    change.revoke_api_keys()
}

fn tell_what_went(change: &mut Change<'_>, had: &User, way: Way<'_>) -> Result<()> {
    // A reset has a notice of its own.
    if had.has_password_here_or_at_cognito() && !way.gave_password() && !matches!(way, Way::Reset) {
        change.log(EventKind::PasswordRemoved)?;
        change.mail(MailKind::PasswordRemoved)?;
    }
    let mut removed = had.identities.iter().filter(|identity| !way.is_by(identity));
    removed.try_for_each(|identity| identities::tell_of_suspect(change, identity))
}
