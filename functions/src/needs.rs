//! What a function needs of the stack. `scripts/generate.sh` writes it into `template.yaml`.

#[derive(Clone, Copy)]
pub enum Memory {
    /// 256 MB.
    Least,
    /// 512 MB. Lambda gives CPU in step with memory, and an RSA signature needs some.
    Signing,
    /// The stack's `HashingMemory`, for a function that may hash a password.
    Hashing,
}

/// Something that a function's role allows. It allows nothing else.
///
/// A right without fields is the managed policy of that name in `template.yaml`.
#[derive(Clone, Copy, Debug)]
pub enum Right {
    /// Read the public keys, and a user together with a session or an API key.
    CheckTokens,
    /// Make an admin's account and credential a condition of a change.
    CheckAdminsRight,
    /// Read the private keys and the hooks.
    SignTokens,
    /// Change a membership along with its account. It is only for a function that may put any item anyway.
    JoinOrgs,
    ReadRootSecret,
    ReadProviders,
    ReadClients,
    /// Keep the rate limits.
    CountAttempts,
    /// Any item of the accounts table.
    Accounts(&'static [Action]),
    /// Only the items with these partition keys. A key may end in `*`.
    AccountsAt(&'static [&'static str], &'static [Action]),
    /// Like `AccountsAt`, in the keys table.
    KeysAt(&'static [&'static str], &'static [Action]),
    /// Query the accounts table's index.
    QueryLists,
}

/// A DynamoDB action. IAM judges a transaction by the `Put`, `Update`, `Delete` and `ConditionCheck` in it.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    Get,
    BatchGet,
    Query,
    Put,
    Update,
    Delete,
    ConditionCheck,
}

impl Action {
    pub fn in_iam(self) -> &'static str {
        match self {
            Self::Get => "dynamodb:GetItem",
            Self::BatchGet => "dynamodb:BatchGetItem",
            Self::Query => "dynamodb:Query",
            Self::Put => "dynamodb:PutItem",
            Self::Update => "dynamodb:UpdateItem",
            Self::Delete => "dynamodb:DeleteItem",
            Self::ConditionCheck => "dynamodb:ConditionCheckItem",
        }
    }
}
