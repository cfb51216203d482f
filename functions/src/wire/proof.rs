//! The body that proves who is adding or removing a factor.

use latchkey_shared::{
    guards::proof::FactorProof,
    values::{Code, Password},
};

use crate::http::{RecoveryCode, TotpCode, json_body};

json_body! {
    pub(crate) struct ProofBody {
        /// Proof while TOTP is off. No proof is needed within five minutes of a full login.
        "password" password: Option<Password>,
        /// Proof while TOTP is on.
        "code" code: Option<TotpCode>,
        /// Proof while TOTP is on.
        "recoveryCode" recovery_code: Option<RecoveryCode>,
    }
}

impl From<ProofBody> for FactorProof {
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
