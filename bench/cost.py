"""A model of the monthly AWS bill, from metered calls, at us-east-1's prices with no free tier."""

import json
import math
import re
from dataclasses import dataclass
from statistics import mean
from typing import Any

from function import Function, event
from rig import ROUND_TRIP_MS, TEMPLATE, Rig, Store

MEMORY_SIZES = [128, 256, 512, 1024, 1769]
MB_PER_VCPU = 1769
ROUNDS = 100

# For an active user: calls a month, and the store round trips in sequence that each waits for.
PROFILE = {
    # A third round trip passes during the hash.
    "login": (10, 2),
    # Each sign-in wakes it, by writing the user.
    "account-worker": (10, 0),
    "refresh-token": (100, 2),
    "check": (100, 1),
    "request-password-reset": (0.3, 3),
    "mailer": (0.3, 6),
    "hook-sender": (0, 1),
}
# Calls a month however few the users.
SCHEDULED = {"hook-sender": 730 * 60}
WORKERS = {"account-worker", "mailer", "hook-sender"}
# Assumed, since only AWS could measure them.
COLD_SHARE, COLD_MS = 0.01, 100
RESPONSE_HEADER_BYTES = 300
ACCESS_LOG_BYTES = 125
LOG_EVENT_OVERHEAD_BYTES = 26
# A month's sessions, 90 days of history and the account itself, with DynamoDB's overhead.
STORED_BYTES_PER_USER = 10 * 750 + 30 * 550 + 3000

# Dollars.
PER_API_REQUEST = 1.00e-6
PER_INVOCATION = 0.20e-6
PER_GB_SECOND = 0.0000166667
PER_READ_UNIT, PER_WRITE_UNIT = 0.125e-6, 0.625e-6
PER_GB_STORED_AND_BACKED_UP = 0.25 + 0.20
PER_MAIL = 0.16e-3
PER_GB_LOGGED_AND_KEPT = 0.50 + 0.03
PER_GB_SENT = 0.09
PER_METRIC, PER_ALARM = 0.30, 0.10
PER_SECRET, PER_SECRET_READ = 0.40, 0.05e-4
COGNITO_PER_USER, COGNITO_FREE_USERS = 0.015, 10_000


@dataclass
class Usage:
    """The mean of one warm call."""

    name: str
    cpu_millis: float
    read_units: float
    write_units: float
    log_bytes: float
    response_bytes: float

    def millis_at(self, memory: int) -> float:
        return self.cpu_millis * MB_PER_VCPU / memory + PROFILE[self.name][1] * ROUND_TRIP_MS

    def lambda_dollars(self, memory: int) -> float:
        billed_millis = math.ceil(self.millis_at(memory)) + COLD_SHARE * COLD_MS
        return PER_INVOCATION + billed_millis / 1000 * memory / 1024 * PER_GB_SECOND


def memory_of(function: str) -> int:
    """As template.yaml has it."""
    own = re.search(rf"Binary: {function}}}}}\s+Properties:\s+MemorySize: (.+)", TEMPLATE)
    size = own[1] if own else re.findall(r"MemorySize: (.+)", TEMPLATE)[0]
    if parameter := size.partition("!Ref ")[2]:
        size = re.findall(rf"^  {parameter}:$.*?Default: (\d+)", TEMPLATE, re.M | re.S)[0]
    return int(size)


def always_made(resource_type: str) -> int:
    return len(re.findall(rf"Type: {resource_type}\n(?! +Condition:)", TEMPLATE))


def units(calls: list[dict[str, Any]], operations: set[str]) -> float:
    consumed = [call["consumed"] for call in calls if call["operation"] in operations]
    tables = [table for each in consumed for table in (each if isinstance(each, list) else [each])]
    return float(sum(table["CapacityUnits"] for table in tables))


def meter(
    store: Store, name: str, function: Function, events: list[object]
) -> tuple[Usage, list[dict[str, Any]]]:
    function.invoke(events[0]).expect(200)
    store.calls()
    cpu_before, log_before, count = function.cpu_millis(), function.log.tell(), len(events) - 1
    sizes = [len(json.dumps(function.invoke(each).expect(200).body)) for each in events[1:]]
    cpu_millis, calls = function.cpu_millis() - cpu_before, store.calls()
    function.log.seek(log_before)
    usage = Usage(
        name,
        cpu_millis / count,
        units(calls, {"GetItem", "BatchGetItem", "Query"}) / count,
        units(calls, {"PutItem", "UpdateItem", "DeleteItem", "TransactWriteItems"}) / count,
        sum(len(line) + LOG_EVENT_OVERHEAD_BYTES for line in function.log) / count,
        mean(sizes),
    )
    return usage, calls


def measure(rig: Rig) -> list[Usage]:
    store = Store(rig, ROUNDS, is_metered=True)
    usages: list[Usage] = []
    calls: list[dict[str, Any]] = []
    for name in PROFILE:
        events: list[object]
        if name == "mailer":
            queued = [call["request"]["Item"] for call in calls if call["operation"] == "PutItem"]
            changes = [{"SequenceNumber": "1", "NewImage": item} for item in queued]
            events = [{"Records": [{"dynamodb": change}]} for change in changes]
        elif name == "account-worker":
            commits = [call["request"] for call in calls if "TransactItems" in call["request"]]
            users = [commit["TransactItems"][0]["Put"]["Item"] for commit in commits]
            changes = [{"SequenceNumber": "1", "OldImage": it, "NewImage": it} for it in users]
            events = [{"Records": [{"dynamodb": change}]} for change in changes]
        elif name == "hook-sender":
            events = [{}] * ROUNDS
        elif name == "request-password-reset":
            bodies = [{"email": user.email} for user in store.pool]
            events = [event(name, body, source=rig.new_source()) for body in bodies]
        else:
            # Each from a new network, so that a sign-in also pays for remembering it.
            events = [user.event_for(name, rig.new_source()) for user in store.pool]
        with store.latchkey(name) as function:
            usage, calls = meter(store, name, function, events)
        sent = sum(call["operation"] == "SendEmail" for call in calls)
        assert sent == (ROUNDS - 2 if name == "mailer" else 0)
        usages.append(usage)
    return usages


def bill(usages: list[Usage], users: int) -> dict[str, float]:
    calls = [
        (usage, users * PROFILE[usage.name][0] + SCHEDULED.get(usage.name, 0)) for usage in usages
    ]
    routed = [(usage, count) for usage, count in calls if usage.name not in WORKERS]
    requests = sum(count for _, count in routed)
    log_bytes = sum(usage.log_bytes * count for usage, count in calls)
    log_bytes += requests * (ACCESS_LOG_BYTES + LOG_EVENT_OVERHEAD_BYTES)
    sent = sum((usage.response_bytes + RESPONSE_HEADER_BYTES) * count for usage, count in routed)
    signings = users * (PROFILE["login"][0] + PROFILE["refresh-token"][0])
    return {
        "API Gateway": requests * PER_API_REQUEST,
        "Lambda": sum(usage.lambda_dollars(memory_of(usage.name)) * n for usage, n in calls),
        "DynamoDB requests": sum(
            (usage.read_units * PER_READ_UNIT + usage.write_units * PER_WRITE_UNIT) * count
            for usage, count in calls
        ),
        "DynamoDB storage and backup": (
            users * STORED_BYTES_PER_USER / 2**30 * PER_GB_STORED_AND_BACKED_UP
        ),
        "SES": users * PROFILE["mailer"][0] * PER_MAIL,
        "Logs": log_bytes / 2**30 * PER_GB_LOGGED_AND_KEPT,
        "Data out": sent / 2**30 * PER_GB_SENT,
        "Metrics and alarms": always_made("AWS::Logs::MetricFilter") * PER_METRIC
        + always_made("AWS::CloudWatch::Alarm") * PER_ALARM,
        "Secrets Manager": PER_SECRET + signings * COLD_SHARE * PER_SECRET_READ,
    }


def cognito(users: int) -> float:
    return max(0, users - COGNITO_FREE_USERS) * COGNITO_PER_USER
