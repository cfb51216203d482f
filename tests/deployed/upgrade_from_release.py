"""A stack of an earlier release, updated as docs/upgrading.md says. scripts/check_upgrade.sh
builds the release and runs this.
"""

import os
import time
from pathlib import Path

import pyotp
from deployed.authenticator import Authenticator
from deployed.cloud import SENDER, Stack, policy
from deployed.tour import RIGHT, verified_user
from journey import journey, token_in


def test_an_updated_stack_keeps_its_users_sessions_factors_and_keys(cloud):
    released = cloud.package(Path(os.environ["RELEASED_TEMPLATE"]), "released")
    stack = Stack(cloud, "upgraded", released)
    stack.deploy(MailFrom=SENDER, EventBus="default", DeletionProtection="true")
    assert "UndoEmailChangeFunction" not in stack.ids
    # The first release can send only if SES tells IAM the sender for a configuration set too.
    iam = cloud.client("iam")
    lent = {"RoleName": stack.ids["MailerFunctionRole"], "PolicyName": "lent"}
    send = {"Effect": "Allow", "Action": "ses:SendEmail", "Resource": "*"}
    iam.put_role_policy(**lent, PolicyDocument=policy(send))

    plain = stack.register(username="O’Neill")
    link = token_in(cloud.wait_for_mail(plain["user"]["email"], "Verify"))
    user, token = verified_user(stack)
    api_key = stack.call("POST", "api-keys", 201, {"name": "Reports", **RIGHT}, token)["key"]
    passkey = Authenticator(stack.outputs["Url"])
    options = stack.call("POST", "passkeys/options", 200, RIGHT, token)
    stack.call("POST", "passkeys", 201, passkey.create(options), token)
    totp = pyotp.TOTP(stack.call("POST", "mfa/totp", 201, RIGHT, token)["secret"])
    codes = stack.call("POST", "mfa/totp/confirm", 200, {"code": totp.now()}, token)
    ended = stack.log_in(plain["user"]["email"])["token"]
    stack.call("POST", "logout", 200, token=ended)
    keys, outputs = stack.call("GET", "/.well-known/jwks.json", 200), stack.outputs

    iam.delete_role_policy(**lent)
    stack.template = cloud.packaged
    stack.deploy(RefreshGrace=30, RefreshTtl=1209600)
    assert stack.command("upgrade") == {"usernames": 1, "twins": [], "listed": 2}

    assert stack.outputs == outputs
    assert stack.call("GET", "/.well-known/jwks.json", 200) == keys
    for credential in (token, api_key, plain["token"], plain["user"]["apiKey"]):
        # Only today's functions say which kind it is.
        assert "credential" in stack.call("GET", "check", 200, token=credential)
    stack.call("GET", "me", 401, token=ended)
    stack.call("POST", "refresh-token", 200, plain["tokens"])
    stack.call("POST", "verify-email", 200, {"token": link})
    stack.call("POST", "login", 200, {"username": "O'Neill", **RIGHT})

    options = stack.call("POST", "login/passkey/options", 200)
    stack.call("POST", "login/passkey", 200, passkey.get(options))
    # The next step's code, since this one's is spent.
    for proof in ({"code": totp.at(time.time() + 30)}, {"recoveryCode": codes["recoveryCodes"][0]}):
        challenge = stack.log_in(user["email"], status=401)["details"]
        stack.call("POST", "login/mfa", 200, {**challenge, **proof})

    stack.command("users", "set-role", user["id"], "Admin")
    newest = stack.call("GET", "admin/users?sort=newest", 200, token=token)
    assert [it["id"] for it in newest["items"]] == [user["id"], plain["user"]["id"]]
    assert newest["total"] == 2

    journey(stack.url, cloud.wait_for_mail)
    cloud.client("ses").verify_domain_dkim(Domain=SENDER.partition("@")[2])
    stack.doctor(healthy=True)
