# The messages of errors that an end user can meet. None ends in a full stop: pages add one where they need it.

## Any request

error-invalid-request = Invalid request body
# Joins two of the messages in this file.
error-two-in-a-row = { $first }. { $second }
# $field is the API's name for it, such as email.
error-required = { $field } is required
error-either-required = { $field } or { $other } is required
error-body-too-large = Request body is larger than 64 KiB
error-too-many-attempts = Too many attempts. Try again later
error-unavailable = Service temporarily unavailable. Try again
error-internal = Something failed here. Try again
error-internal-with-id = Internal error. Request id: { $id }

## Names

error-email-taken = Email already registered
error-email-verified-by-another = Another account has verified this email since it was left. Delete that account, then try again
error-email-given-to-another = An admin or an import has given this email to another account. An admin must move or delete that account first
error-username-taken = Username already taken
error-email-too-long = Email must be at most { $most } characters
error-email-invalid = Invalid email address
# $character is one of the three messages that begin with error-character.
error-email-holds-character = Invalid email address: it holds { $character }
error-username-holds-character = Username must not contain invisible or unusual characters, and has { $character }
# $number is such as U+00A0.
error-character-space = a space ({ $number })
error-character-invisible = an invisible character ({ $number })
error-character-visible = "{ $character }" ({ $number })
error-email-not-ascii = Email can have only ASCII characters before the @: mail cannot be sent to other addresses
error-username-length = Username must be 3 to 64 characters
error-name-empty = Name must not be empty
error-name-too-long = Name must be at most { $most } characters
error-name-control-characters = Name must not contain control characters
error-phone-empty = Phone must not be empty
error-phone-too-long = Phone must be at most { $most } characters
error-phone-control-characters = Phone must not contain control characters
error-email-unchanged = That is already this account's email
error-username-needed = An account without an email needs its username
error-sign-in-again-to-change-username = Sign in again to change your username
error-username-holds-at = Username must not contain @
error-username-like-id = Username must not look like a UUID
error-username-two-spaces = Username must not contain two spaces in a row
error-username-mixed-alphabets = Username must not mix alphabets

## Passwords

error-password-too-short = Password must be at least { $least } characters
error-password-too-long = Password must be at most { $most } characters
error-password-needs-uppercase = Password must contain at least one uppercase letter
error-password-needs-lowercase = Password must contain at least one lowercase letter
error-password-needs-number = Password must contain at least one number
error-current-password-required = Current password is required
error-sign-in-again-to-set-password = Sign in again to set a password
error-sign-up-password-required = Enter the password that you signed up with
error-password-breached = This password has appeared in a data breach. Choose another
error-wrong-password = Password is incorrect
error-password-or-sign-in-again = Enter your password, or sign in again
error-password-personal = Password must not be your name, username or email, or the name of this app
error-password-too-common = Password is too common
error-password-required = Password is required

## Signing up and in

error-invalid-link = This link is invalid, already used or expired
error-wrong-credentials = Invalid email or password
error-invalid-refresh-token = Invalid refresh token
error-sign-in-expired = This sign-in has expired. Sign in again
error-account-disabled = Account is inactive
error-email-not-verified = Please verify your email address before logging in
error-refused-by-app = The app refused this request
error-sign-up-closed = Sign-up is closed. Ask an admin for an invitation
error-sign-up-needs-email = Signing up needs an email address
error-email-domain-not-allowed = Emails at this domain cannot be used here

## Second factors

error-second-factor-required = A second factor is required
error-second-factor-not-used = This account needs a second factor. Refresh the token, or sign in again
error-second-factor-not-enrolled = This account needs a second factor. Add TOTP or a passkey, then refresh the token
error-wrong-code = Invalid code
error-totp-unreadable = Codes from your authenticator app can no longer be checked. Use a recovery code, then set the app up again
error-passkey-refused = This passkey was not accepted
# $cause is a technical note in English.
error-passkey-refused-because = The passkey was not accepted: { $cause }
error-passkey-origin = Passkeys do not work from { $origin }: it is not the public URL or in LATCHKEY_PASSKEY_ORIGINS
error-too-many-passkeys = An account can have at most { $most } passkeys
error-challenge-expired = The challenge is used or expired. Ask for new options
error-passkey-other-options = The passkey answers other options than this session's latest
error-passkey-other-domain = The passkey is for another domain than the options named
error-passkey-user-not-checked = The device did not check its user by fingerprint, face or PIN
error-passkey-algorithm = The passkey uses an algorithm that the options did not offer
error-passkey-already-added = This account has that passkey already
error-totp-not-begun = No TOTP enrolment is under way
error-totp-not-on = TOTP is not turned on
error-totp-already-on = TOTP is already turned on
error-api-key-without-second-factor = This account needs a second factor, and this API key was made without one. Sign in and make a new key
error-code-wrong-or-used = Code is incorrect or already used
error-code-required = Enter a code from your authenticator app, or a recovery code
error-code-malformed = Code must be 6 digits
error-recovery-code-malformed = Recovery code must be one of those shown at enrolment

## Other providers

error-provider-expired = This sign-in has expired, was used already, or began in another browser
error-provider-cancelled = The sign-in was cancelled at the provider
error-provider-unconfirmed = The provider did not confirm who you are
error-provider-gave-no-email = The provider gave no email address that can be used
error-provider-outsider = This account is not in an organisation that may sign in here
error-identity-not-linked = An account with this email address exists already. Sign in to it another way, then link this provider on your account page
error-identity-linked-elsewhere = That account at the provider is already linked to another account here
error-wrong-identity = That is not the account at the provider that is linked here, so nothing was changed. Open the link in your mail again, and choose the other account or go on without it
error-too-many-identities = An account can have at most { $most } linked accounts
error-last-way-to-sign-in = This is your only way to sign in. Set a password or add a passkey first
error-no-such-provider = There is no provider of this name

## What a caller may do

error-authentication-required = Authentication required
error-insufficient-permissions = Insufficient permissions
error-expiry-in-the-past = Expiry must be in the future
error-scopes-invalid = Scopes must be at most 20 labels of 1 to 64 letters, digits or any of _ - . : /
error-too-many-api-keys = An account can have at most { $most } API keys
error-api-key-not-accepted = API keys cannot be used on this route
error-credential-not-accepted = This kind of credential is not accepted here

## Organisations. $role and $permission are labels that the app's developers chose.

error-only-admins-make-orgs = Only an admin can make an organisation here
error-slug-invalid = The short name must be 1 to { $most } letters, digits or hyphens, with no hyphen at either end
error-slug-like-an-id = The short name must not look like an id
error-slug-taken = Another organisation has this short name
error-not-a-member = You are not a member of this organisation
error-org-requires-second-factor = This organisation requires two factors. Sign in with an authenticator app or a passkey
error-org-needs-passkey = One of your organisations requires two factors. Sign in with your passkey to change this
error-needs-permission = Your role lacks the permission { $permission }
error-needs-owner = Only an owner can do this
error-only-owners-make-owners = Only an owner can make or unmake an owner
error-role-out-of-reach = The role { $role } has the permission { $permission }, which your role lacks
error-org-role-invalid = Role must be 1 to 32 letters, digits or any of _ - . and start with a letter or a digit
error-no-such-role = There is no role { $role }
error-last-owner = An organisation needs an owner. Make someone else an owner first
error-last-owner-of = This account is the last owner of “{ $org }”. Make someone else an owner first, or delete the organisation
error-owner-never-signed-in = This account cannot be an owner until it has verified its email or signed in
error-org-full = This organisation has as many members as it may have
error-too-many-orgs = An account can be in at most { $most } organisations
error-already-member = A member has this email address already
error-invitation-for-another-email = This invitation was sent to another email address
error-key-cannot-own = A key cannot be an owner
error-too-many-org-keys = An organisation can have at most { $most } API keys

## Single sign-on

error-sso-required = Your organisation requires single sign-on. Sign in through it
error-sso-keeps-email = Your organisation requires single sign-on, so your email address must stay in its domains
error-scim-verify-before-move = Your organisation manages this email address. Verify it before you change it
error-scim-former-passkeys = The account with this email was removed over 30 days ago, and its passkeys may be a leaver’s. If it is the same person, invite them. If not, have the account deleted
error-sso-not-allowed = Single sign-on is not available to this organisation
error-sso-not-in-use = This organisation’s single sign-on is not turned on
error-sso-unreachable = Your organisation’s sign-in service could not be reached. Try again, or ask your IT admin
error-sso-not-granted = Your organisation’s sign-in service did not let you through. Your IT admin may have to give you access
error-sso-unconfirmed = Your organisation’s sign-in service did not confirm who you are. Try again, or ask your IT admin
error-sso-other-domain = You signed in with an email address that is not in your organisation’s domains
error-sso-email-moved = Your account’s email address is no longer in your organisation’s domains. Sign in with that address instead
error-sso-for-staff = An admin’s account cannot use an organisation’s single sign-on. Sign in another way
error-sso-signed-in-as-another = A link tried to sign you in to another account. To switch, sign in here
error-domain-invalid = Give the part of an email address that follows the @, such as example.com
error-domain-public = Many people share this domain, so no organisation can have it
error-domain-taken = Another organisation has verified this domain
error-too-many-domains = An organisation can have at most { $most } domains
error-dns-no-record = DNS has no TXT record at { $name } yet. A new record can take up to an hour to show
error-dns-other-value = DNS has a TXT record at { $name }, but with another value
error-dns-no-answer = DNS gave no answer for { $name }. Try again in a moment
error-too-many-connections = An organisation can have at most { $most } connections
error-too-many-scim-tokens = An organisation can have at most { $most } SCIM tokens
error-connection-incomplete = Give the provider’s details first
error-connection-untried = Sign in through this connection once, or pass a trial, before you require it
error-url-not-public = Give an https address on the public internet, with a host name
error-client-id-invalid = A client ID has 1 to 255 characters, and no space
error-client-secret-invalid = A client secret has 1 to 2,048 characters
error-client-secret-again = Give the client secret again, since the issuer or the client ID has changed
error-metadata-is-url = This is a URL. Give it as the metadata URL
error-metadata-is-certificate = This is a certificate, and not metadata. Give it with the provider’s entity ID and sign-in URL instead
error-metadata-is-page = This is a web page, and not metadata. Metadata is XML, and opens without signing in
error-metadata-not-fetched = The metadata could not be fetched: { $cause }. You can paste it instead
error-metadata-unreadable = This is not the metadata of a SAML identity provider. The XML { $cause }
error-entity-id-invalid = The provider’s entity ID has 1 to 1,024 characters
error-sso-url-invalid = The provider’s sign-in URL must start with https://
error-certificate-unreadable = Give an X.509 certificate, as the text that starts with -----BEGIN CERTIFICATE-----
error-certificates-invalid = There must be 1 to { $most } signing certificates that have not run out
error-attributes-invalid = Attributes can name email, name and groups, each in at most 300 characters
error-group-roles-invalid = Give each group’s name with one role
error-group-roles-too-large = The groups and their roles can have at most 4 KiB
error-joiners-cannot-own = Nobody becomes an owner by a domain or a group

## Connected apps

error-authorization-expired = This sign-in has expired. Go back to the app and start again
error-client-unknown = No client has this client_id. It may have been deleted, or have expired
error-device-code-malformed = A code has eight letters, such as WDJB-MJHT
error-device-code-wrong = This code is wrong, has expired or has been used. Check it, or start again on the device
error-form-from-another-site = This form was sent from another site
error-form-outdated = That page was out of date, so nothing was done

## Things that are not there

error-user-not-found = User not found
error-session-not-found = Session not found
error-api-key-not-found = API key not found
error-passkey-not-found = Passkey not found
error-identity-not-found = Identity not found
error-grant-not-found = Grant not found
error-provider-not-found = Provider not found
error-org-not-found = Organisation not found
error-member-not-found = Member not found
error-invitation-not-found = Invitation not found
error-domain-not-found = Domain not found
error-scim-token-not-found = SCIM token not found
error-connection-not-found = Single sign-on connection not found
