"""Starts MiniStack, in its own Python, with what AWS tells IAM and MiniStack does not.

Without `dynamodb:LeadingKeys` every role could read the private keys here, and without the sender
the mailer could not send. Each of IAM's decisions is appended to the file named in IAM_DECISIONS.
"""

import json
import os
from contextvars import ContextVar
from email.utils import parseaddr
from urllib.parse import parse_qs

from ministack import app
from ministack.core import iam_actions, iam_evaluator

condition_keys = ContextVar("condition_keys")
extract_resource_arn = iam_actions.extract_resource_arn
enforce = iam_evaluator.enforce


def resource_and_keys(service, method, path, headers, body, query, region, account):
    condition_keys.set({})
    request = json.loads(body) if service == "dynamodb" else {}
    if key := request.get("Key") or request.get("Item"):
        condition_keys.set({"dynamodb:leadingkeys": [key["pk"]["S"]]})
    if service == "ses" and (source := parse_qs(body.decode()).get("Source")):
        sender = parseaddr(source[0])[1]
        condition_keys.set({"ses:fromaddress": sender})
        return f"arn:aws:ses:{region}:{account}:identity/{sender}"
    return extract_resource_arn(service, method, path, headers, body, query, region, account)


def enforce_and_record(key, action, service, region, resource_arn="*", service_context=None):
    context = {**(service_context or {}), **condition_keys.get({})}
    denied = enforce(key, action, service, region, resource_arn, context)
    caller = iam_evaluator.caller_arn()
    if ":assumed-role/" in caller:
        decision = {"role": caller.split("/")[1], "action": action, "resource": resource_arn}
        with open(os.environ["IAM_DECISIONS"], "a") as file:
            file.write(json.dumps({**decision, "allowed": not denied}) + "\n")
    return denied


iam_actions.extract_resource_arn = resource_and_keys
iam_evaluator.enforce = enforce_and_record
app.main()
