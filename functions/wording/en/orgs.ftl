### Organisations. $org is a name that an organisation chose, and $user is an email or a name.

## The built-in roles. A team's own go by their names.

org-role = Role
org-role-owner = Owner
org-role-admin = Admin
org-role-member = Member

## A user's organisations

orgs-title = Organisations
orgs-state =
    { $count ->
        [0] None
        [one] { $count } organisation
       *[other] { $count } organisations
    }
orgs-state-or-more = { $count } or more organisations
orgs-empty = You are in no organisation yet.
orgs-to-page = Choose, join or create one
orgs-filter = Find an organisation
orgs-no-match = No organisation matches.
# Marks the organisation that the user is in now.
orgs-present = Current
# Goes on to the app, in that organisation.
orgs-open = Open
orgs-manage = Manage
orgs-waiting = You are invited
orgs-new = Create an organisation
orgs-new-name = Organisation name
orgs-create = Create organisation
orgs-verify-first = Verify your email address first, with the link that we sent you.
# Goes on to the app without choosing.
orgs-not-now = Not now

## The page of a mailed invitation

invitation-title = Invitation
invitation-heading = Join { $org }
invitation-text = This invitation is for { $email }, with the role { $role }.
invitation-unchecked = An organisation chooses its own name, which { $app } has not checked.
invitation-accept = Accept
invitation-decline = Decline
invitation-declined = Invitation declined.
invitation-declined-title = You have declined the invitation
invitation-sign-up = Create account and join
invitation-other-way = Use another way to sign in
invitation-sign-in = Sign in to accept
invitation-has-account = This email has an account already. If you do not know its password, use “Forgot password?” on the next page.
invitation-someone-else = You are signed in as { $user }, and so cannot accept it.
invitation-sign-out = Sign out and continue
invitation-stay = Stay signed in
invitation-dead-title = This invitation no longer works
invitation-dead-text = It has been used, taken back or replaced by a newer one, or it is more than seven days old. If you have not joined yet, ask for a new one.

## One organisation's page

org-title = Organisation
org-own-role = Your role: { $role }
# Leads to the list of the user's organisations.
org-switch = Switch
org-to-list = See your organisations
org-not-member-title = You are not in this organisation
org-not-member-text = You may have been removed from it, or it may have been deleted.
org-needs-two-factors-title = This organisation requires two factors
org-needs-two-factors-text = Add an authenticator app or a passkey to your account, if it has neither. Then sign in again with it.
org-set-up-factor = Set up a second factor

## Members

org-members-title = Members
org-members-state =
    { $count ->
        [0] None
        [one] { $count } member
       *[other] { $count } members
    }
org-members-state-or-more = { $count } or more members
org-members-search = Search members
org-members-search-hint = The start of an email or a name.
org-members-empty = No members match.
# Marks the user's own row.
org-member-you = You
org-member-joined = Joined { $day }
org-role-change = Change role
org-role-change-text = The new role of { $user } holds at once.
org-role-save = Save role
org-role-changed = Role changed.
org-member-remove = Remove
org-member-remove-question = Remove member?
org-member-remove-effect = { $user } loses access to “{ $org }” at once. Their account stays, and so do the organisation’s keys that they made.
org-member-remove-confirm = Remove member
org-member-removed = Member removed.

## Invitations that were sent

org-invitations-title = Invitations
org-invitations-state =
    { $count ->
        [0] None waiting
       *[other] { $count } waiting
    }
org-invitations-state-or-more = { $count } or more waiting
org-invitations-empty = No invitation is waiting.
org-invite = Send invitation
org-invitation-sent = Invitation sent to { $email }.
org-invitation-again = Send again
org-invitation-revoke = Take back
org-invitation-revoked = Invitation taken back.

## Keys and settings

org-keys-text = For scripts that act as the organisation. A key goes on working after its maker has left.
org-key-copy-title = Copy the organisation’s API key
org-settings-title = Settings
org-settings-state-two-factors = Two factors required
org-slug = Short name
org-slug-hint = Letters, digits and hyphens. Links that use the old one will stop working.
org-two-factors = Require two factors
org-two-factors-question = Require two factors?
org-two-factors-effect = Every member who signed in with one factor loses access at once, until they sign in with an authenticator app or a passkey. That goes for you too.
org-two-factors-confirm = Require two factors
org-settings-save = Save settings
org-settings-saved = Settings saved.

## Leaving and deleting

org-leave-title = Leave
org-leave-text = You will need a new invitation to come back. The last owner must first make someone else an owner.
org-leave = Leave organisation
org-leave-question = Leave this organisation?
org-leave-effect = You lose access to “{ $org }” at once.
org-delete-title = Delete
org-delete-text = This erases the organisation, with its invitations and keys. Its members keep their accounts.
org-delete = Delete organisation
org-delete-question = Delete this organisation?
org-delete-effect = Everyone loses access to “{ $org }” at once. This cannot be undone.
