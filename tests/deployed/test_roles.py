"""With IAM enforced, every function works within the pipeline's boundary, and its role allows
nothing that it does not use.
"""

import json
import re
from fnmatch import fnmatchcase

import pytest
from botocore.exceptions import ClientError
from deployed import (
    tour,
    tour_of_clients,
    tour_of_orgs,
    tour_of_providers,
    tour_of_routing,
    tour_of_sso,
)
from deployed.cloud import SENDER, Stack, as_list, policy
from deployed.routes import DECLARED, key_for, takes
from local_server import wait_for


@pytest.fixture(scope="module")
def stack(cloud):
    stack = Stack(cloud, "latchkey-staging")
    stack.boundary = cloud.deploy_role("deploy-roles")["PermissionsBoundaryArn"]
    parameters = {"MailFrom": SENDER, "EventBus": "default", **tour.NATIVE_APPS}
    parameters |= {"PermissionsBoundary": stack.boundary, "HashingMemory": 512}
    parameters |= tour_of_clients.PARAMETERS | tour_of_orgs.PARAMETERS | tour_of_sso.PARAMETERS
    stack.deploy(**parameters)

    stack.events = cloud.client("sqs").create_queue(QueueName="account-events")["QueueUrl"]
    queue = cloud.client("sqs").get_queue_attributes(QueueUrl=stack.events, AttributeNames=["All"])
    allow_events = {
        "Effect": "Allow",
        "Principal": {"Service": "events.amazonaws.com"},
        "Action": "sqs:SendMessage",
        "Resource": queue["Attributes"]["QueueArn"],
    }
    attributes = {"Policy": policy(allow_events)}
    cloud.client("sqs").set_queue_attributes(QueueUrl=stack.events, Attributes=attributes)
    bus = cloud.client("events")
    bus.put_rule(Name="accounts", EventPattern=json.dumps({"source": ["latchkey"]}))
    bus.put_targets(Rule="accounts", Targets=[{"Id": "queue", "Arn": allow_events["Resource"]}])

    for part in [
        *tour.UNDER_STANDARD,
        tour_of_routing.heads_and_wrong_paths,
        tour_of_providers.signing_in,
        tour_of_clients.serving_clients,
        tour_of_orgs.organisations,
        tour_of_sso.single_sign_on,
    ]:
        part(stack)
    stack.deploy(**parameters, Policy="strict", RequireMfa="all")
    tour.required_factor(stack, tour.strict_verification(stack))
    tour_of_providers.required_factor(stack)

    roles = {stack.ids[name]: name for name in stack.named("AWS::IAM::Role")}
    decisions = [it for it in cloud.iam_decisions() if it["role"] in roles]
    stack.decisions = [{**it, "role": roles[it["role"]]} for it in decisions]
    return stack


def grants(stack, role):
    """Each action of the role, with its resources. What Lambda itself uses is left out.

    So is `JoinOrgs`, but for one function: every way in has it for the same code.
    """
    iam, name = stack.cloud.client("iam"), stack.ids[role]
    documents = [
        iam.get_role_policy(RoleName=name, PolicyName=inline)["PolicyDocument"]
        for inline in iam.list_role_policies(RoleName=name)["PolicyNames"]
    ]
    for attached in iam.list_attached_role_policies(RoleName=name)["AttachedPolicies"]:
        arn = attached["PolicyArn"]
        if arn == stack.ids["JoinOrgs"] and role != "LoginSsoFunctionRole":
            continue
        if arn != stack.ids["FollowStream"] and not arn.endswith("/AWSLambdaBasicExecutionRole"):
            documents.append(stack.cloud.managed_policy(arn))
    return allowed_by(*documents)


def allowed_by(*documents):
    return [
        (action, as_list(statement["Resource"]))
        for document in documents
        for statement in document["Statement"]
        for action in as_list(statement["Action"])
        if statement["Effect"] == "Allow"
    ]


def toured(stack):
    """The functions that the tour reaches. The Rust tests judge the rights of any other."""
    routed = set(stack.routes.values())
    reached = [key for key in stack.routes if any(takes(key, it) for it, _ in stack.answered)]
    workers = set(stack.named("AWS::Lambda::Function")) - routed
    return workers | {stack.routes[key] for key in reached}


def test_every_route_of_those_functions_has_succeeded(stack):
    functions = toured(stack)
    assert functions >= tour_of_routing.TOURED
    routes = [it for it in DECLARED if stack.routes[key_for(it, stack.routes)] in functions]
    succeeded = [request for request, status in stack.answered if status <= 303]
    assert [route for route in routes if not any(takes(route, it) for it in succeeded)] == []


def test_no_function_was_denied_anything(stack):
    assert [decision for decision in stack.decisions if not decision["allowed"]] == []


def test_every_granted_action_was_used(stack):
    """So taking any action out of any role fails the test above."""

    def was_used(role, action, resources):
        return any(
            (it["role"], it["action"]) == (role, action) and fnmatchcase(it["resource"], resource)
            for it in stack.decisions
            for resource in resources
        )

    granted = [(role, *it) for role in stack.named("AWS::IAM::Role") for it in grants(stack, role)]
    roles = {f"{function}Role" for function in toured(stack)}
    # Only the tour can show that a function needs a secret.
    judged = [it for it in granted if it[0] in roles or not it[1].startswith("dynamodb:")]
    assert judged
    assert [grant for grant in judged if not was_used(*grant)] == []
    assert [grant for grant in granted if "*" in grant[2]] == []


def test_the_boundary_is_on_every_role_and_allows_only_what_some_role_does(stack):
    roles, iam = stack.named("AWS::IAM::Role"), stack.cloud.client("iam")
    for role in roles:
        boundary = iam.get_role(RoleName=stack.ids[role])["Role"]["PermissionsBoundary"]
        assert boundary["PermissionsBoundaryArn"] == stack.boundary

    granted = [grant for role in roles for grant in grants(stack, role)]
    granted += allowed_by(stack.cloud.managed_policy(stack.ids["FollowStream"]))
    logging = {"logs:CreateLogGroup", "logs:CreateLogStream", "logs:PutLogEvents"}
    bounded = allowed_by(stack.cloud.managed_policy(stack.boundary))
    assert {action for action, _ in bounded} == {action for action, _ in granted} | logging


def test_a_role_that_is_given_every_right_still_has_only_the_boundarys(stack):
    everything = policy({"Effect": "Allow", "Action": "*", "Resource": "*"})
    inline = {"RoleName": stack.ids["PagesFunctionRole"], "PolicyName": "everything"}
    stack.cloud.client("iam").put_role_policy(**inline, PolicyDocument=everything)
    with pytest.raises(ClientError, match="AccessDenied"):
        stack.client_as("PagesFunction", "iam").create_user(UserName="intruder")
    stack.client_as("PagesFunction", "dynamodb").scan(TableName=stack.outputs["KeysTable"])
    stack.cloud.client("iam").delete_role_policy(**inline)


def test_account_events_reach_eventbridge(stack):
    sqs, seen = stack.cloud.client("sqs"), set()

    def all_kinds_came():
        received = sqs.receive_message(QueueUrl=stack.events, MaxNumberOfMessages=10)
        seen.update(json.loads(it["Body"])["detail-type"] for it in received.get("Messages", []))
        of_users = {"user.created", "user.verified", "user.updated", "user.deleted"}
        return seen == of_users | tour_of_orgs.EVENTS

    wait_for(all_kinds_came, "every kind of account event")


def test_the_logs_feed_the_metrics_and_hold_no_secret(stack):
    logs = stack.logs()
    for metric in ("Logins", "LoginFailures", "TokenReuse", "HookFailures"):
        assert f'"metric":"{metric}"' in logs
    assert not re.search(rf"{tour.PASSWORD}|eyJ[\w-]+\.eyJ|lk[rlmeagdsioup]_|pk_live_|whsec_", logs)


@pytest.mark.parametrize("function", ["Me", "Check", "Authorizer", "OauthUserinfo"])
def test_a_token_checker_writes_nothing_and_reads_no_private_key(stack, function):
    actions = {action for action, _ in grants(stack, f"{function}FunctionRole")}
    # Userinfo lists a user's organisations.
    lists = {"dynamodb:Query"} if function == "OauthUserinfo" else set()
    assert actions == {"dynamodb:GetItem", "dynamodb:BatchGetItem"} | lists

    dynamodb = stack.client_as(f"{function}Function", "dynamodb")

    def read(item):
        key = {"pk": {"S": item}, "sk": {"S": "KEYS"}}
        return dynamodb.get_item(TableName=stack.outputs["KeysTable"], Key=key)

    assert read("PUBLIC")["Item"]
    for sealed in ("PRIVATE", "HOOKS", "PROVIDERS"):
        with pytest.raises(ClientError, match="AccessDenied"):
            read(sealed)


@pytest.mark.parametrize(
    "function", ["ResendVerification", "RequestPasswordReset", "RequestLoginLink"]
)
def test_a_function_that_only_queues_mail_cannot_write_a_user_or_a_claim(stack, function):
    dynamodb = stack.client_as(f"{function}Function", "dynamodb")
    for pk, sk in [("USER#nobody", "USER"), ("NAME#nobody", "CLAIM")]:
        item = {"pk": {"S": pk}, "sk": {"S": sk}}
        with pytest.raises(ClientError, match="AccessDenied"):
            dynamodb.put_item(TableName=stack.outputs["AccountsTable"], Item=item)


def test_a_role_that_lacks_an_action_fails(stack):
    iam, ask = stack.cloud.client("iam"), {"email": "nobody@example.com"}
    role = {"RoleName": stack.ids["RequestLoginLinkFunctionRole"]}
    iam.detach_role_policy(**role, PolicyArn=stack.ids["CountAttempts"])
    stack.call("POST", "request-login-link", 503, ask)
    assert '"metric":"ServerErrors"' in stack.logs()
    iam.attach_role_policy(**role, PolicyArn=stack.ids["CountAttempts"])
    stack.call("POST", "request-login-link", 200, ask)
