### Single sign-on. The set-up page is for a customer's IT admin. Names of a provider's menus and fields stay as
### the provider shows them.

## Signing in

sso-continue = Continue with single sign-on
sso-password-hint = Your organisation has single sign-on. Leave this empty to use it.

## On an organisation's page

org-sso-title = Single sign-on
org-sso-text = Let your people sign in through your own identity provider, and let it add and remove members.
org-sso-state-not-allowed = Not available
org-sso-open = Set up single sign-on
org-default-role = Role of those who join through it
org-group-roles = Roles by group
org-group-roles-hint = One on each line, such as Engineering = admin. Write the group exactly as your provider sends it.
org-group-roles-invalid = Write each line as a group, an equals sign and a role.
org-group-roles-repeated = The group { $group } is on two lines. Give it one role.
org-roles-save = Save roles
org-roles-saved = Roles saved.

## The set-up page

sso-title = Set up single sign-on
sso-heading = Single sign-on for { $org }
sso-text = These steps let your people sign in to { $app } through your own identity provider. Nothing changes for them until step 4.
sso-back = ← Back to the organisation
sso-not-allowed = Single sign-on is not available to this organisation at the moment, so nothing can be added or turned on.
sso-dead-link-title = This set-up link does not work
sso-dead-link-text = A link lasts seven days, and a newer one replaces it. Open the whole link that you were sent, or ask for a new one. What was set up is kept.
sso-remove = Remove

sso-domains-title = 1. Prove your domain
sso-domains-text = Your provider can sign in only people whose email is in a domain that you have proved. Each subdomain counts as a domain of its own.
sso-domains-empty = No domain yet.
sso-domains-state-unproved = Not proved yet
sso-domain = Domain
sso-domain-hint = What follows the @ in your people’s emails, such as example.com.
sso-domain-add = Add domain
sso-domain-proved = Proved
sso-domain-steps = Add this TXT record wherever your DNS is managed. Some hosts add your domain to the name themselves, and want only the part before it. A new record can take an hour to show.
sso-record-name = Record name
sso-record-value = Record value
sso-domain-check = Check the record
sso-domain-now-proved = { $domain } is proved.
sso-auto-join = Anyone with a verified email here joins the organisation
sso-domain-remove-question = Remove this domain?
sso-domain-remove-effect = People at { $domain } can then no longer use single sign-on. Their accounts stay.

sso-connection-title = 2. Connect your provider
sso-connection-state-waiting = Waiting for its details
sso-connection-choice = Connection that steps 2 to 4 are about
sso-connection-label = { $type }, made { $time }: { $state }
sso-provider = Your identity provider
sso-provider-okta = Okta
sso-provider-entra = Microsoft Entra ID
sso-provider-google = Google Workspace
sso-provider-saml = Other, with SAML
sso-provider-oidc = Other, with OpenID Connect
sso-connection-start = Show the steps
sso-connection-another = Add another connection
sso-connection-remove = Remove this connection
sso-connection-remove-question = Remove this connection?
sso-connection-remove-effect = Nobody can sign in through it afterwards. People who have no password can choose one with “Forgot password?”.
sso-acs-url = ACS URL
sso-entity-id = Entity ID
sso-redirect-uri = Redirect URI
sso-login-url = Sign-in URL

sso-okta-1 = In Okta’s Admin Console, open Applications and choose Create App Integration, with SAML 2.0.
sso-okta-2 = Under Configure SAML, paste the ACS URL below into “Single sign-on URL”, and the Entity ID into “Audience URI”.
sso-okta-3 = Add the attribute statements email (user.email), firstName (user.firstName) and lastName (user.lastName). To send groups, add a group attribute named groups.
sso-okta-4 = Finish, and on the Assignments tab assign the people who may sign in. Include yourself.
sso-okta-5 = On the Sign On tab, copy the Metadata URL, and paste it below.
sso-entra-1 = In the Entra admin center, open Enterprise applications and choose New application, then Create your own application, as a non-gallery app.
sso-entra-2 = Open Single sign-on and choose SAML. Under Basic SAML Configuration, paste the Entity ID below into “Identifier”, the ACS URL into “Reply URL”, and the Sign-in URL into “Sign on URL”.
sso-entra-3 = The default claims are enough. If you add a group claim, send only the groups that are assigned to the application.
sso-entra-4 = Under Users and groups, add the people who may sign in. Include yourself.
sso-entra-5 = Under SAML Certificates, copy the App Federation Metadata Url, and paste it below.
sso-google-1 = In the Google Admin console, open Apps, then Web and mobile apps. Choose Add app, then Add custom SAML app.
sso-google-2 = Choose Download metadata, and give that file below.
sso-google-3 = Under Service provider details, paste the ACS URL and the Entity ID below. Keep the primary email as the Name ID.
sso-google-4 = Map First name to firstName, and Last name to lastName. To send groups, name their attribute groups.
sso-google-5 = Under User access, turn the app on for the people who may sign in. Include yourself. Google can take some minutes to apply it.
sso-saml-1 = Add a SAML 2.0 application in your provider, with the ACS URL and the Entity ID below. If it asks for our metadata, the Entity ID is its URL.
sso-saml-2 = Have it sign the assertion or the response with SHA-256, and not encrypt it.
sso-saml-3 = Have it send the email as the NameID, or in an attribute named email.
sso-saml-4 = Give your provider’s metadata below.
sso-oidc-1 = Add a web application in your provider, with the authorization code flow, a client secret and the Redirect URI below.
sso-oidc-2 = Allow it the scopes openid, email and profile, and assign the people who may sign in.
sso-oidc-3 = Give its issuer, client ID and secret below.

sso-metadata-url = Metadata URL
sso-metadata-url-hint = This is best, since new certificates are then picked up without you.
sso-metadata-xml = Or paste the metadata
sso-metadata-file = Or choose its file
sso-metadata-needed = Give either the metadata’s URL or the metadata itself.
sso-no-metadata = My provider has no metadata
sso-idp-entity-id = Its entity ID or issuer
sso-sso-url = Its sign-in URL
sso-certificates = Its signing certificate
sso-certificates-hint = In PEM. Paste both while an old and a new one overlap.
sso-issuer = Issuer URL
sso-issuer-hint = The URL of its discovery document does too.
sso-client-id = Client ID
sso-client-secret = Client secret
sso-client-secret-hint = It is never shown again. Once one is saved, an empty box keeps it.
sso-connection-save = Save provider
sso-connection-in-use-question = Change a connection that is on?
sso-connection-in-use-effect = People sign in through it now, and cannot if these details are wrong. Start a trial straight afterwards. To move to another provider with no such risk, add another connection.
sso-connection-saved = Provider saved.
sso-certificate-ends = Its certificate runs out
sso-certificate-warning = The provider’s certificate runs out on { $day }, and sign-ins stop then. Renew it at your provider, and give the metadata again in step 2.

sso-trial-title = 3. Try it
sso-trial-text = A trial takes you to your provider and back, and makes every check of a real sign-in. It signs nobody in and makes no account.
sso-trial-stuck = If your provider shows an error and does not send you back, check the values of step 2 there, and that you are assigned to the app.
sso-trial-start = Start a trial sign-in
sso-trial-state-worked = It worked
sso-trial-state-failed = The last trial failed
sso-trial-state-untried = Not tried yet
sso-trial-worked = The trial of { $time } worked.
sso-trial-failed = The trial of { $time } failed at the check “{ $check }”: { $detail }.
sso-trial-groups = Groups
sso-trial-received = What your provider sent
sso-trial-done-title = The trial is over
sso-trial-done-text = Nobody was signed in. Whoever began the trial can now see its result on the connection.
sso-attributes = Read other attributes
sso-attribute-email = Attribute with the email
sso-attribute-name = Attribute with the name
sso-attribute-groups = Attribute with the groups
sso-attributes-text = Leave a box empty to look in the usual attributes. Choose for the email only one that people cannot edit themselves.
sso-attributes-save = Save attributes
sso-attributes-saved = Attributes saved. Try again to see what they give.

## How to mend each check of a trial

sso-mend-discovery = Check the issuer URL in step 2. With /.well-known/openid-configuration added, it must open from the internet and name the same issuer.
sso-mend-reachable = Your provider did not answer. It must be reachable from the internet, over https.
sso-mend-granted = Your provider did not let you through. Assign yourself to the app there, and try again.
sso-mend-client = Your provider refused the client ID or secret. Copy both again in step 2. In Entra, the secret is the Value and not the Secret ID.
sso-mend-format = The answer could not be read. Check that the app at your provider uses the same protocol as this connection.
sso-mend-encryption = Turn off the encryption of assertions for this app at your provider. They still travel over https.
sso-mend-issuer = The answer came from another provider or app than the one in step 2. Give this app’s own details there.
sso-mend-signature = Have your provider sign the assertion or the whole response.
sso-mend-algorithm = At your provider, set this app’s signature and digest algorithms to SHA-256.
sso-mend-certificate = Your provider signed with a certificate that is not saved here, or that has run out. Give its present metadata in step 2.
sso-mend-audience = At your provider, the audience or identifier must be exactly the Entity ID of step 2. For OpenID Connect, check the client ID.
sso-mend-destination = At your provider, the reply, recipient and destination URLs must be exactly the ACS URL of step 2.
sso-mend-time = The answer is too old, or not valid yet. Check your provider’s clock, and try again.
sso-mend-request = The answer was not for this trial. Start again from this page, and not from your provider’s dashboard.
sso-mend-subject = Have your provider send a NameID or a subject that names the person.
sso-mend-email = Have your provider send the email in an attribute named email. If it is listed below under another name, give that under “Read other attributes”.
sso-mend-email-verified = Your provider says that it has not checked this email. Mark it as verified there.
sso-mend-domain = Prove this email’s domain in step 1, or try with someone whose email is in a domain that you have proved.

sso-switches-title = 4. Turn it on
sso-switches-state-off = Off
sso-switches-state-on = On
sso-switches-state-required = On, and required
sso-switches-state-not-allowed = Not available
sso-switches-state-no-domain = Waiting for a proved domain
sso-active = Let people sign in through it
sso-active-text = The sign-in page then offers it to every email in your domains. Someone who is new gets an account and joins the organisation.
sso-active-untried-question = Turn it on without a trial?
sso-active-untried-effect = No sign-in through this connection has worked yet. The sign-in page uses the newest connection that is on, unless another is required.
sso-active-untried-confirm = Turn it on
sso-required = Require it
sso-required-text = Passwords and every other way in then stop working for your domains. A trial must have worked first.
sso-required-needs-active = To require it, let people sign in through it too.
sso-required-question = Require single sign-on?
sso-required-effect = Everyone in your domains who signed in another way is signed out at once, and that may include you. The personal API keys and connected apps that they made then stop working. Only an owner who has a second factor can still sign in another way.
sso-required-confirm = Require single sign-on
sso-switches-save = Save
sso-switches-saved = Saved.
sso-signed-out-title = Saved, and you are signed out
sso-signed-out-text = Single sign-on is now required for your email too. Sign in through it to go on.

sso-scim-title = 5. Remove leavers
sso-scim-text = This step is optional. With SCIM, your provider adds people as you assign them. When you deactivate someone, they lose their membership, sessions, keys and connected apps at once.
sso-scim-okta = In the Okta app’s General settings, set Provisioning to SCIM. On the Provisioning tab, give the base URL, userName as the unique identifier, and the token under HTTP Header. Then, under To App, enable creating, updating and deactivating users.
sso-scim-entra = In the Entra app, open Provisioning and make it automatic. Give the base URL as the Tenant URL, and the token as the Secret Token. Test the connection, and start provisioning.
sso-scim-google = Google Workspace offers no SCIM for a custom app. Someone whom you suspend there cannot sign in again, but stays signed in here until they are removed as a member.
sso-scim-other = Give your provider the base URL, and the token as a bearer token. It must speak SCIM 2.0.
sso-scim-state =
    { $count ->
        [0] Optional
        [one] { $count } token
       *[other] { $count } tokens
    }
sso-scim-base-url = SCIM base URL
sso-scim-empty = No SCIM token yet.
sso-scim-made = Made { $time }
sso-scim-create = Make a SCIM token
sso-scim-copy-title = Copy the SCIM token
sso-scim-copy-text = It is shown only now. Whoever has it can add and remove your members.
sso-scim-remove-question = Remove this token?
sso-scim-remove-effect = A provider that uses it can then no longer add or remove anyone. Your members stay.
