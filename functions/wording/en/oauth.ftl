### The pages on which a user lets another app use their account.

oauth-other-account = Use another account

## Consent. $client is the name of the app that asks.

consent-title = Allow access
consent-heading = Allow { $client } to use your account?
# $app is the name of the app that keeps the accounts.
consent-unchecked = { $app } has not checked this app, which chose its own name.
consent-publisher = It is published at { $host }.
consent-unchecked-advice = Allow it only if you have just asked it to connect.
# Heads a list of the ten messages that follow.
consent-asks = It asks to
consent-asks-identity = Know which account is yours
consent-asks-profile = See your name and username
consent-asks-email = See your email address
consent-asks-phone = See your phone number
consent-asks-groups = See which groups you are in
consent-asks-org = Act in { $org }, with your role there
consent-asks-chosen-org = Act in the organisation that you choose, with your role there
consent-asks-scope = Have the permission { $scope }
# $resource is a URL.
consent-asks-resource = Act for you at { $resource }
consent-asks-offline = Keep this access while you are away
consent-which-org = Organisation
org-choose-title = Choose an organisation
consent-sent-to-site = You will be sent to { $destination }.
consent-sent-to-program = You will be sent to { $destination }, a program on this computer.
consent-any-program = Any program here could use this app’s name.
consent-sent-to-app = You will be sent to whichever app on this device opens { $destination }.
consent-device = This signs in the device that shows { $code }. Allow it only if that device is in front of you.
consent-deny = Deny
consent-allow = Allow
# $account is a link, with the words of the next message.
consent-withdraw = You can withdraw this later, on { $account }.
consent-withdraw-link = your account page

## Connecting a device, such as a television, by the code that it shows

connect-title = Connect a device
connect-text = Enter the code that your own device shows. Never enter one that someone sent you.
connect-another-code = Enter another code
connect-allowed-title = The device is connected
connect-allowed-text = You can close this page and go back to it.
connect-denied-title = The device was refused
connect-denied-text = It has no access to your account. If that was a mistake, start again on the device.
connect-ended-title = The device is not connected
connect-ended-text = You allowed it, but that sign-in has ended. Start again on the device.
connect-expired-title = This code has expired
connect-expired-text = If the device is not connected yet, start again on it.

## Signing out at an app's request

sign-out-title = Sign out
sign-out-question = Sign out?
# $user is an email or a username.
sign-out-signed-in-as = You are signed in to { $app } as { $user }.
signed-out-title = You are signed out
signed-out-text = You can close this page.

## A request that fails

oauth-failed-title = This request cannot go on
oauth-refused-title = The app’s request was refused
# $destination is a host, or the start of an app's own links.
oauth-refused-back = Go back to { $destination }
