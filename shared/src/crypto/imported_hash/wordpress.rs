//! What WordPress does to a password before, or in place of, bcrypt.

use aws_lc_rs::hmac;
use base64::{Engine, prelude::BASE64_STANDARD};
use data_encoding::{BitOrder, Specification};
use md5::{Digest, Md5};
use secrecy::SecretString;

use super::{Kdf, Scheme};

const ALPHABET: &str = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// Its forms hash a password trimmed, and with a backslash before each quote and backslash.
pub(super) fn as_posted(typed: &str) -> SecretString {
    let trimmed = typed.trim_matches([' ', '\t', '\n', '\r', '\x0b']);
    trimmed.replace('\\', "\\\\").replace('\'', "\\'").replace('"', "\\\"").into()
}

pub(super) fn prehash(password: &[u8]) -> String {
    BASE64_STANDARD.encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA384, b"wp-sha384"), password))
}

/// After `$P$`: one character of cost, eight of salt and 22 of key.
pub(super) fn parse_phpass(text: &str) -> Option<Scheme> {
    let (cost, rest) = text.split_at_checked(1)?;
    let (salt, key) = rest.split_at_checked(8).filter(|(_, key)| key.len() == 22)?;
    let cost = u32::try_from(ALPHABET.find(cost)?).ok().filter(|cost| *cost >= 7)?;
    let mut base64 = Specification::new();
    (base64.symbols, base64.bit_order) = (ALPHABET.to_owned(), BitOrder::LeastSignificantFirst);
    let key = base64.encoding().ok()?.decode(key.as_bytes()).ok()?;
    Some(Scheme::Derived { function: Kdf::Phpass(cost), salt: salt.into(), key })
}

pub(super) fn phpass(password: &[u8], salt: &[u8], cost: u32) -> Vec<u8> {
    let round = |start: &[u8]| Md5::new().chain_update(start).chain_update(password).finalize();
    (0..1_u64 << cost).fold(round(salt), |digest, _| round(&digest)).to_vec()
}
