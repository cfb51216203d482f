//! What a user's item says of who owns its address. `flows::sign_up::ownership` acts on it.

use serde::{Deserialize, Serialize};

use super::{Provenance, User};
use crate::records::{Basis, Identity};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Field {
    Email,
    Username,
    Name,
    Phone,
    Metadata,
    Role,
    Groups,
    AppMetadata,
}

impl User {
    pub(crate) fn is_sign_up(&self) -> bool {
        matches!(self.provenance, Provenance::SignUp(_))
    }

    /// Anyone can sign up with anyone's address, so an account that has shown nothing more
    /// gives way to the next person who asks for that address.
    pub(crate) fn is_replaceable(&self) -> bool {
        self.is_sign_up() && self.has_unverified_email() && self.is_active && !self.has_signed_in
    }

    /// Whether whoever made the account typed its address, and has shown nothing more.
    pub(crate) fn only_claims_its_address(&self) -> bool {
        self.is_sign_up()
            && self.has_unverified_email()
            && !self.set_by_admin.contains(&Field::Email)
    }

    /// An admin can say that the address is verified, but not that an unvouched identity is its owner's.
    pub(crate) fn awaits_proof(&self) -> bool {
        let came_with_address =
            |it: &Identity| it.is_unvouched() && (!self.is_sign_up() || it.email == self.email);
        self.has_unverified_email() || self.identities.iter().any(came_with_address)
    }

    pub(crate) fn mark_verified(&mut self) {
        (self.email_verified, self.sign_up_browser) = (self.email.is_some(), None);
        self.set_by_admin.clear();
        if let Some(wanted) = self.wanted_username.take() {
            self.username.get_or_insert(wanted);
        }
    }

    pub(crate) fn settle_unvouched_identities(&mut self, basis: &Basis) {
        for identity in self.identities.iter_mut().filter(|identity| identity.is_unvouched()) {
            identity.basis = basis.clone();
        }
    }

    /// For an admin's change from `before`.
    pub(crate) fn note_admins_edits(&mut self, before: &Self) {
        let edits = [
            (Field::Email, self.email != before.email || before.email_verified),
            (Field::Username, self.username != before.username),
            (Field::Name, self.name != before.name),
            (Field::Phone, self.phone != before.phone),
            (Field::Metadata, self.metadata != before.metadata),
            (Field::Role, self.role != before.role),
            (Field::Groups, self.groups != before.groups),
            (Field::AppMetadata, self.app_metadata != before.app_metadata),
        ];
        for (field, is_edited) in edits {
            if is_edited && self.has_unverified_email() && !self.set_by_admin.contains(&field) {
                self.set_by_admin.push(field);
            }
        }
    }

    pub(crate) fn copy_admins_edits(&mut self, from: &Self) {
        for field in &from.set_by_admin {
            match field {
                Field::Email => self.email.clone_from(&from.email),
                Field::Username => self.username.clone_from(&from.username),
                Field::Name => self.name.clone_from(&from.name),
                Field::Phone => self.phone.clone_from(&from.phone),
                Field::Metadata => self.metadata.clone_from(&from.metadata),
                Field::Role => self.role.clone_from(&from.role),
                Field::Groups => self.groups.clone_from(&from.groups),
                Field::AppMetadata => self.app_metadata.clone_from(&from.app_metadata),
            }
        }
    }
}
