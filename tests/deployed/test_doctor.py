"""`latchkey doctor` passes a healthy stack, and names each fault that is planted in it."""

import json
import re
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qs

import pytest
from deployed.cloud import Stack, policy
from deployed.tools import pass_on, run, self_signed, serving
from deployed.tour import fail_for_a_day, verified_user
from local_server import BINARY, ROOT, wait_for
from receiver import receiving
from sso_peers import signing_key

# A subdomain, so that its parent must vouch for it.
DOMAIN, SENDER = "doctor.example", "no-reply@mail.doctor.example"
BUS, OPERATOR = "doctor", "operator@example.com"
DAY_IN_MS = 24 * 3600 * 1000


@pytest.fixture(scope="module")
def stack(cloud):
    cloud.client("ses").verify_domain_dkim(Domain=DOMAIN)
    cloud.client("events").create_event_bus(Name=BUS)
    stack = Stack(cloud, "doctor")
    stack.deploy(
        MailFrom=SENDER, EventBus=BUS, AlarmEmail=OPERATOR, PublicUrl=stack.url, Orgs="users"
    )
    stack.admin = verified_user(stack)[0]["id"]
    stack.command("users", "set-role", stack.admin, "Admin")
    return stack


def faults(stack, env=None):
    """What each check that did not pass says, with its fix."""
    failed = [it for it in stack.doctor(False, env).values() if it["status"] != "ok"]
    assert {it["status"] for it in failed} == {"problem"}
    return {it["check"]: f"{it['detail']} {it['fix']}" for it in failed}


def only_fault(stack, check, env=None):
    found = faults(stack, env)
    assert list(found) == [check], found
    return found[check]


@contextmanager
def rewriting(stack, pattern, replacement):
    """For what AWS can answer and MiniStack cannot."""

    def rewrite(*request):
        status, headers, body = pass_on(stack.cloud.port, *request)
        return status, headers, re.sub(pattern, replacement, body)

    with serving(rewrite) as url:
        yield {"AWS_ENDPOINT_URL": url}


def credentials_with(cloud, user, document):
    iam = cloud.client("iam")
    iam.create_user(UserName=user)
    iam.put_user_policy(UserName=user, PolicyName="doctor", PolicyDocument=document)
    key = iam.create_access_key(UserName=user)["AccessKey"]
    return {
        "AWS_ACCESS_KEY_ID": key["AccessKeyId"],
        "AWS_SECRET_ACCESS_KEY": key["SecretAccessKey"],
    }


def documented_rights():
    """From the manual's table: each check's right."""
    page = (ROOT / "docs/deploying.md").read_text()
    return dict(re.findall(r"^\| `([a-z-]+)` \|.*\| (?:`(\w+:\w+)`|None) \|$", page, re.MULTILINE))


def test_a_healthy_stack_passes_with_the_rights_that_the_manual_lists(stack):
    rights = documented_rights()
    allow = {"Effect": "Allow", "Action": [it for it in rights.values() if it], "Resource": "*"}
    findings = stack.doctor(True, credentials_with(stack.cloud, "reader", policy(allow)))
    assert {check: it["status"] for check, it in findings.items()} == dict.fromkeys(rights, "ok")


def test_it_only_reads_and_finds_the_api_by_itself(stack):
    calls = []

    def record(method, path, headers, body):
        action = headers.get("x-amz-target") or parse_qs(body.decode()).get("Action", [method])[0]
        calls.append(action.rpartition(".")[2])
        return pass_on(stack.cloud.port, method, path, headers, body)

    with serving(record) as url:
        printed = run(BINARY, "doctor", "--stack", stack.name, env={"AWS_ENDPOINT_URL": url}).stdout
    assert [line.split()[:2] for line in printed.splitlines()] == [
        ["ok", check] for check in documented_rights()
    ]
    assert len(calls) > 10
    assert [it for it in calls if not re.match("GET|Get|Describe|List|Query|Scan", it)] == []


def test_a_check_without_its_right_says_so_and_does_not_pass(stack):
    allow = {"Effect": "Allow", "Action": "cloudformation:DescribeStacks", "Resource": "*"}
    findings = stack.doctor(False, credentials_with(stack.cloud, "stranger", policy(allow)))
    unchecked = {name: it["detail"] for name, it in findings.items() if it["status"] == "unchecked"}
    assert unchecked == {
        check: f"You lack the right {right}"
        for check, right in documented_rights().items()
        if right not in ("", allow["Action"])
    }


def test_a_stack_that_is_not_there(cloud):
    [finding] = Stack(cloud, "absent").doctor(False).values()
    assert finding["status"] == "unchecked" and "does not exist" in finding["detail"]


def test_an_unverified_sender_and_no_dkim(stack):
    ses = stack.cloud.client("ses")
    ses.delete_identity(Identity=DOMAIN)
    found = faults(stack)
    assert list(found) == ["sender", "dkim"]
    assert f"verify-email-identity --email-address {SENDER}" in found["sender"]

    ses.verify_email_identity(EmailAddress=SENDER)
    assert "CNAME" in only_fault(stack, "dkim")
    ses.verify_domain_dkim(Domain=DOMAIN)
    with rewriting(stack, b"<DkimEnabled>true", b"<DkimEnabled>false") as env:
        assert "--dkim-enabled" in only_fault(stack, "dkim", env)


def test_the_sandbox_and_the_mail_that_it_parks(stack):
    with stack.cloud.in_ses_sandbox():
        assert "production access" in only_fault(stack, "sandbox")
        email = stack.register("ada@elsewhere.example")["user"]["email"]
        wait_for(lambda: '"parked"' in json.dumps(stack.items()), "the mail to be parked")
    fault = only_fault(stack, "parked-mail")
    assert "1 parked with MessageRejected" in fault

    run(BINARY, *re.search("`latchkey (.*)`", fault)[1].split(), env=stack.cloud.env)
    stack.cloud.wait_for_mail(email, "Verify")
    stack.doctor(True)


def test_a_hook_that_has_failed_for_a_day(stack, tmp_path):
    untrusted, _ = self_signed(tmp_path)
    with receiving(untrusted) as receiver:
        hook = stack.command("hooks", "add", receiver.url, "--events", "user.created")["id"]
        user_id = fail_for_a_day(stack)
        assert [it["userId"] for it in stack.command("hooks", "failures", hook)] == [user_id]
        fault = only_fault(stack, "hooks")
        assert f"{hook} (the connection failed)" in fault
        run(BINARY, *re.search("`latchkey (.*)`", fault)[1].split(), env=stack.cloud.env)
        stack.doctor(True)
        stack.command("hooks", "delete", hook)


def test_a_certificate_that_runs_out_is_a_note_that_names_the_organisation(stack, tmp_path):
    _, token = verified_user(stack)
    org = stack.call("POST", "orgs", 201, {"name": "Connected"}, token)["org"]["id"]
    _, certificate = signing_key(tmp_path, days=29)
    saml = {
        "type": "saml",
        "idpEntityId": "https://idp.example/entity",
        "ssoUrl": "https://idp.example/sso",
        "certificates": [Path(certificate).read_text()],
        "active": True,
    }
    connection = stack.call("POST", f"orgs/{org}/connections", 201, saml, token)["id"]
    finding = stack.doctor(True)["certificates"]
    assert finding["status"] == "note" and org in finding["detail"]
    stack.command("orgs", "remove-connection", org, connection)
    assert stack.doctor(True)["certificates"]["status"] == "ok"


def test_paused_sending(stack):
    with rewriting(stack, rb'"SendingEnabled": ?true', b'"SendingEnabled": false') as env:
        assert "paused" in only_fault(stack, "sandbox", env)


def test_a_low_concurrency_quota(stack):
    with rewriting(stack, rb'ConcurrentExecutions": ?\d+', b'ConcurrentExecutions": 10') as env:
        assert "only 10 requests" in only_fault(stack, "concurrency", env)


def test_an_unconfirmed_alarm_address(stack):
    pending = b"<SubscriptionArn>PendingConfirmation"
    with rewriting(stack, b"<SubscriptionArn>[^<]+", pending) as env:
        assert f"{OPERATOR} has not confirmed" in only_fault(stack, "alarms", env)


def test_a_missing_event_bus_which_also_raises_the_alarms_metric(stack):
    stack.cloud.client("events").delete_event_bus(Name=BUS)
    assert f"create-event-bus --name {BUS}" in only_fault(stack, "event-bus")
    stack.restart("AccountWorkerFunction")
    stack.register()
    wait_for(lambda: '"metric":"LostEvents"' in stack.logs(), "the lost event to be logged")
    assert "LostEventsAlarm" in stack.ids
    stack.cloud.client("events").create_event_bus(Name=BUS)


@pytest.mark.parametrize(
    ("key", "named"),
    [
        ("DELETE /api/v1/auth/sessions/{id}", "lacks DELETE /api/v1/auth/sessions/{id} "),
        ("ANY /openapi.json", "/openapi.json answers 404"),
    ],
)
def test_a_route_that_the_gateway_lacks(stack, key, named):
    gateway, api = stack.cloud.client("apigatewayv2"), stack.ids["Api"]
    [route] = [it for it in gateway.get_routes(ApiId=api)["Items"] if it["RouteKey"] == key]
    gateway.delete_route(ApiId=api, RouteId=route["RouteId"])
    assert named in only_fault(stack, "routes")
    stack.make_routes()


def test_a_wrong_issuer(stack):
    stack.restart("WellKnownFunction", LATCHKEY_ISSUER="https://other.example")
    assert '"https://other.example"' in only_fault(stack, "issuer")
    stack.restart("WellKnownFunction", LATCHKEY_ISSUER="")


def test_an_api_that_is_down_or_answers_too_much(stack, monkeypatch):
    with serving(lambda *_: (200, [], b" " * 9 * 2**20)) as url:
        monkeypatch.setattr(stack, "url", url)
        assert "too large" in stack.doctor(False)["routes"]["detail"]
    assert "connection failed" in stack.doctor(False)["issuer"]["detail"]


def test_an_overdue_key_rotation(stack):
    stack.age_keys(91 * DAY_IN_MS)
    stack.doctor(True)
    stack.age_keys(2 * DAY_IN_MS)
    fault = only_fault(stack, "keys")
    assert "overdue" in fault
    run(BINARY, *re.search("`latchkey (.*)`", fault)[1].split(), env=stack.cloud.env)
    stack.doctor(True)


@pytest.mark.parametrize(
    ("plant", "mend"), [(["set-role", "User"], ["set-role", "Admin"]), (["disable"], ["enable"])]
)
def test_no_admin(stack, plant, mend):
    stack.command("users", plant[0], stack.admin, *plant[1:])
    assert "latchkey users set-role" in only_fault(stack, "admin")
    stack.command("users", mend[0], stack.admin, *mend[1:])


def test_a_printed_command_reaches_the_same_account(stack, tmp_path):
    (tmp_path / "config").write_text(
        "[profile prod]\naws_access_key_id=test\naws_secret_access_key=test"
    )
    env = {**stack.cloud.env, "AWS_CONFIG_FILE": str(tmp_path / "config")}
    stack.command("users", "disable", stack.admin)
    done = run(
        BINARY, "doctor", "--stack", stack.name, "--profile", "prod", env=env, succeeds=False
    )
    assert "Admin --stack doctor --region us-east-1 --profile prod`" in done.stdout
    stack.command("users", "enable", stack.admin)


def test_what_a_team_may_choose_is_a_note_and_passes(stack):
    stack.deploy(AlarmEmail='""', Issuer="my-app")
    noted = [check for check, it in stack.doctor(True).items() if it["status"] == "note"]
    assert noted == ["alarms", "issuer"]
