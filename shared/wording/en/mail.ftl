# A mail has a subject, a heading, a body, perhaps a button, and a footnote. $app is the app's name.

## Around every mail

mail-paste-link = Or paste this into your browser:
mail-enter-code = Or enter this code where you asked for it:
# $contact is an email address or a URL.
mail-support = For help: { $contact }

## Mail with a link

mail-verify-subject = Verify your email address for { $app }
mail-verify-heading = Verify your email address
mail-verify-body = Confirm that this email is yours to finish signing up for { $app }. The link works for 24 hours.
mail-verify-keep-provider = The account signs in with { $provider }. If you open the link in another browser or on another device, choose “Continue with { $provider }” there to keep it that way.
mail-verify-button = Verify email address
mail-verify-footnote = If you did not sign up, do not use this link: it would activate an account whose password someone else chose.
mail-verify-footnote-without-password = If you did not sign up, ignore this mail.

mail-new-email-subject = Verify your new email address for { $app }
mail-new-email-heading = Verify your new email address
mail-new-email-body = Confirm that your { $app } account should move to this email. The link works for 24 hours.
mail-new-email-body-by-admin = An administrator moved your { $app } account to this email. Confirm that it is yours. The link works for 24 hours.
mail-new-email-button = Use this email
mail-new-email-footnote = If you did not ask for this, do not use this link: it would give your email to someone else's account.
mail-new-email-footnote-by-admin = If you have no such account, do not use this link.

mail-reset-subject = Reset your { $app } password
mail-reset-heading = Reset your password
mail-reset-body = Choose a new password for your { $app } account. The link works once, for one hour.
mail-reset-button = Choose a new password
mail-reset-footnote = If you did not ask for this, ignore this mail. Your password stays as it is.

mail-invitation-subject = You are invited to { $app }
mail-invitation-heading = You are invited
mail-invitation-body = An account at { $app } has been made for you. Choose a password to start using it. The link works for 24 hours.
mail-invitation-button = Choose a password
mail-invitation-footnote = If the link has expired, use “Forgot password” on the sign-in page.

mail-org-invitation-subject = You are invited to an organisation at { $app }
# $org is a name that the organisation chose.
mail-org-invitation-body = You are invited to join “{ $org }” at { $app }. The link works once, for seven days.
mail-org-invitation-from = The invitation is from { $email }.
mail-org-invitation-button = See the invitation
mail-org-invitation-footnote = The organisation chose its own name, which { $app } has not checked. If you did not expect this, ignore this mail.

mail-login-link-subject = Your { $app } sign-in link
mail-login-link-heading = Sign in
mail-login-link-body = Use this link to sign in to { $app }. It works once, for ten minutes.
mail-login-link-button = Sign in
mail-login-link-footnote = If you did not ask for this, ignore this mail. Do not forward it, or give anyone the code.

mail-already-registered-subject = You already have an account at { $app }
mail-already-registered-heading = You already have an account
mail-already-registered-body = Someone tried to use this email for another { $app } account. If that was you, sign in instead, or reset your password.
mail-already-registered-button = Reset password
mail-already-registered-footnote = If it was not you, there is nothing to do. Your account has not changed.

mail-recovered-subject = Reset your { $app } password to get your account back
mail-recovered-heading = Your account is ready for you
mail-recovered-body = Your { $app } account was recovered: its password, linked accounts and API keys were removed, and every device and connected app was signed out. Choose a new password to use it again. The link works for 24 hours.
mail-recovered-totp-stays = Signing in still takes a code from the authenticator app that the account had when its email was changed. If that app is not yours, contact us.
mail-recovered-no-totp = It has no authenticator app now.
mail-recovered-no-passkeys = Any passkeys were removed.
mail-recovered-button = Choose a password
mail-recovered-footnote = If the link has expired, use “Forgot password” on the sign-in page.

## Notices of a change to the account

mail-notice-subject = { $app }: { $heading }
mail-notice-footnote = If this was not you, reset your password now, then review your account's passkeys, linked accounts, sessions and API keys.

mail-password-changed-heading = Your password was changed
mail-password-changed-body = The password of your { $app } account was changed.

mail-password-removed-heading = Your password was removed
mail-password-removed-body = You signed in to { $app } with a link or another provider before this email was verified. Someone else could have set the account up, so its password and API keys were removed.
mail-password-removed-button = Choose a password
mail-password-removed-footnote = Sign-in links go on working whether or not you choose one.

mail-email-changed-heading = Your email address was changed
mail-email-changed-body = Your { $app } account now uses another email address.
mail-email-changed-undo = If you did not do this, take the account back with the link below. It works for seven days.
mail-email-changed-no-undo = This mail has no link to undo that. Usually the reason is that this email was never verified. If you never had an account, someone gave this email by mistake, and you can ignore this mail.
mail-email-changed-by-another = An administrator changed it, or the owner of its earlier email took it back.
mail-email-changed-account-id = If you ask us for help, quote the account's id: { $id }
mail-email-changed-button = Undo the change
mail-email-changed-footnote = If this was not you, contact us at once: someone else may have your account.
mail-email-changed-footnote-with-undo = If this was you, there is nothing to do. Delete this mail if others can read this mailbox.
mail-email-changed-footnote-by-another = If you did not expect this, contact us.

mail-factor-added-heading = A sign-in method was added
mail-factor-added-body = An authenticator app or a passkey was added to your { $app } account.
mail-identity-added-body = An account at { $provider } can now be used to sign in to your { $app } account.

mail-factor-removed-heading = A sign-in method was removed
mail-factor-removed-body = An authenticator app or a passkey was removed from your { $app } account.
mail-identity-removed-body = An account at { $provider } can no longer be used to sign in to your { $app } account.
mail-identity-suspect-body = An account at { $provider } can no longer be used to sign in to your { $app } account, because someone else could have linked it.
mail-identity-suspect-footnote = If that linked account is yours, sign in another way, such as with “Email me a link”, and link it again on your account page.

mail-api-key-created-heading = An API key was created
mail-api-key-created-body = An API key was created for your { $app } account. It works until it is revoked or expires, even after you sign out.

mail-recovery-codes-heading = Your recovery codes were replaced
mail-recovery-codes-body = Your { $app } account has new recovery codes. The old ones no longer work.

mail-deleted-heading = Your account was deleted
mail-deleted-body = Your { $app } account was deleted, with its profile, sessions and API keys. This cannot be undone.
mail-deleted-footnote = If it was your account and this was not you, contact us at once. If you never had one, someone gave this email by mistake, and there is nothing to do.

## Sentences that several kinds of mail add to their bodies

mail-signed-out = Other devices were signed out, and any connected apps were disconnected.
mail-api-keys-revoked = Any API keys were revoked.
mail-move-cancelled = A change of email that was waiting for its link was cancelled. If you still want it, ask for it again on your account page.
mail-new-passkeys-removed = Passkeys added in the last seven days were removed, in case someone else added them: { $count } in all. Add your own again.
mail-profile-not-kept = The name, username and other details that were given at sign-up were not kept, since someone else could have chosen them. You can enter your own on your account page.
# $times is a list of dates with times.
mail-passkeys = Your account has passkeys, which sign in without a password or code. They were added at: { $times }. Remove any that is not yours.
# $identities is a list of mail-identity.
mail-identities = These can sign in to your account: { $identities }. Unlink any that is not yours.
mail-identity = { $provider } (linked at { $time })
mail-list = { $first }, { $second }

# $details is the messages after it, joined by mail-profile-and.
mail-profile-inherited = Your profile was filled in before this email was verified, perhaps by someone else. It has { $details }. Check it on your account page.
mail-profile-name = the name “{ $name }”
mail-profile-some-name = a name
mail-profile-username = the username “{ $username }”
mail-profile-some-username = a username
mail-profile-phone = the phone number “{ $phone }”
mail-profile-some-phone = a phone number
mail-profile-metadata = details that the app keeps
mail-profile-and = { $first } and { $second }
