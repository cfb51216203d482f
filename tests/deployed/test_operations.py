"""What an operator does to a stack: docs/deploying.md, docs/mail.md and docs/operations.md."""

import json
import runpy
import sys
import time
from hashlib import sha256
from types import SimpleNamespace

import jwt
import pytest
from deployed.cloud import SENDER, Stack
from deployed.guide import verify_offline
from deployed.tools import event, pass_on, run, serving
from deployed.tour import verified_user
from journey import new_address, token_in
from local_server import BINARY, PASSWORD, ROOT, wait_for

THREE_HOURS_IN_MS = 3 * 3600 * 1000


@pytest.fixture(scope="module")
def stack(cloud):
    stack = Stack(cloud, "operations")
    stack.deploy(MailFrom=SENDER)
    return stack


def published(stack):
    return [key["kid"] for key in stack.call("GET", "/.well-known/jwks.json", 200)["keys"]]


def kid(token):
    return jwt.get_unverified_header(token)["kid"]


def item_key(pk, sk):
    return {"pk": {"S": pk}, "sk": {"S": sk}}


def test_a_second_deploy_keeps_users_sessions_and_keys(stack):
    before, keys = stack.register(), published(stack)
    stack.deploy(MailFrom=SENDER, AccessTtl=3600)
    assert stack.log_in(before["user"]["email"])["tokens"]["expiresIn"] == 3600
    stack.call("GET", "me", 200, token=before["token"])
    stack.call("GET", "me", 200, token=before["user"]["apiKey"])
    stack.call("POST", "refresh-token", 200, before["tokens"])
    assert published(stack) == keys


def test_a_bad_setting_fails_the_deploy_and_is_named(stack):
    failed = stack.deploy(MailFrom=SENDER, CorsOrigins="app.example.com", succeeds=False)
    events = stack.formation.describe_stack_events(StackName=stack.name)["StackEvents"]
    assert "LATCHKEY_CORS_ORIGINS" in str(events), failed.stdout
    stack.register()


def test_tokens_from_before_during_and_after_a_rotation_verify(stack):
    before = stack.register()
    email, [old] = before["user"]["email"], published(stack)

    assert [key["status"] for key in stack.command("keys", "rotate")] == ["signing", "next"]
    stack.restart("LoginFunction", "WellKnownFunction")
    during = stack.log_in(email)
    _, new = published(stack)

    stack.age_keys(THREE_HOURS_IN_MS)
    stack.restart("LoginFunction", "WellKnownFunction", "MeFunction")
    after = stack.log_in(email)
    assert [key["status"] for key in stack.command("keys", "list")] == ["retiring", "signing"]

    tokens = [it["token"] for it in (before, during, after)]
    assert [kid(token) for token in tokens] == [old, old, new]
    for token in tokens:
        stack.call("GET", "me", 200, token=token)
        assert verify_offline("js", stack, token).stdout.strip() == before["user"]["id"]


def test_the_schedule_adds_a_key_once_the_newest_is_old_enough(stack):
    def kids_after_schedule():
        return stack.invoke("RotateKeysFunction", event("rotate-keys"))["kids"]

    newest = kids_after_schedule()[-1]
    assert kids_after_schedule()[-1] == newest
    stack.age_keys(90 * 24 * 3600 * 1000)
    signing, waiting = kids_after_schedule()
    assert signing == newest != waiting


def test_rotating_now_voids_access_tokens_and_keeps_sessions(stack):
    stack.restart("RegisterFunction", "MeFunction")
    leaked = stack.register()
    stack.call("GET", "me", 200, token=leaked["token"])

    [key] = stack.command("keys", "rotate", "--now")
    signers = ("RegisterFunction", "LoginFunction", "RefreshTokenFunction")
    stack.restart(*signers, "MeFunction", "WellKnownFunction")
    stack.call("GET", "me", 401, token=leaked["token"])
    token = stack.call("POST", "refresh-token", 200, leaked["tokens"])["token"]
    assert [kid(token)] == published(stack) == [key["kid"]]
    stack.call("GET", "me", 200, token=token)


def test_a_refused_mail_is_parked_holds_up_no_other_and_can_be_sent_again(stack):
    cloud, refused, accepted = stack.cloud, new_address(), new_address()
    cloud.client("ses").verify_email_identity(EmailAddress=accepted)
    with cloud.in_ses_sandbox():
        stack.register(refused)
        stack.register(accepted)
        cloud.wait_for_mail(accepted, "Verify")
    assert cloud.mails(refused) == []
    wait_for(lambda: '"metric":"MailFailures"' in stack.logs(), "the failure to be logged")

    assert stack.command("mail", "retry")["queued"] >= 1
    mail = cloud.wait_for_mail(refused, "Verify")
    assert f"{stack.outputs['Url']}/account/verify-email" in mail["text"]
    assert token_in(mail) in mail["html"]
    stack.call("POST", "verify-email", 200, {"token": token_in(mail)})
    assert stack.command("mail", "retry") == {"queued": 0}


def test_the_users_commands_work_on_a_stack(stack):
    signed_in = stack.register()
    user, token = signed_in["user"], signed_in["token"]
    assert stack.command("users", "show", user["email"])["id"] == user["id"]
    assert user["id"] in [it["id"] for it in stack.command("users", "list")]
    stack.command("users", "disable", user["id"])
    stack.call("GET", "me", 403, token=token)
    stack.command("users", "enable", user["id"])
    stack.log_in(user["email"])
    stack.command("users", "delete", user["id"], "--yes")
    stack.log_in(user["email"], status=401)


def test_accounts_come_back_from_a_restored_table(stack):
    (lost, token), (halved, _) = verified_user(stack), verified_user(stack)
    dynamodb, live = stack.cloud.client("dynamodb"), stack.outputs["AccountsTable"]
    client_id = stack.command("clients", "add", "Notes", "--type", "public")["clientId"]
    grant = item_key(f"USER#{lost['id']}", "GRANT#withdrawn-since")
    dynamodb.put_item(TableName=live, Item=grant)
    backup = dynamodb.create_backup(TableName=live, BackupName="before")["BackupDetails"]
    dynamodb.restore_table_from_backup(TargetTableName="restored", BackupArn=backup["BackupArn"])
    # Halves of transactions: a user without its claim, and a claim and a history without a user.
    dynamodb.delete_item(TableName="restored", Key=item_key(f"NAME#{lost['email']}", "CLAIM"))
    dynamodb.delete_item(TableName="restored", Key=item_key(f"USER#{halved['id']}", "USER"))
    stack.call("DELETE", "me", 204, {}, token)
    wait_for(lambda: lost["id"] not in json.dumps(stack.items()), "the account to be erased")
    later = stack.register()["user"]
    waiting = item_key("HOOK#any", "DUE#since-the-backup")
    dynamodb.put_item(TableName=live, Item=waiting)
    renamed = stack.command("clients", "update", client_id, "--name", "Renamed")

    restore = [sys.executable, ROOT / "scripts/restore_accounts.py", "--backup", "restored"]
    for wrong in (stack.outputs["KeysTable"], "restored", "absent", ""):
        refusal = run(*restore, "--live", wrong, "--write", env=stack.cloud.env, succeeds=False)
        assert refusal.stderr and "Traceback" not in refusal.stderr
    assert "lacks them: 2\n" in run(*restore, "--live", live, env=stack.cloud.env).stdout
    stack.log_in(lost["email"], status=401)
    run(*restore, "--live", live, "--write", env=stack.cloud.env)
    assert f"USER#{halved['id']}" not in json.dumps(stack.items())
    wait_for(lambda: halved["id"] not in json.dumps(stack.items()), "the count to follow")
    assert waiting in stack.items() and grant not in stack.items()
    assert stack.command("clients", "list") == [renamed]
    assert stack.command("repair") == {"released": 0, "restored": 1, "conflicts": []}
    stack.register(halved["email"])
    assert stack.log_in(lost["email"])["user"]["id"] == lost["id"]
    stack.call("GET", "me", 401, token=token)
    stack.log_in(later["email"], status=401)
    stack.register(later["email"])

    stack.command("clients", "delete", client_id)
    run(*restore, "--live", live, "--write", env=stack.cloud.env)
    assert stack.command("clients", "show", client_id)["name"] == "Notes"


def test_the_restore_waits_for_as_long_as_the_table_takes(monkeypatch):
    script = runpy.run_path(ROOT / "scripts/restore_accounts.py")
    waited = []
    monkeypatch.setattr(time, "sleep", waited.append)
    table = SimpleNamespace(name="restored", table_status="CREATING")
    table.reload = lambda: sum(waited) > 3 * 3600 and setattr(table, "table_status", "ACTIVE")
    script["wait_until_restored"](table)
    assert table.table_status == "ACTIVE"


def test_a_command_outlasts_a_slow_link(stack):
    def slowly(method, path, headers, body):
        if "x-amz-target" in headers:
            time.sleep(4)  # Longer than a function waits for DynamoDB, over all its tries.
        return pass_on(stack.cloud.port, method, path, headers, body)

    with serving(slowly) as link:
        listed = run(BINARY, "keys", "list", "--stack", stack.name, env={"AWS_ENDPOINT_URL": link})
    assert "signing" in listed.stdout


def test_a_command_takes_the_credentials_of_aws_login(stack, tmp_path, monkeypatch):
    session = stack.cloud.client("sts").get_session_token()["Credentials"]
    identity = "arn:aws:iam::000000000000:root"
    cached = {
        "accessToken": {
            "accessKeyId": session["AccessKeyId"],
            "secretAccessKey": session["SecretAccessKey"],
            "sessionToken": session["SessionToken"],
            "accountId": "000000000000",
            "expiresAt": "2999-01-01T00:00:00Z",
        },
        **dict.fromkeys(["refreshToken", "clientId", "dpopKey", "idToken"], "unused"),
    }
    (tmp_path / f"{sha256(identity.encode()).hexdigest()}.json").write_text(json.dumps(cached))
    (tmp_path / "config").write_text(f"[default]\nlogin_session = {identity}\n")
    monkeypatch.setenv("AWS_CONFIG_FILE", str(tmp_path / "config"))
    monkeypatch.setenv("AWS_LOGIN_CACHE_DIRECTORY", str(tmp_path))
    monkeypatch.delenv("AWS_ACCESS_KEY_ID")
    monkeypatch.delenv("AWS_SECRET_ACCESS_KEY")
    assert stack.command("users", "set-role", stack.register()["user"]["id"], "Admin")


def test_a_named_profile_is_not_passed_over_for_keys_in_the_environment(stack):
    command = [BINARY, "users", "list", "--stack", stack.name, "--profile", "absent"]
    refusal = run(*command, env=stack.cloud.env, succeeds=False).stderr
    assert "no AWS credentials" in refusal and refusal.count("\n") == 1


def test_a_cognito_user_moves_with_their_password_and_outlives_the_pool(cloud, tmp_path):
    cognito, emails = cloud.client("cognito-idp"), [new_address() for _ in range(3)]
    pool = {"UserPoolId": cognito.create_user_pool(PoolName="old")["UserPool"]["Id"]}
    flows = ["ALLOW_USER_PASSWORD_AUTH"]
    client = cognito.create_user_pool_client(**pool, ClientName="move", ExplicitAuthFlows=flows)
    ada, late, temporary = emails
    for email in emails:
        user = {**pool, "Username": email.partition("@")[0]}
        attributes = [
            {"Name": "email", "Value": email},
            {"Name": "email_verified", "Value": "true"},
        ]
        cognito.admin_create_user(**user, UserAttributes=attributes, MessageAction="SUPPRESS")
        cognito.admin_set_user_password(**user, Password=PASSWORD, Permanent=email != temporary)
    file = tmp_path / "users.json"
    file.write_text(json.dumps({"Users": cognito.list_users(**pool)["Users"]}, default=str))

    stack = Stack(cloud, "moving")
    stack.deploy(MailFrom=SENDER, CognitoClientId=client["UserPoolClient"]["ClientId"])
    assert stack.command("import", file)["passwordAtCognito"] == 3
    stack.call("POST", "login", 401, {"email": ada, "password": "Not-the-password-1"})
    stack.log_in(temporary, status=401)
    stack.log_in(ada)
    assert stack.command("users", "unmoved")["cognito"] == 2

    cognito.delete_user_pool(**pool)
    stack.log_in(ada)
    stack.log_in(late, status=503)
