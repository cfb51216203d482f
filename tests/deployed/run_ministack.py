"""Starts MiniStack, in its own Python, with what AWS does and MiniStack does not.

IAM is told the condition keys that the templates use: without `dynamodb:LeadingKeys`, every role
could read the private keys here. Each of its decisions is appended to the file in IAM_DECISIONS.
A stack's roles keep their permissions boundary, and its protected tables refuse deletion.
"""

import json
import os
from contextvars import ContextVar
from email.utils import parseaddr
from urllib.parse import parse_qs

from ministack import app
from ministack.core import iam_actions, iam_evaluator
from ministack.services import dynamodb, iam
from ministack.services.cloudformation import provisioners

condition_keys = ContextVar("condition_keys")
# SES asks IAM about this too, and is not known to pass on the sender when it does.
configuration_set = ContextVar("configuration_set")
extract_iam_action = iam_actions.extract_iam_action
extract_resource_arn = iam_actions.extract_resource_arn
enforce = iam_evaluator.enforce


def action_of(service, method, path, *rest):
    if service == "lambda" and "/account-settings" in path:
        return "lambda:GetAccountSettings"
    return extract_iam_action(service, method, path, *rest)


def resource_and_keys(service, method, path, headers, body, query, region, account):
    condition_keys.set({})
    configuration_set.set(None)
    request = json.loads(body) if service == "dynamodb" else {}
    form = parse_qs(body.decode()) if service in ("iam", "ses") else {}
    form = {name: values[0] for name, values in form.items()}
    if key := request.get("Key") or request.get("Item"):
        condition_keys.set({"dynamodb:leadingkeys": [key["pk"]["S"]]})
    if headers.get("x-amz-target") == "AWSEvents.DescribeEventBus":  # Taken for a rule otherwise.
        return f"arn:aws:events:{region}:{account}:event-bus/{json.loads(body)['Name']}"
    if form.get("Action") == "CreatePolicy":
        return f"arn:aws:iam::{account}:policy{form.get('Path', '/')}{form['PolicyName']}"
    if "RoleName" in form:
        role = iam._roles.get(form["RoleName"], {})
        if boundary := form.get("PermissionsBoundary") or role.get("PermissionsBoundary"):
            condition_keys.set({"iam:permissionsboundary": boundary})
    if "Source" in form:
        sender, prefix = parseaddr(form["Source"])[1], f"arn:aws:ses:{region}:{account}"
        condition_keys.set({"ses:fromaddress": sender})
        if name := form.get("ConfigurationSetName"):
            configuration_set.set(f"{prefix}:configuration-set/{name}")
        return f"{prefix}:identity/{sender}"
    return extract_resource_arn(service, method, path, headers, body, query, region, account)


def enforce_and_record(key, action, service, region, resource_arn="*", service_context=None):
    def decide(resource, context):
        denied = enforce(key, action, service, region, resource, context)
        caller = iam_evaluator.caller_arn()
        if ":assumed-role/" in caller:
            decision = {"role": caller.split("/")[1], "action": action, "resource": resource}
            with open(os.environ["IAM_DECISIONS"], "a") as file:
                file.write(json.dumps({**decision, "allowed": not denied}) + "\n")
        return denied

    denied = decide(resource_arn, {**(service_context or {}), **condition_keys.get({})})
    if not denied and action == "ses:SendEmail" and configuration_set.get(None):
        return decide(configuration_set.get(), {})
    return denied


def keeping_the_boundary(provision, properties_at):
    def provision_role(*arguments, **options):
        name, attributes = provision(*arguments, **options)
        boundary = arguments[properties_at].get("PermissionsBoundary")
        iam._roles[name]["PermissionsBoundary"] = boundary
        return name, attributes

    return provision_role


def unless_protected(delete):
    def delete_table(name, properties):
        if dynamodb._tables.get(name, {}).get("DeletionProtectionEnabled") in (True, "true"):
            raise ValueError("Resource cannot be deleted as it is currently protected")
        delete(name, properties)

    return delete_table


iam_actions.extract_iam_action = action_of
iam_actions.extract_resource_arn = resource_and_keys
iam_evaluator.enforce = enforce_and_record
roles = provisioners._RESOURCE_HANDLERS["AWS::IAM::Role"]
roles["create"] = keeping_the_boundary(roles["create"], 1)
roles["update"] = keeping_the_boundary(roles["update"], 2)
tables = provisioners._RESOURCE_HANDLERS["AWS::DynamoDB::Table"]
tables["delete"] = unless_protected(tables["delete"])
app.main()
