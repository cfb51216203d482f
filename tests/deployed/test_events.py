"""Each file in events/, given to its built binary under AWS's runtime interface emulator.

The set-up is that of `sam local` in docs/deploying.md, less the containers.
"""

import base64
import hashlib
import json
import time
from urllib.parse import parse_qs, urlsplit

import argon2
import boto3
import pyotp
import pytest
import requests
from deployed.routes import logical_id
from deployed.tools import BUILD, TOOLS, event, free_port, listening, pass_on, self_signed, serving
from journey import Api, token_in
from local_server import PASSWORD, ROOT
from oauth_client import ADD, API, OAuthClient
from provider import CLIENT_ID, providing
from receiver import receiving

ADA = "ada@example.com"
SETTINGS = json.loads((ROOT / "sam-local.json").read_text())["Parameters"]
ACCOUNTS = SETTINGS["LATCHKEY_ACCOUNTS_TABLE"]

# The status, and something that the body or a redirect's target holds.
ROUTED = {
    "admin-api-keys": (200, '"prefix"'),
    "admin-clients": (200, '"items":[]'),
    "admin-history": (200, '"signup"'),
    "admin-hooks": (200, '"items":[]'),
    "admin-invite": (200, '"message"'),
    "admin-mfa": (204, ""),
    "admin-org-roles": (200, '"org:manage"'),
    "admin-providers": (200, '"redirectUri"'),
    "admin-recover": (200, '"link":null'),
    "admin-sessions": (200, '"lastUsedAt"'),
    "admin-sign-out": (204, ""),
    "admin-users": (200, ADA),
    "api-keys": (201, "pk_live_"),
    "api-reference": (200, '"openapi"'),
    "change-email": (202, '"message"'),
    "change-password": (200, '"message"'),
    "check": (200, ADA),
    "check-link": (200, '"verify_email"'),
    "credentials": (200, '"hasPassword":true'),
    "delete-me": (204, ""),
    "delete-org": (204, ""),
    "grants": (200, '"items":[]'),
    "history": (200, '"signup"'),
    "identities": (200, '"items":[]'),
    "invitations": (200, '"items":[]'),
    "login": (200, '"accessToken"'),
    "login-id-token": (200, '"accessToken"'),
    "login-link": (200, '"accessToken"'),
    "login-mfa": (200, '"accessToken"'),
    "login-passkey": (200, '"challenge"'),
    "login-provider": (302, "code_challenge="),
    "logout": (200, "Logged out successfully"),
    "me": (200, ADA),
    "oauth-authorize": (302, "code=lka_"),
    "oauth-device": (200, '"user_code"'),
    "oauth-end-session": (200, "Sign out?"),
    "oauth-introspect": (200, '"active":true'),
    "oauth-register": (201, '"client_secret"'),
    "oauth-revoke": (200, ""),
    "oauth-token": (200, '"access_token"'),
    "oauth-userinfo": (200, ADA),
    "org-api-keys": (201, "lko_live_"),
    "org-invitations": (201, "grace@example.com"),
    "org-members": (200, ADA),
    "orgs": (201, '"slug":"acme"'),
    "pages": (200, "<html"),
    "passkeys": (200, '"challenge"'),
    "preflight": (204, ""),
    "providers": (200, '"displayName"'),
    "refresh-token": (200, '"accessToken"'),
    "register": (201, "grace@example.com"),
    "request-login-link": (200, '"message"'),
    "request-password-reset": (200, '"message"'),
    "resend-verification": (200, '"message"'),
    "reset-password": (200, '"message"'),
    "sessions": (200, '"current":true'),
    "totp": (201, "otpauth://"),
    "undo-email-change": (200, "restored"),
    "update-me": (200, '"name":"Ada"'),
    "verify-email": (200, "Email verified successfully."),
    "well-known": (200, '"kty":"RSA"'),
}
WORKERS = ["account-worker", "authorizer", "hook-sender", "mailer", "rotate-keys"]


class Rig:
    """Fresh tables, in which `latchkey dev` makes Ada's account."""

    def __init__(self, endpoint, start_server, directory):
        self.settings = {**SETTINGS, "LATCHKEY_DYNAMODB_ENDPOINT": endpoint}
        self.directory = directory
        self.dynamodb = boto3.client("dynamodb", endpoint_url=endpoint)
        for table in self.dynamodb.list_tables()["TableNames"]:
            self.dynamodb.delete_table(TableName=table)
        self.server = start_server(self.settings)
        self.api = Api(self.server.url)
        self.ada = self.api.register(ADA)

    def mailed_token(self, subject, route=None):
        if route:
            self.api.call("POST", route, 200, {"email": ADA})
        return token_in(self.server.wait_for_mail(ADA, subject))

    def client(self):
        added = self.server.json("clients", *ADD)
        return OAuthClient(self.server.url, added, self.ada["tokens"]["refreshToken"])

    def placeholders(self, name, provider):
        token = self.ada["token"]
        values = {"ACCESS_TOKEN": token, "REFRESH_TOKEN": self.ada["tokens"]["refreshToken"]}
        if name in ("verify-email", "check-link"):
            values["VERIFY_TOKEN"] = self.mailed_token("Verify")
        if name == "reset-password":
            values["RESET_TOKEN"] = self.mailed_token("Reset", "request-password-reset")
        if name == "login-link":
            values["LOGIN_TOKEN"] = self.mailed_token("sign-in link", "request-login-link")
        if name in ("totp", "passkeys", "login-mfa", "undo-email-change", "orgs"):
            self.api.call("POST", "verify-email", 200, {"token": self.mailed_token("Verify")})
        if name == "login-mfa":
            code = pyotp.TOTP(self.api.call("POST", "mfa/totp", 201, {}, token)["secret"]).now()
            codes = self.api.call("POST", "mfa/totp/confirm", 200, {"code": code}, token)
            values["RECOVERY_CODE"] = codes["recoveryCodes"][0]
            values["MFA_TOKEN"] = self.api.log_in(ADA, status=401)["details"]["mfaToken"]
        if name == "undo-email-change":
            self.api.call("POST", "change-email", 202, {"newEmail": "new@example.com"}, token)
            link = token_in(self.server.wait_for_mail("new@example.com", "Verify"))
            self.api.call("POST", "verify-email", 200, {"token": link})
            values["UNDO_TOKEN"] = self.mailed_token("address was changed")
        if "provider" in name or name == "login-id-token":
            options = ["--client-id", CLIENT_ID, "--secret-stdin", "--issuer", provider.url]
            self.server.json("providers", "add", "corp", *options, stdin="secret")
            values["PROVIDER_NAME"] = "corp"
            values["ID_TOKEN"] = provider.id_token("grace@example.com", "NONCE")
        if name.startswith("oauth-"):
            client = self.client()
            values |= {"CLIENT_ID": client.id, "CLIENT_SECRET": client.secret}
            values["CLIENTS_TOKEN"] = client.exchange(client.code())["access_token"]
        if name.startswith("org-") or name == "delete-org":
            values["ORG_ID"] = self.server.json("orgs", "create", "Acme", "--owner", ADA)["id"]
        if name.startswith("admin-"):
            made_admin = self.server.command("users", "set-role", ADA, "Admin")
            assert made_admin.returncode == 0, made_admin.stderr
            values["USER_ID"] = self.api.register()["user"]["id"]
        if name == "admin-invite":
            invited = self.api.call("POST", "admin/users", 201, {"email": "g@example.com"}, token)
            values["USER_ID"] = invited["user"]["id"]
        return values

    def invoke(self, name, payload, program=None, **env):
        [emulator] = TOOLS.glob("sam/lib/*/site-packages/samcli/local/rapid/aws-lambda-rie-x86_64")
        port = free_port()
        command = [emulator, "--runtime-interface-emulator-address", f"127.0.0.1:{port}"]
        command += ["--runtime-api-address", f"127.0.0.1:{free_port()}"]
        command += [program or BUILD / logical_id(name) / "bootstrap"]
        with listening(command, port, self.directory / "emulator.log", {**self.settings, **env}):
            url = f"http://127.0.0.1:{port}/2015-03-31/functions/function/invocations"
            return requests.post(url, json=payload, timeout=60).json()

    def has(self, key):
        return "Item" in self.dynamodb.get_item(TableName=ACCOUNTS, Key=key, ConsistentRead=True)


@pytest.fixture
def rig(dynamodb_local, start_server, tmp_path):
    return Rig(dynamodb_local, start_server, tmp_path)


EVENTS = {file.stem for file in (ROOT / "events").iterdir()}


def test_every_expected_answer_has_an_event():
    assert {*ROUTED, *WORKERS} <= EVENTS


@pytest.mark.parametrize("name", sorted(EVENTS - set(WORKERS)))
def test_a_routed_function_answers_its_event(rig, name):
    tls, certificate = self_signed(rig.directory)
    with providing(tls) as provider:
        payload = event(name, **rig.placeholders(name, provider))
        features = {"LATCHKEY_OPEN_CLIENTS": "on", "LATCHKEY_ORGS": "users"}
        answer = rig.invoke(name, payload, SSL_CERT_FILE=certificate, **features)
    if name in ROUTED:
        status, text = ROUTED[name]
        assert answer.get("statusCode") == status, answer
        assert text in answer["headers"].get("location", answer.get("body", ""))
    else:
        # A generated event has no body, and need not name anything that exists.
        assert answer.get("statusCode", 500) < 500, answer


@pytest.mark.parametrize(
    ("given", "address"), [("192.0.2.7:32554", "192.0.2.7"), ("[2001:db8::7]:443", "2001:db8::7")]
)
def test_a_source_address_may_have_a_port(rig, given, address):
    login = event("login")
    login["requestContext"]["http"]["sourceIp"] = given
    token = json.loads(rig.invoke("login", login)["body"])["token"]
    sessions = rig.api.call("GET", "sessions", 200, token=token)["items"]
    assert [session["ip"] for session in sessions if session["current"]] == [address]


def test_a_deploy_waits_for_its_new_rights_to_arrive(rig):
    denials, answers = iter(range(4)), []
    store = urlsplit(rig.settings["LATCHKEY_DYNAMODB_ENDPOINT"]).port

    def aws(method, path, headers, body):
        if method == "PUT":
            answers.append(json.loads(body)["Status"])
            return 200, [], b""
        if next(denials, None) is not None:
            return 400, [], b'{"__type": "AccessDeniedException"}'
        return pass_on(store, method, path, headers, body)

    with serving(aws) as url:
        ids = dict.fromkeys(["StackId", "RequestId", "LogicalResourceId"], "id")
        request = {"RequestType": "Create", "ResponseURL": f"{url}/answer", **ids}
        rig.invoke("rotate-keys", request, LATCHKEY_DYNAMODB_ENDPOINT=url)
    assert (answers, list(denials)) == (["SUCCESS"], [])


def test_the_hungriest_imported_hashes_fit_in_512_mb(rig, tmp_path):
    argon2id = argon2.PasswordHasher(time_cost=1, memory_cost=256 * 1024).hash(PASSWORD)
    key = hashlib.scrypt(PASSWORD.encode(), salt=b"salt", n=2**18, r=8, p=1, maxmem=2**29)
    hashes = [argon2id, f"scrypt${2**18}$salt$8$1${base64.b64encode(key).decode()}"]
    users = [{"email": f"{n}@example.com", "password_hash": it} for n, it in enumerate(hashes)]
    (tmp_path / "users.json").write_text(json.dumps(users))
    assert rig.server.command("import", tmp_path / "users.json").returncode == 0

    # Past this limit an allocation fails, and the function with it.
    limited = tmp_path / "bootstrap"
    limited.write_text(f"#!/bin/sh\nulimit -d $KIB\nexec {BUILD}/LoginFunction/bootstrap\n")
    limited.chmod(0o755)
    for user in users:
        login = {**event("login"), "body": json.dumps({**user, "password": PASSWORD})}
        assert rig.invoke("login", login, limited, KIB=str(256 * 1024)).get("statusCode") != 200
        assert rig.invoke("login", login, limited, KIB=str(384 * 1024))["statusCode"] == 200


def test_the_authorizer_passes_on_what_check_returns(rig):
    token = rig.ada["token"]
    rig.server.json(
        "users", "update", ADA, "--groups", "staff", "--app-metadata", '{"plan": "pro"}'
    )
    request = event("authorizer", ACCESS_TOKEN=token)
    identity = rig.api.call("GET", "check", 200, token=token)
    assert rig.invoke("authorizer", request) == {"isAuthorized": True, "context": identity}
    assert (identity["groups"], identity["appMetadata"]) == (["staff"], {"plan": "pro"})

    # An outage must be neither a yes nor a denial that API Gateway could cache.
    failed = rig.invoke("authorizer", request, LATCHKEY_ACCOUNTS_TABLE="missing")
    assert "errorMessage" in failed and "isAuthorized" not in failed


def test_the_authorizer_takes_a_clients_token_only_for_an_audience_that_it_was_given(rig):
    client = rig.client()
    token = client.exchange(client.code())["access_token"]
    request = event("authorizer", ACCESS_TOKEN=token)
    for audiences in ("", "https://other.example.com"):
        verdict = rig.invoke("authorizer", request, LATCHKEY_AUTHORIZER_AUDIENCES=audiences)
        assert verdict == {"isAuthorized": False}
    identity = rig.api.call("GET", f"check?audience={API}", 200, token=token)
    verdict = rig.invoke("authorizer", request, LATCHKEY_AUTHORIZER_AUDIENCES=f"urn:other,{API}")
    assert verdict == {"isAuthorized": True, "context": identity}
    assert (identity["clientId"], identity["scopes"]) == (client.id, ["openid", "email"])


def test_the_authorizer_takes_an_organisations_key_only_if_it_is_told_to(rig):
    rig.server.json("orgs", "create", "Acme")
    key = rig.server.json("orgs", "create-api-key", "acme", "CI")["key"]
    # The local server's keys say "test", and a function takes those that say "live".
    request = event("authorizer", ACCESS_TOKEN=key.replace("lko_test_", "lko_live_"))
    assert rig.invoke("authorizer", request, LATCHKEY_ORGS="users") == {"isAuthorized": False}
    told = {"LATCHKEY_ORGS": "users", "LATCHKEY_AUTHORIZER_CREDENTIALS": "orgKey"}
    assert rig.invoke("authorizer", request, **told)["context"]["org"]["slug"] == "acme"


def test_rotate_keys_keeps_a_key_that_is_not_due(rig):
    [key] = rig.api.call("GET", "/.well-known/jwks.json", 200)["keys"]
    assert rig.invoke("rotate-keys", event("rotate-keys")) == {"kids": [key["kid"]]}


def test_the_hook_sender_sends_what_is_due(rig):
    with receiving() as receiver:
        hook = rig.server.json("hooks", "add", receiver.url, "--events", "user.deleted")
        rig.server.kill()  # Its own workers would be first.
        rig.invoke("account-worker", event("account-worker"))
        assert receiver.requests == []
        assert rig.invoke("hook-sender", event("hook-sender")) is None
        assert len(receiver.requests) == 1
        receiver.wait_for("user.deleted", hook["secret"])


def test_the_account_worker_erases_what_a_deleted_user_left(rig):
    batch = event("account-worker")
    left = {"pk": batch["Records"][0]["dynamodb"]["Keys"]["pk"], "sk": {"S": "SESSION#left"}}
    rig.dynamodb.put_item(TableName=ACCOUNTS, Item=left)
    assert rig.invoke("account-worker", batch) == {"batchItemFailures": []}
    assert not rig.has(left)


def test_the_mailer_asks_for_a_throttled_mail_again_and_then_sends_it(rig):
    rig.server.kill()  # Its own mailer would be first.
    batch = event("mailer")
    record = batch["Records"][0]["dynamodb"]
    item = {**record["NewImage"], "queued_at": {"N": str(time.time_ns() // 1_000_000)}}
    rig.dynamodb.put_item(TableName=ACCOUNTS, Item=item)
    sent = []

    def throttle(*_):
        return 400, [], b"<ErrorResponse><Error><Code>Throttling</Code></Error></ErrorResponse>"

    def accept(_method, _path, _headers, body):
        sent.extend(parse_qs(body.decode())["Destination.ToAddresses.member.1"])
        result = b"<SendEmailResult><MessageId>1</MessageId></SendEmailResult>"
        return 200, [], b"<SendEmailResponse>" + result + b"</SendEmailResponse>"

    with serving(throttle) as ses:
        answer = rig.invoke("mailer", batch, AWS_ENDPOINT_URL=ses)
    assert answer == {"batchItemFailures": [{"itemIdentifier": record["SequenceNumber"]}]}
    with serving(accept) as ses:
        for _ in range(2):  # The stream may repeat a record.
            assert rig.invoke("mailer", batch, AWS_ENDPOINT_URL=ses) == {"batchItemFailures": []}
    assert sent == [ADA]
    assert not rig.has(record["Keys"])
