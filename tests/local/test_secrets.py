"""After a whole journey, neither the logs nor the tables hold anything that lets someone in."""

import base64
import json
import re
import time

import pyotp
from local_server import PASSWORD, link_in, wait_for
from oauth_client import ADD, OAuthClient

EMAIL = "ada@example.com"
SECRET_FIELDS = re.compile("password|token|^key$|apikey|secret|recoverycode", re.IGNORECASE)


def secrets_in(value, name=""):
    if isinstance(value, dict):
        return [found for key, inner in value.items() for found in secrets_in(inner, key)]
    if isinstance(value, list):
        return [found for inner in value for found in secrets_in(inner, name)]
    return [value] if isinstance(value, str) and SECRET_FIELDS.search(name) else []


def usable_forms(secret):
    """The secret as it was handed out, and its random part as a careless store might keep it."""
    raw = secret.encode()
    if opaque := re.fullmatch(r"(?:lk[rlmagd]|pk_test)_(.{86})", secret):
        raw = base64.urlsafe_b64decode(opaque[1] + "==")[-28:]
    elif re.fullmatch("[A-Z2-7]{32}", secret):
        raw = base64.b32decode(secret)
    encoded = [encode(raw).rstrip(b"=") for encode in (base64.b64encode, base64.urlsafe_b64encode)]
    return [
        secret[-20:].encode(),
        secret.replace("-", "").encode(),
        raw,
        raw.hex().encode(),
        *encoded,
    ]


def journey(server):
    """Uses every kind of credential, rightly and wrongly, and returns them all."""
    secrets = []

    def call(path, status, access=None, **body):
        reply = server.request("POST", path, access, json=body)
        assert reply.status_code == status, reply.text
        secrets.extend(secrets_in(body) + (secrets_in(reply.json()) if status != 400 else []))
        return reply.json()

    def mailed(subject, to=EMAIL):
        return re.split("[=/]", link_in(server.wait_for_mail(to, subject)["text"]))[-1]

    first = call("register", 201, email=EMAIL, password=PASSWORD)
    call("verify-email", 200, token=mailed("Verify"))
    call("login", 401, email=EMAIL, password="A-mistyped-password-1")
    call(
        "login",
        401,
        username="A-password-in-the-name-field",
        password="A-password-in-the-name-field",
    )
    server.request("POST", "login", data=f'{{"password": "{PASSWORD}",')
    second = call("refresh-token", 200, refreshToken=first["tokens"]["refreshToken"])
    added = server.json("clients", *ADD)
    client = OAuthClient(server.url, added, second["tokens"]["refreshToken"])
    code, (device, on_device) = client.code(), client.on_a_device()
    secrets += [client.secret, code, device["device_code"], device["user_code"]]
    for tokens in (on_device, client.refresh(client.exchange(code))):
        secrets += [tokens[name] for name in ("access_token", "refresh_token", "id_token")]
    key = call("api-keys", 201, first["token"], name="ci", password=PASSWORD)["key"]
    assert server.request("GET", "check", key).status_code == 200

    seed = call("mfa/totp", 201, first["token"], password=PASSWORD)["secret"]
    code = pyotp.TOTP(seed).at(int(time.time()))
    recovery = call("mfa/totp/confirm", 200, first["token"], code=code)["recoveryCodes"]
    call("request-login-link", 200, email=EMAIL)
    mfa_token = call("login/link", 401, token=mailed("sign-in link"))["details"]["mfaToken"]
    call("login/mfa", 200, mfaToken=mfa_token, recoveryCode=recovery[0])
    call("request-password-reset", 200, email=EMAIL)
    call("reset-password", 200, token=mailed("Reset"), newPassword="Pear-lantern-brook-8")

    call("/auth/signup", 200, email="bo@example.com", password="Fig-harbour-stone-9")
    secrets.append(mailed("Verify", "bo@example.com"))
    assert server.request("GET", f"/auth/verify/{secrets[-1]}").status_code == 200
    server.request("GET", f"/account/reset-password?token={secrets[-1]}")
    return secrets


def test_no_secret_reaches_the_logs_or_the_tables(server):
    secrets = journey(server)
    wait_for(lambda: server.log.read_text().count("user.verified") == 2, "the account worker")
    server.kill()
    secrets += [(server.data_dir / "root-secret").read_text(), "-----BEGIN PRIVATE KEY-----"]
    log = server.log.read_bytes()
    # The files whole, so deleted items and the stream's records are searched too.
    tables = b"".join(path.read_bytes() for path in server.data_dir.glob("latchkey.sqlite*"))
    assert EMAIL.encode() in tables and b"$argon2id$v=19$m=19456,t=2,p=1$" in tables

    assert len(set(secrets)) > 25
    for secret in secrets:
        for form in usable_forms(secret):
            assert form not in log and form not in tables, secret
    assert EMAIL.encode() not in log and b"argon2" not in log

    answered = [line for line in map(json.loads, log.splitlines()) if line["message"] == "answered"]
    assert len({line["span"]["request_id"] for line in answered}) == len(answered) > 15
