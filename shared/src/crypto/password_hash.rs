//! Argon2id, off the async threads and with a cap on how many hashes run at once.
//!
//! `argon2` makes every hash that is stored. The [`Kernel`] checks those of the current cost.

use std::{
    num::NonZero,
    sync::{Arc, Mutex, PoisonError},
};

use argon2::{Algorithm, Argon2, Block, MIN_SALT_LEN, Params, PasswordVerifier, Version};
use base64::{Engine, prelude::BASE64_STANDARD_NO_PAD};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::{
    ImportedHash,
    argon2_cost::{LANES, MEMORY_KIB, PASSES},
    kernel::Kernel,
};
use crate::{
    Error, Result,
    net::deadline,
    values::{NewPassword, Password},
};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "scheme", content = "hash", rename_all = "snake_case")]
pub(crate) enum PasswordHash {
    /// Made here: a PHC string, of the password in NFC.
    Argon2id(String),
    /// Made elsewhere, and replaced at the first sign-in.
    Imported(ImportedHash),
}

impl PasswordHash {
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Argon2id(phc) => phc,
            Self::Imported(hash) => hash.as_str(),
        }
    }

    pub(crate) fn salt_at_current_cost(&self) -> Option<Salt> {
        let Self::Argon2id(phc) = self else { return None };
        let (salt, _) = phc.strip_prefix(&phc_prefix())?.split_once('$')?;
        Some(Salt(salt.to_owned()))
    }
}

/// In Base64, as a PHC string has it.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Salt(String);

/// A password's hash from the [`Kernel`]. It is only ever compared with a stored hash, never
/// stored.
pub(crate) struct Candidate(String);

impl Candidate {
    fn matches(&self, stored: &PasswordHash) -> bool {
        matches!(stored, PasswordHash::Argon2id(phc) if super::same_bytes(self.0.as_bytes(), phc.as_bytes()))
    }
}

pub(crate) enum Verdict {
    Wrong,
    /// `upgrade` should replace a hash of another scheme or cost.
    Right {
        upgrade: Option<PasswordHash>,
    },
}

pub(crate) struct Hasher {
    slots: Arc<Semaphore>,
    /// Kept between hashes: faulting in 19 MiB takes over half as long as hashing does.
    spare_memory: Arc<Mutex<Vec<Memory>>>,
}

/// Argon2's working memory. Each field is allocated at its first use.
#[derive(Default)]
struct Memory {
    for_making: Vec<Block>,
    for_checking: Option<Kernel>,
}

impl Hasher {
    pub(crate) fn new() -> Self {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        Self { slots: Arc::new(Semaphore::new(cores.min(8))), spare_memory: Arc::default() }
    }

    /// Gets the memory of the first check ready.
    pub(crate) async fn warm_up(&self) -> Result<()> {
        self.run(|memory| Kernel::warm().map(|kernel| memory.for_checking = Some(kernel))).await
    }

    pub(crate) async fn hash(&self, password: &NewPassword) -> Result<PasswordHash> {
        self.adopt(password.password()).await
    }

    /// For a password that was chosen under another system's rules.
    pub(crate) async fn adopt(&self, password: &Password) -> Result<PasswordHash> {
        let password = password.clone();
        self.run(move |memory| hash(&password, memory)).await
    }

    /// Hashes ahead of [`Self::verify`], under the salt that the stored hash probably has. With no
    /// salt it takes just as long. `None` if no slot is free, or on a failure, which `verify` will
    /// then report.
    pub(crate) async fn head_start(
        &self,
        password: &Password,
        salt: Option<&Salt>,
    ) -> Option<Candidate> {
        let slot = Arc::clone(&self.slots).try_acquire_owned().ok()?;
        let (password, salt) = (password.clone(), salt.cloned());
        self.run_in(slot, move |memory| candidate(&password, salt.as_ref(), memory)).await.ok()
    }

    /// A head start that matches ends the check. Otherwise the password is hashed again, even with
    /// no stored hash, so that timing shows neither whether the account exists nor whether its salt
    /// was known.
    pub(crate) async fn verify(
        &self,
        password: &Password,
        stored: Option<&PasswordHash>,
        head_start: Option<&Candidate>,
    ) -> Result<Verdict> {
        if head_start.zip(stored).is_some_and(|(candidate, stored)| candidate.matches(stored)) {
            return Ok(Verdict::Right { upgrade: None });
        }
        if matches!(stored, Some(PasswordHash::Imported(_))) {
            deadline::allow_longest();
        }
        let (password, stored) = (password.clone(), stored.cloned());
        self.run(move |memory| verify(&password, stored.as_ref(), memory)).await
    }

    async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Memory) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let slot = Arc::clone(&self.slots).acquire_owned().await;
        self.run_in(slot.map_err(Error::internal("the hasher is closed"))?, work).await
    }

    async fn run_in<T: Send + 'static>(
        &self,
        slot: OwnedSemaphorePermit,
        work: impl FnOnce(&mut Memory) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let spare = Arc::clone(&self.spare_memory);
        let task = tokio::task::spawn_blocking(move || {
            let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
            let mut memory = spare().pop().unwrap_or_default();
            let result = work(&mut memory);
            spare().push(memory);
            // Released here, not by the request: a request that times out leaves its hash running.
            drop(slot);
            result
        });
        task.await.map_err(Error::internal("hashing was cut short"))?
    }
}

fn verify(
    password: &Password,
    stored: Option<&PasswordHash>,
    memory: &mut Memory,
) -> Result<Verdict> {
    let salt = stored.and_then(PasswordHash::salt_at_current_cost);
    // Made whatever is stored, so that a cheap hash never answers faster than none.
    let candidate = candidate(password, salt.as_ref(), memory)?;
    let is_right = match stored {
        None => false,
        Some(stored) if salt.is_some() => candidate.matches(stored),
        Some(PasswordHash::Imported(imported)) => imported.matches(password)?,
        Some(PasswordHash::Argon2id(phc)) => Argon2::default()
            .verify_password(password.composed().expose_secret().as_bytes(), phc.as_str())
            .is_ok(),
    };
    if !is_right {
        return Ok(Verdict::Wrong);
    }
    Ok(Verdict::Right { upgrade: salt.is_none().then(|| hash(password, memory)).transpose()? })
}

fn candidate(password: &Password, salt: Option<&Salt>, memory: &mut Memory) -> Result<Candidate> {
    let salt = salt.and_then(|salt| BASE64_STANDARD_NO_PAD.decode(&salt.0).ok());
    let decoy = super::random::<16>()?;
    let salt = salt.as_deref().filter(|salt| salt.len() >= MIN_SALT_LEN).unwrap_or(&decoy);
    let kernel = match &mut memory.for_checking {
        Some(kernel) => kernel,
        none => none.insert(Kernel::new()?),
    };
    let digest = kernel.digest(password.composed().expose_secret().as_bytes(), salt)?;
    Ok(Candidate(phc_string(salt, &digest)))
}

fn hash(password: &Password, memory: &mut Memory) -> Result<PasswordHash> {
    let salt = super::random::<16>()?;
    let digest = digest(password.composed().expose_secret().as_bytes(), &salt, memory)?;
    Ok(PasswordHash::Argon2id(phc_string(&salt, &digest)))
}

fn digest(password: &[u8], salt: &[u8], memory: &mut Memory) -> Result<[u8; 32]> {
    let params =
        Params::new(MEMORY_KIB, PASSES, LANES, None).map_err(Error::internal("bad Argon2 cost"))?;
    memory.for_making.resize(params.block_count(), Block::new());
    let mut digest = [0; 32];
    Argon2::new(Algorithm::Argon2id, Version::V0x13, params)
        .hash_password_into_with_memory(password, salt, &mut digest, &mut memory.for_making)
        .map_err(Error::internal("hashing failed"))?;
    Ok(digest)
}

fn phc_string(salt: &[u8], digest: &[u8]) -> String {
    let encode = |bytes: &[u8]| BASE64_STANDARD_NO_PAD.encode(bytes);
    format!("{}{}${}", phc_prefix(), encode(salt), encode(digest))
}

fn phc_prefix() -> String {
    format!("$argon2id$v=19$m={MEMORY_KIB},t={PASSES},p={LANES}$")
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(24))]

        /// Several in a row, since each finds the last one's data in the kernel's memory.
        #[test]
        fn the_kernel_agrees_with_argon2(
            inputs in vec((vec(any::<u8>(), 0..1024), vec(any::<u8>(), MIN_SALT_LEN..=64)), 1..4),
            is_warm: bool,
        ) {
            let mut kernel = if is_warm { Kernel::warm() } else { Kernel::new() }.unwrap();
            let mut memory = Memory::default();
            for (password, salt) in inputs {
                let expected = digest(&password, &salt, &mut memory).unwrap();
                prop_assert_eq!(kernel.digest(&password, &salt).unwrap(), expected);
            }
        }
    }
}
