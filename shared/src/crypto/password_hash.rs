//! Argon2id, off the async threads and with a cap on how many hashes run at once.

use std::{
    num::NonZero,
    sync::{Arc, Mutex, PoisonError},
};

use argon2::{Algorithm, Argon2, Block, Params, PasswordVerifier, Version};
use base64::{Engine, prelude::BASE64_STANDARD_NO_PAD};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use tokio::sync::Semaphore;

use super::ImportedHash;
use crate::{
    Error, Result,
    net::deadline,
    values::{NewPassword, Password},
};

// OWASP's minimum for Argon2id. Raise these and each hash is replaced at its next login.
const MEMORY_KIB: u32 = 19 * 1024;
const PASSES: u32 = 2;
const LANES: u32 = 1;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "scheme", content = "hash", rename_all = "snake_case")]
pub(crate) enum PasswordHash {
    /// Made here: a PHC string, of the password in NFC.
    Argon2id(String),
    /// Made elsewhere, and replaced at the first login.
    Imported(ImportedHash),
}

impl PasswordHash {
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Argon2id(phc) => phc,
            Self::Imported(hash) => hash.as_str(),
        }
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
    spare_memory: Arc<Mutex<Vec<Vec<Block>>>>,
}

impl Hasher {
    pub(crate) fn new() -> Self {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        Self { slots: Arc::new(Semaphore::new(cores.min(8))), spare_memory: Arc::default() }
    }

    pub(crate) async fn hash(&self, password: &NewPassword) -> Result<PasswordHash> {
        self.adopt(password.password()).await
    }

    /// For a password that was chosen under another system's rules.
    pub(crate) async fn adopt(&self, password: &Password) -> Result<PasswordHash> {
        let password = password.clone();
        self.run(move |memory| hash(&password, memory)).await
    }

    /// With no stored hash it does the same work, so that timing does not tell accounts apart.
    pub(crate) async fn verify(
        &self,
        password: &Password,
        stored: Option<&PasswordHash>,
    ) -> Result<Verdict> {
        if matches!(stored, Some(PasswordHash::Imported(_))) {
            deadline::allow_for_a_slow_hash();
        }
        let (password, stored) = (password.clone(), stored.cloned());
        self.run(move |memory| match stored {
            Some(stored) => verify(&password, &stored, memory),
            None => hash(&password, memory).map(|_| Verdict::Wrong),
        })
        .await
    }

    async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Vec<Block>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let slot = Arc::clone(&self.slots).acquire_owned().await;
        let slot = slot.map_err(Error::internal("the hasher is closed"))?;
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

fn verify(password: &Password, stored: &PasswordHash, memory: &mut Vec<Block>) -> Result<Verdict> {
    let phc = match stored {
        PasswordHash::Argon2id(phc) => phc,
        PasswordHash::Imported(imported) => {
            // Made for a wrong password too, so that a cheap hash never answers faster than none.
            let upgrade = Some(hash(password, memory)?);
            let is_right = imported.matches(password)?;
            return Ok(if is_right { Verdict::Right { upgrade } } else { Verdict::Wrong });
        }
    };
    if let Some(salt) = salt_at_current_cost(phc) {
        let is_right =
            super::same_bytes(phc_string(password, &salt, memory)?.as_bytes(), phc.as_bytes());
        return Ok(if is_right { Verdict::Right { upgrade: None } } else { Verdict::Wrong });
    }
    let composed = password.composed();
    if Argon2::default().verify_password(composed.expose_secret().as_bytes(), phc.as_str()).is_err()
    {
        return Ok(Verdict::Wrong);
    }
    Ok(Verdict::Right { upgrade: Some(hash(password, memory)?) })
}

fn hash(password: &Password, memory: &mut Vec<Block>) -> Result<PasswordHash> {
    phc_string(password, &super::random::<16>()?, memory).map(PasswordHash::Argon2id)
}

fn phc_string(password: &Password, salt: &[u8], memory: &mut Vec<Block>) -> Result<String> {
    let params =
        Params::new(MEMORY_KIB, PASSES, LANES, None).map_err(Error::internal("bad Argon2 cost"))?;
    memory.resize(params.block_count(), Block::new());
    let mut output = [0; 32];
    Argon2::new(Algorithm::Argon2id, Version::V0x13, params)
        .hash_password_into_with_memory(
            password.composed().expose_secret().as_bytes(),
            salt,
            &mut output,
            memory,
        )
        .map_err(Error::internal("hashing failed"))?;
    let encode = |bytes: &[u8]| BASE64_STANDARD_NO_PAD.encode(bytes);
    Ok(format!("{}{}${}", phc_prefix(), encode(salt), encode(&output)))
}

fn phc_prefix() -> String {
    format!("$argon2id$v=19$m={MEMORY_KIB},t={PASSES},p={LANES}$")
}

fn salt_at_current_cost(phc: &str) -> Option<Vec<u8>> {
    let (salt, _) = phc.strip_prefix(&phc_prefix())?.split_once('$')?;
    BASE64_STANDARD_NO_PAD.decode(salt).ok()
}
