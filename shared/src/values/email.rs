use unicode_normalization::UnicodeNormalization;

super::text_type! {
    /// An address in its one spelling: lower case, with the domain in Punycode.
    Email
}

impl Email {
    pub const MAX_CHARS: usize = 254;

    pub fn parse(text: &str) -> Result<Self, String> {
        let too_long = || format!("Email must be at most {} characters", Self::MAX_CHARS);
        let malformed = || "Invalid email address".to_owned();
        let text = text.trim();
        if text.chars().count() > Self::MAX_CHARS {
            return Err(too_long());
        }
        // NFKC folds full-width letters into their plain twins.
        let text: String = text.nfkc().collect();
        let (local, domain) = text.split_once('@').ok_or_else(malformed)?;
        if !local.is_ascii() {
            return Err("Email can have only ASCII characters before the @: \
                        mail cannot be sent to other addresses"
                .to_owned());
        }
        let domain = idna::domain_to_ascii_strict(domain).map_err(|_| malformed())?;
        if !is_dot_atom(local) || !domain.contains('.') || domain.ends_with('.') {
            return Err(malformed());
        }
        let email = format!("{}@{domain}", local.to_ascii_lowercase());
        if email.len() > Self::MAX_CHARS {
            return Err(too_long());
        }
        Ok(Self(email))
    }

    pub(crate) fn local_part(&self) -> &str {
        self.0.split('@').next().unwrap_or_default()
    }
}

/// RFC 5322's unquoted local part. `=?` is left out: mail software decodes it as an encoded
/// word, and so would deliver to an address other than the one we record as proved.
fn is_dot_atom(local: &str) -> bool {
    let is_atom_char = |c: char| c.is_ascii_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(c);
    !local.contains("=?")
        && local.split('.').all(|atom| !atom.is_empty() && atom.chars().all(is_atom_char))
}
