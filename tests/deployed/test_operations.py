"""What an operator does to a stack: docs/deploying.md, docs/mail.md and docs/operations.md."""

import json
import re
import shutil
import sys
import uuid

import jwt
import pytest
from deployed.cloud import SENDER, Stack
from deployed.guide import verify_offline
from deployed.tools import event, run, sam
from deployed.tour import verified_user
from journey import new_address, token_in
from local_server import ROOT, wait_for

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


def restart(stack, *functions):
    """Stands in for the minute after which a warm function reads the keys again."""
    for name in functions:
        variables = {**stack.function(name)["Environment"]["Variables"], "RUN": uuid.uuid4().hex}
        client = stack.cloud.client("lambda")
        client.update_function_configuration(
            FunctionName=stack.ids[name], Environment={"Variables": variables}
        )
        client.get_waiter("function_updated").wait(
            FunctionName=stack.ids[name], WaiterConfig={"Delay": 1}
        )


def age_keys(stack, milliseconds):
    """Stands in for waiting: moves every time in the keys table into the past."""
    for item in stack.items("KeysTable"):
        for key in item["keys"]["L"]:
            for field in ("created_at", "signs_from", "signs_until"):
                if "N" in (value := key["M"].get(field, {})):
                    value["N"] = str(int(value["N"]) - milliseconds)
        stack.cloud.client("dynamodb").put_item(TableName=stack.ids["KeysTable"], Item=item)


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
    restart(stack, "LoginFunction", "WellKnownFunction")
    during = stack.log_in(email)
    _, new = published(stack)

    age_keys(stack, THREE_HOURS_IN_MS)
    restart(stack, "LoginFunction", "WellKnownFunction", "MeFunction")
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
    age_keys(stack, 90 * 24 * 3600 * 1000)
    signing, waiting = kids_after_schedule()
    assert signing == newest != waiting


def test_rotating_now_voids_access_tokens_and_keeps_sessions(stack):
    restart(stack, "RegisterFunction", "MeFunction")
    leaked = stack.register()
    stack.call("GET", "me", 200, token=leaked["token"])

    [key] = stack.command("keys", "rotate", "--now")
    signers = ("RegisterFunction", "LoginFunction", "RefreshTokenFunction")
    restart(stack, *signers, "MeFunction", "WellKnownFunction")
    stack.call("GET", "me", 401, token=leaked["token"])
    token = stack.call("POST", "refresh-token", 200, leaked["tokens"])["token"]
    assert [kid(token)] == published(stack) == [key["kid"]]
    stack.call("GET", "me", 200, token=token)


def test_a_refused_mail_is_parked_holds_up_no_other_and_can_be_sent_again(stack):
    cloud, refused, accepted = stack.cloud, new_address(), new_address()
    cloud.client("ses").verify_email_identity(EmailAddress=accepted)
    account = {"MailType": "TRANSACTIONAL", "WebsiteURL": "https://example.com"}
    cloud.client("sesv2").put_account_details(**account, ProductionAccessEnabled=False)
    try:
        stack.register(refused)
        stack.register(accepted)
        cloud.wait_for_mail(accepted, "Verify")
    finally:
        cloud.client("sesv2").put_account_details(**account, ProductionAccessEnabled=True)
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
    lost, token = verified_user(stack)
    dynamodb, live = stack.cloud.client("dynamodb"), stack.outputs["AccountsTable"]
    backup = dynamodb.create_backup(TableName=live, BackupName="before")["BackupDetails"]
    dynamodb.restore_table_from_backup(TargetTableName="restored", BackupArn=backup["BackupArn"])
    stack.call("DELETE", "me", 204, {}, token)
    wait_for(lambda: lost["id"] not in json.dumps(stack.items()), "the account to be erased")
    later = stack.register()["user"]

    restore = [sys.executable, ROOT / "scripts/restore_accounts.py", "--backup", "restored"]
    assert "lacks them: 1\n" in run(*restore, "--live", live, env=stack.cloud.env).stdout
    stack.log_in(lost["email"], status=401)
    run(*restore, "--live", live, "--write", env=stack.cloud.env)
    assert stack.log_in(lost["email"])["user"]["id"] == lost["id"]
    stack.call("GET", "me", 401, token=token)
    stack.log_in(later["email"], status=401)
    stack.register(later["email"])


def test_a_guided_deploy_needs_only_the_sender_and_deleting_it_keeps_the_data(cloud, tmp_path):
    config = shutil.copy(ROOT / "samconfig.toml", tmp_path)
    # The stack's name, the region, MailFrom, every other default, and yes to the change set.
    defaults = len(re.findall(r"^    Default:", (ROOT / "template.yaml").read_text(), re.MULTILINE))
    answers = ["", "", SENDER, *[""] * (defaults + 6), "y", ""]
    options = ["--template-file", cloud.packaged, "--config-file", config]
    sam("deploy", "--guided", *options, input="\n".join(answers), env=cloud.env)
    stack = Stack(cloud, "latchkey")
    stack.read_back()
    user = stack.register()["user"]
    stack.formation.delete_stack(StackName=stack.name)
    deleted = stack.formation.get_waiter("stack_delete_complete")
    deleted.wait(StackName=stack.name, WaiterConfig={"Delay": 1})

    assert stack.ids["LimitsTable"] not in cloud.client("dynamodb").list_tables()["TableNames"]
    assert user["id"] in json.dumps(stack.items())
    assert len(stack.items("KeysTable")) == 2
    secret = cloud.client("secretsmanager").get_secret_value(SecretId=stack.ids["RootSecret"])
    assert len(secret["SecretString"]) == 64
