use schemars::{JsonSchema, Schema};
use serde::Serialize;
use serde_json::{Value, json};

// Callers decide by these, so a released one keeps its name and its meaning. Two errors that share a
// message, so as to hide which of them happened, must share a reason too.
/// Why a request was refused, or what is wrong with a field. Later releases may add more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schemars(transform = as_one_enum)]
pub enum Reason {
    // The request as a whole.
    /// One or more fields are wrong, and `details.fieldReasons` says how.
    InvalidFields,
    /// The body cannot be read as what the route takes.
    InvalidBody,
    /// The body is larger than any route takes.
    BodyTooLarge,
    /// No route has this path.
    RouteNotFound,
    /// The path takes other methods.
    MethodNotAllowed,
    /// The request needs an `Origin` that the stack allows.
    OriginNotAllowed,
    /// A rate limit was reached. See `Retry-After`.
    TooManyAttempts,
    /// Something that Latchkey depends on failed. Send the request again.
    Unavailable,
    /// Latchkey itself failed.
    InternalError,

    // Any field.
    /// The field is missing or empty.
    Required,
    /// The field has another JSON type than it should.
    WrongType,
    /// The value is too short.
    TooShort,
    /// The value is too long or too large.
    TooLong,
    /// A username or a secret is too short or too long.
    WrongLength,
    /// The value holds a character that it may not.
    InvalidCharacter,
    /// The value breaks a rule, which the message gives.
    InvalidValue,
    /// The route does not take this field. A misspelt parameter is listed under its right name.
    UnexpectedField,
    /// The field was sent under two spellings, with different values.
    ConflictingSpellings,

    // Names and passwords.
    /// This is not an email address that mail can be sent to.
    InvalidEmail,
    /// Another account has this email.
    EmailTaken,
    /// An account cannot get its email back until another is moved or deleted.
    EmailHeldByAnotherAccount,
    /// The new email is the account's present one.
    EmailUnchanged,
    /// This needs an account that has an email.
    EmailRequired,
    /// Users may not choose an email at this domain.
    EmailDomainNotAllowed,
    /// Another account has this username.
    UsernameTaken,
    /// The password is on the list of common ones.
    PasswordTooCommon,
    /// The password has appeared in a data breach.
    PasswordBreached,
    /// The password is the user's name, username or email, or the app's name.
    PasswordPersonal,
    /// The password has no upper-case letter.
    PasswordNeedsUppercase,
    /// The password has no lower-case letter.
    PasswordNeedsLowercase,
    /// The password has no digit.
    PasswordNeedsNumber,
    /// The account has a password, and so cannot be invited again.
    PasswordAlreadySet,
    /// The password that was given as proof is wrong.
    WrongPassword,

    // Coming in.
    /// The name or the password is wrong, and the answer does not say which.
    WrongCredentials,
    /// An admin has disabled the account.
    AccountDisabled,
    /// The account's email must be verified first.
    EmailNotVerified,
    /// Nobody can sign up here.
    SignUpClosed,
    /// A hook has refused. The message may be its own.
    RefusedByApp,
    /// The mailed token is unknown, used or expired.
    InvalidLink,
    /// The refresh token is missing, unknown or no longer works.
    InvalidRefreshToken,
    /// The `mfaToken` no longer works, so the sign-in must start again.
    SignInExpired,

    // Second factors.
    /// This needs a code or a passkey as well.
    SecondFactorRequired,
    /// The account needs a second factor, which this token lacks. Refresh it, or sign in again.
    SecondFactorNotUsed,
    /// The token serves only to add a required second factor.
    SecondFactorNotEnrolled,
    /// The account must use a second factor, and this key was made without one.
    ApiKeyWithoutSecondFactor,
    /// The code is wrong, used, expired or out of tries.
    WrongCode,
    /// The authenticator app's codes can no longer be checked. A recovery code still works.
    TotpUnreadable,
    /// No TOTP secret is waiting to be confirmed.
    TotpNotBegun,
    /// The account has no TOTP.
    TotpNotOn,
    /// The account has TOTP already.
    TotpAlreadyOn,
    /// The passkey's response was not accepted.
    PasskeyRefused,
    /// Passkeys do not work from the page's origin.
    PasskeyOriginNotAllowed,
    /// The account has this passkey already.
    PasskeyAlreadyAdded,
    /// The passkey answers options that are used, expired or replaced.
    ChallengeExpired,

    // Other providers.
    /// The ID token has been used already.
    ProviderSignInExpired,
    /// The provider did not confirm who the user is, as with an ID token that has expired.
    ProviderUnconfirmed,
    /// The provider gave no email that can be used.
    ProviderGaveNoEmail,
    /// The user is outside the provider's allowed domains or tenants.
    ProviderAccountNotAllowed,
    /// An account has this email, and its user must link the provider first.
    IdentityNotLinked,
    /// The identity is linked to another account.
    IdentityLinkedElsewhere,

    // What a caller may do.
    /// The access token or API key is missing, wrong, expired or revoked.
    AuthenticationRequired,
    /// This needs a recent sign-in, or other proof.
    FreshSignInRequired,
    /// The caller lacks a role, a group, a scope or a permission.
    InsufficientPermissions,
    /// The route does not take this kind of credential.
    CredentialNotAccepted,
    /// The token looks like an OAuth client's, for an audience that was not asked for.
    WrongAudience,
    /// Admins cannot do this to their own account.
    OwnAccount,
    /// The account would be left with no way to sign in.
    LastWayToSignIn,
    /// There are as many as there can be. Delete one first.
    LimitReached,

    // Organisations.
    /// `LATCHKEY_ORGS` is off.
    OrgsOff,
    /// The user is not a member of the organisation that was named, or there is no such organisation.
    NotAMember,
    /// The organisation needs a sign-in with two factors.
    OrgRequiresSecondFactor,
    /// Another organisation has this slug.
    SlugTaken,
    /// The organisation has reached its `maxMembers`.
    OrgFull,
    /// The organisation would be left without an owner.
    LastOwner,
    /// The role has a permission that the caller lacks, or is `owner` and the caller is not one.
    RoleOutOfReach,
    /// A member of the organisation has this email.
    AlreadyMember,
    /// The invitation was sent to another email than the account's.
    InvitationForAnotherEmail,
    /// A built-in role cannot be deleted.
    OrgRoleBuiltIn,

    // Single sign-on.
    /// The email's organisation requires its own sign-in. `POST /login/sso` gives the way there.
    SsoRequired,
    /// The organisation's `ssoAllowed` is false.
    SsoNotAllowed,
    /// The domain is a public mail service's, or a public suffix.
    DomainIsPublic,
    /// Another organisation has verified the domain.
    DomainTaken,
    /// DNS does not show the domain's TXT record yet.
    DomainNotProved,
    /// The connection has no provider yet.
    ConnectionIncomplete,
    /// No sign-in or trial through the connection has worked yet.
    ConnectionUntried,

    // Managing a stack.
    /// Tokens are signed with `JWT_SECRET`, so there can be no OAuth clients.
    OauthOff,
    /// Tokens are signed with `JWT_SECRET`, so there are no keys to rotate.
    SigningKeysOff,
    /// This needs a confidential client.
    ClientIsPublic,
    /// No admin added this client, so it can only be deleted.
    ClientIsOpen,
    /// The hook's secret has been replaced too often of late.
    TooManyRotations,

    // What was asked for.
    /// There is no such user.
    UserNotFound,
    /// The account has no such session.
    SessionNotFound,
    /// The account has no such API key.
    ApiKeyNotFound,
    /// The account has no such passkey.
    PasskeyNotFound,
    /// The account has no such identity.
    IdentityNotFound,
    /// The account has no such grant.
    GrantNotFound,
    /// No provider has this name.
    ProviderNotFound,
    /// There is no such OAuth client.
    ClientNotFound,
    /// There is no such hook.
    HookNotFound,
    /// The path is not that of this stack's issuer.
    IssuerNotFound,
    /// There is no such organisation, or the caller is not a member.
    OrgNotFound,
    /// The organisation has no such member.
    MemberNotFound,
    /// There is no such invitation, or it can no longer be accepted.
    InvitationNotFound,
    /// The stack has no such role for organisations.
    OrgRoleNotFound,
    /// The organisation has no such domain.
    DomainNotFound,
    /// There is no such connection, or none for this email's domain.
    ConnectionNotFound,
    /// The organisation has no such SCIM token.
    ScimTokenNotFound,

    // These reach only a page, or an error in OAuth's or SCIM's shape, and none of those has a `reason`.
    #[schemars(skip)]
    ConnectionNotInUse,
    #[schemars(skip)]
    FormOutdated,
    #[schemars(skip)]
    InvalidOauthRequest,
    #[schemars(skip)]
    OpenClientsOff,
    #[schemars(skip)]
    ProviderCancelled,
    #[schemars(skip)]
    ScimResourceNotFound,
    #[schemars(skip)]
    WrongIdentity,
}

/// Variants with comments would each get a schema. Generators of clients do better with one `enum`,
/// so the comments become a list in its description.
fn as_one_enum(schema: &mut Schema) {
    let Some(Value::Array(mut variants)) = schema.remove("oneOf") else { return };
    variants.retain(|variant| variant.get("const").is_some());
    let text = |value: Option<&Value>| value.and_then(Value::as_str).unwrap_or_default().to_owned();
    let mut description = text(schema.get("description")) + "\n";
    for variant in &variants {
        let (name, meaning) = (text(variant.get("const")), text(variant.get("description")));
        description += &format!("\n- `{name}`: {meaning}");
    }
    let names = Vec::from_iter(variants.iter().map(|variant| variant.get("const")));
    schema.insert("type".to_owned(), json!("string"));
    schema.insert("enum".to_owned(), json!(names));
    schema.insert("description".to_owned(), json!(description));
}
