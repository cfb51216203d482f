### The account page. A "state" stands beside the title of a closed section. A "question" heads a
### dialog, whose text is the "effect" and whose button is the "confirm".

account-title = Your account
account-back = ← Back to the app
# These three head groups of sections.
account-about-you = About you
account-signing-in = Signing in
account-access = Access

## Profile

profile-title = Profile
profile-state-empty = Not filled in
profile-save = Save profile
profile-saved = Profile saved.

## Email

email-title = Email address
email-state-none = None
email-state-verified = Verified
email-state-unverified = Not verified
email-state-pending = Change pending
email-unverified = Your email is not verified yet. If you have no mail with a link for that, ask for one.
email-send-link = Send a link
email-link-sent = A new link is on its way.
email-verified-already = Your email is verified already.
email-new = New email address
email-new-hint = Nothing changes until you follow the link that we send there.
email-change = Change email
email-change-sent = Check { $email } for a message from us.
email-change-pending = Your email changes to { $email } once you follow the link that was sent there. A link works for 24 hours.
email-change-resend = Send the link again
email-change-cancel = Cancel the change
email-change-cancelled = The change is cancelled.
email-change-too-late = Too late: the link has been used.
# Follows the effect of anything that ends a session.
email-change-cancelled-too = Your change of email to { $email } is cancelled too.

## Password

password-title = Password
# The account has a password.
password-state-set = Set
password-state-none = None
# $sign_in is a link, with the words of the next message.
password-first = If you signed in over five minutes ago, { $sign_in } first.
password-first-link = sign in again
password-current = Current password
password-change-effect = This signs out your other devices and connected apps.
password-revoke-keys = Revoke my API keys too
password-change = Change password
password-saved = Password saved.
# Follows the error that the current password is wrong.
password-maybe-changed = Your earlier try may have worked. If so, the new password is your current one

## Linked accounts. $provider is a name, such as Google.

identities-title = Linked accounts
identities-state-none = None
identities-text = Sign in with an account that you have elsewhere.
identities-empty = None is linked.
identity-link = Link { $provider }
identity-unlink = Unlink
identity-unlink-question = Unlink account?
identity-unlink-effect = This { $provider } account is removed from yours, and your other devices and connected apps are signed out.
identity-unlink-confirm = Unlink account
identity-unlinked = { $provider } is unlinked.

## Sessions

sessions-title = Sessions
sessions-state-only-this = Only this device
sessions-empty = No sessions.
session-this-device = This device
session-end = End session
session-end-question = End session?
session-end-effect = That device is signed out.
session-ended = Session ended.
sessions-end-all = End all sessions
sessions-end-all-question = End all sessions?
sessions-end-all-effect = Every device is signed out, this one too, and so is every connected app.
sessions-not-ended-title = Your other sessions were not ended
sessions-not-ended-text = This device had already been signed out, so it could not end them. Sign in, and try again.

## Connected apps

grants-title = Connected apps
grants-state =
    { $count ->
        [0] None
        [one] { $count } app
       *[other] { $count } apps
    }
grants-state-or-more =
    { $count ->
        [0] None
       *[other] { $count } or more apps
    }
grants-text = The apps that you have let use your account. One that is signed out can sign you in again without asking, until you withdraw its access.
grants-empty = No app is connected.
# These six go in a list of what an app may use.
grant-scope-openid = Sign-in
grant-scope-profile = Name
grant-scope-email = Email address
grant-scope-phone = Phone number
grant-scope-groups = Groups
grant-scope-org = Your organisation
grant-scope-offline = Access while you are away
# $when is a date and a time.
grant-allowed = allowed { $when }
# These two are badges on an app.
grant-name-unchecked = Name not checked
grant-signed-out = Signed out
grant-withdraw = Withdraw
grant-withdraw-question = Withdraw access?
grant-withdraw-effect = “{ $app }” can no longer use your account. It keeps what it has already seen.
grant-withdraw-confirm = Withdraw access
grant-withdrawn = Access withdrawn.

## API keys

keys-title = API keys
keys-state =
    { $count ->
        [0] None
        [one] { $count } key
       *[other] { $count } keys
    }
keys-state-or-more = { $count } or more keys
keys-text = For scripts that act as you. A key cannot change your account.
keys-empty = No API keys.
key-name = Key name
key-scopes = Scopes (optional)
key-scopes-hint = Separated by spaces.
# The last day on which the key works.
key-last-day = Last day (optional)
key-create = Create key
key-created = API key created.
key-copy-title = Copy your API key
key-copy-text = It is not shown again.
key-revoke = Revoke
key-revoke-question = Revoke key?
key-revoke-effect = Whatever uses “{ $name }” will stop working.
key-revoke-confirm = Revoke key
key-revoked = API key revoked.

## History

history-title = History
history-state = The last 90 days
history-empty = Nothing yet.

## Deleting the account

delete-title = Delete account
delete-text = Erases your profile, sessions, keys and history for good.
delete-text-orgs = An organisation that has no member but you is deleted too.
delete-begin = Delete my account
delete-question = Delete account?
delete-last-admin = You are an administrator. If you are the only one, nobody can manage users here until an operator appoints another.
delete-effect = Everything in the account is erased. This cannot be undone.
delete-confirm = Delete account
deleted-title = Your account is deleted
deleted-text = You are signed out everywhere.
deleted-sign-up = Create a new account
