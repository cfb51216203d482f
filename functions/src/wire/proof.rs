//! The body that proves who is making a sensitive change.

use latchkey_shared::{
    Result,
    guards::proof::Proof,
    values::{Code, Password},
};
use serde_json::{Map, Value};

use crate::http::{JsonBody, RecoveryCode, Request, TotpCode, json_body};

json_body! {
    pub(crate) struct ProofBody {
        /// Proof while TOTP is off. No proof is needed within five minutes of a full sign-in.
        "password" password: Option<Password>,
        /// Proof while TOTP is on.
        "code" code: Option<TotpCode>,
        /// Proof while TOTP is on.
        "recoveryCode" recovery_code: Option<RecoveryCode>,
    }
}

/// The proof in a body that has other fields too.
pub(crate) struct WithProof<T>(pub(crate) T, pub(crate) Proof);

impl<T: JsonBody> JsonBody for WithProof<T> {
    fn parse(object: &Map<String, Value>, request: &Request<'_>) -> Result<Self> {
        <(T, ProofBody)>::parse(object, request).map(|(body, proof)| Self(body, proof.into()))
    }

    fn schema() -> Value {
        <(T, ProofBody)>::schema()
    }
}

impl From<ProofBody> for Proof {
    fn from(body: ProofBody) -> Self {
        Self { password: body.password, code: one_code(body.code, body.recovery_code) }
    }
}

/// One request is one guess: given both, only the TOTP code is tried.
pub(crate) fn one_code(
    code: Option<TotpCode>,
    recovery_code: Option<RecoveryCode>,
) -> Option<Code> {
    code.map(|TotpCode(code)| code).or(recovery_code.map(|RecoveryCode(code)| code))
}
