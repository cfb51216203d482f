"""A new user's first deploy: "First deploy" in docs/deploying.md."""

import json
import re
import shlex
import shutil

from deployed.cloud import BUCKET, SENDER, Stack
from deployed.tools import sam, with_sam
from local_server import PASSWORD, ROOT

BAD_SETTING = "CorsOrigins=app.example.com"


def deploy_command(page):
    text = (ROOT / page).read_text().replace("\\\n", "")
    return shlex.split(re.search(r"sam (deploy --parameter-overrides .*)", text)[1], comments=True)


def everything_in(cloud):
    def listed(service, operation, names):
        return set(cloud.client(service).get_paginator(operation).paginate().search(names))

    return {
        *listed("dynamodb", "list_tables", "TableNames"),
        *listed("secretsmanager", "list_secrets", "SecretList[].Name"),
        *listed("logs", "describe_log_groups", "logGroups[].logGroupName"),
        *listed("iam", "list_roles", "Roles[].RoleName"),
        *listed("lambda", "list_functions", "Functions[].FunctionName"),
        *listed("sns", "list_topics", "Topics[].TopicArn"),
    }


def test_the_readmes_command_deploys_and_a_later_one_keeps_its_answers(cloud):
    command = deploy_command("README.md")
    assert command == deploy_command("docs/deploying.md")
    options = ["--template-file", cloud.packaged, "--config-file", ROOT / "samconfig.toml"]
    sam(*command, *options, "--stack-name", "readme", input="y\n", env=cloud.env)
    stack = Stack(cloud, "readme")
    stack.deploy(HashingMemory=512)

    assert {stack.function(name)["MemorySize"] for name in stack.routes.values()} == {256, 512}
    sign_up = {"email": "ada@example.com", "password": PASSWORD}
    stack.call("POST", "register", 202, sign_up)
    _, headers, _ = stack.forward(
        "GET", "/openapi.json", {"origin": "https://app.example.com"}, b""
    )
    assert "https://app.example.com" in dict(headers).values()


def test_a_first_deploy_that_rolls_back_leaves_nothing(cloud):
    """As prod, whose tables are to be protected against deletion."""
    before, stack = everything_in(cloud), Stack(cloud, "rolled-back")
    command = [ROOT / "scripts/deploy_stage.py", "prod", "--stack-name", stack.name]
    command += ["--template-file", cloud.packaged, "--s3-bucket", BUCKET]
    command += ["--parameter-overrides", f"MailFrom={SENDER}"]
    with_sam(*command, BAD_SETTING, env=cloud.env, succeeds=False)
    events = stack.formation.describe_stack_events(StackName=stack.name)["StackEvents"]
    assert "LATCHKEY_CORS_ORIGINS" in str(events)
    [described] = stack.formation.describe_stacks(StackName=stack.name)["Stacks"]
    assert described["StackStatus"] == "ROLLBACK_COMPLETE"
    assert everything_in(cloud) - before == set()

    assert "sam delete" in with_sam(*command, env=cloud.env, succeeds=False).stderr
    [finding] = stack.doctor(healthy=False).values()
    assert finding["status"] == "problem" and "sam delete" in finding["fix"]
    assert "LATCHKEY_CORS_ORIGINS" in finding["detail"]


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
