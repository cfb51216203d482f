"""Each system's export. Django, bcrypt and Better Auth write theirs; the rest are made by rule."""

import base64
import csv
import hashlib
import io
import json
import os
import struct
import subprocess
import sys
from pathlib import Path

import argon2
import bcrypt
import pytest
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

HERE = Path(__file__).parent
UUID = "0b9f3c1e-6f0a-4c57-9a53-2f4d8e7b1a60"
CREATED = "2024-01-31T12:00:00.000Z"
CREATED_MS = 1706702400000


def b64(data):
    return base64.b64encode(data).decode()


def as_csv(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def output_of(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def pick(account, *fields):
    return tuple(account[field] for field in fields)


def test_django_at_its_default_costs(store, other_store, log_in, old_password):
    dump = output_of(sys.executable, HERE / "django_users.py", old_password)
    report = store.load(dump)
    assert pick(report, "format", "imported", "withoutPassword", "admins") == ("django", 8, 1, 0)
    assert report["skipped"] == dump.count('"auth.permission"') > 0

    for name in ["pbkdf2_sha256", "pbkdf2_sha1", "argon2", "bcrypt", "bcrypt_sha256", "scrypt"]:
        assert log_in(name)["email"] == f"{name}@example.com"
    log_in("retired", status=403)
    root = store.accounts()["root@example.com"]
    assert pick(root, "name", "role", "importedId") == ("Ada King", "User", "7")
    assert not root["emailVerified"]

    other_store.load(dump, "--keep-admins", "--assume-verified")
    root = other_store.accounts()["root@example.com"]
    assert pick(root, "role", "emailVerified") == ("Admin", True)


def test_better_auth(store, log_in):
    # NFKC changes the ligature and the full-width digit.
    ada = {"email": "ada@example.com", "name": "Ada", "password": "ﬁne pässword ９"}
    dump = output_of("node", HERE / "better_auth_users.js", json.dumps([ada]))
    assert store.load(dump)["format"] == "better-auth"
    log_in(ada["email"], "fine password 9", status=401)
    [row] = json.loads(dump)
    user = log_in(ada["email"], ada["password"])
    assert pick(user, "importedId", "name", "createdAt") == pick(row, "id", "name", "createdAt")


def test_auth0_hash_export_with_bcrypt_at_its_default_cost(store, log_in, old_password):
    row = {
        "_id": {"$oid": "65ba3640aa11bb22cc33dd44"},
        "email": "ada@example.com",
        "email_verified": True,
        "passwordHash": bcrypt.hashpw(old_password.encode(), bcrypt.gensalt()).decode(),
        "connection": "Username-Password-Authentication",
    }
    report = store.load(json.dumps(row) + "\n")
    assert report["format"] == "auth0"
    assert any("second factor" in note for note in report["notes"])
    user = log_in("ada@example.com")
    assert pick(user, "importedId", "emailVerified") == ("65ba3640aa11bb22cc33dd44", True)


def test_auth0_import_file(store, log_in, old_password, old_hash):
    salt = os.urandom(16)
    key = hashlib.pbkdf2_hmac("sha512", old_password.encode(), salt, 1000)
    phc = f"$pbkdf2-sha512$i=1000,l=64${b64(salt).rstrip('=')}${b64(key).rstrip('=')}"
    custom = {"algorithm": "pbkdf2", "hash": {"value": phc, "encoding": "utf8"}}
    rows = [
        {"email": "ada@example.com", "custom_password_hash": custom, "user_metadata": {"a_B": 1}},
        {"email": "bob@example.com", "password_hash": old_hash, "blocked": True},
        {"email": "md5@example.com", "custom_password_hash": {**custom, "algorithm": "md5"}},
        {"email": "mfa@example.com", "mfa_factors": [{"totp": {"secret": "JBSWY3DP"}}]},
    ]
    report = store.load(rows, rejected=2)
    assert [it["account"] for it in report["rejections"]] == ["md5@example.com", "mfa@example.com"]
    assert log_in("ada@example.com")["metadata"] == {"a_B": 1}
    log_in("bob@example.com", status=403)


@pytest.mark.parametrize("layout", ["json", "csv"])
def test_firebase(layout, store, other_store, log_in, old_password):
    signer_key, salt = os.urandom(64), b"\xfb\xff" * 5
    key = hashlib.scrypt(old_password.encode(), salt=salt + b"\7", n=2**14, r=8, p=1, dklen=32)
    hashed = Cipher(algorithms.AES(key), modes.CTR(bytes(16))).encryptor().update(signer_key)
    rows = []
    for name, disabled in [("ada", False), ("bob", True)]:
        start = [f"id-{name}", f"{name}@example.com", "true", b64(hashed), b64(salt), "Zoë"]
        rows.append([*start, *[""] * 17, CREATED_MS, "", "+15550100", str(disabled).lower(), ""])
    users = [
        {
            "localId": row[0],
            "email": row[1],
            "emailVerified": True,
            "passwordHash": base64.urlsafe_b64encode(hashed).decode(),
            "salt": base64.urlsafe_b64encode(salt).decode(),
            "displayName": "Zoë",
            "createdAt": str(CREATED_MS),
            "phoneNumber": "+15550100",
            "disabled": row[26] == "true",
        }
        for row in rows
    ]
    file = as_csv(*rows) if layout == "csv" else {"users": users}

    assert "--firebase-signer-key" in other_store.refusal(file)
    flags = {"signer-key": b64(signer_key), "salt-separator": "Bw==", "rounds": 8, "mem-cost": 14}
    report = store.load(file, *(f"--firebase-{name}={value}" for name, value in flags.items()))
    assert report["format"] == "firebase"
    user = log_in("ada@example.com")
    assert pick(user, "importedId", "name", "phone") == ("id-ada", "Zoë", "+15550100")
    assert pick(user, "createdAt", "emailVerified") == (CREATED, True)
    log_in("bob@example.com", status=403)


def test_supabase(store, log_in, old_hash):
    at = "2024-01-31 13:00:00.000123+01"
    header = "id,role,email,encrypted_password,email_confirmed_at,confirmed_at,raw_user_meta_data"
    file = as_csv(
        [*header.split(","), "banned_until", "deleted_at", "created_at"],
        [UUID, "admin", "ada@example.com", old_hash, at, at, '{"plan": "pro"}', at, "null", at],
        ["", "authenticated", "bob@example.com", "", "", at, "{}", "2999-01-01 00:00+00", "", at],
        ["", "authenticated", "scrambled", "", "", "", "{}", "", at, at],
    )
    assert pick(store.load(file), "format", "imported", "skipped") == ("supabase", 2, 1)
    user = log_in("ada@example.com")
    assert pick(user, "id", "importedId", "role", "createdAt") == (UUID, None, "User", CREATED)
    assert pick(user, "emailVerified", "metadata") == (True, {"plan": "pro"})
    assert pick(store.accounts()["bob@example.com"], "isActive", "emailVerified") == (False, False)


def test_asp_net(store, log_in, old_password):
    salt = os.urandom(16)
    key = hashlib.pbkdf2_hmac("sha512", old_password.encode(), salt, 100_000, 32)
    hashed = b64(b"\1" + struct.pack(">III", 2, 100_000, 16) + salt + key)
    header = "Id,UserName,Email,EmailConfirmed,PasswordHash,TwoFactorEnabled,LockoutEnd"
    file = as_csv(
        header.split(","),
        [UUID.upper(), "Ada@example.com", "Ada@example.com", 1, hashed, 0, "NULL"],
        [2, "bob", "NULL", 0, hashed, 0, "9999-12-31 23:59:59.9999999 +00:00"],
        [3, "eve", "eve@example.com", 1, hashed, 1, "NULL"],
    )
    report = store.load(file, rejected=1)
    assert report["format"] == "aspnet"
    assert "second factor" in report["rejections"][0]["reason"]
    assert pick(log_in("ada@example.com"), "id", "username", "emailVerified") == (UUID, None, True)
    log_in("bob", status=403)

    store.load(as_csv(["Id", "Username", "PasswordHash", "Role"], [1, "root", hashed, "Admin"]))
    assert pick(log_in("root"), "role", "email") == ("Admin", None)


def test_keycloak_at_its_default_costs(store, log_in, old_password):
    salt, password = os.urandom(16), old_password.encode()
    extra = {"memory": ["7168"], "parallelism": ["1"], "type": ["id"], "version": ["1.3"]}
    argon2_key = argon2.low_level.hash_secret_raw(password, salt, 5, 7168, 1, 32, argon2.Type.ID)
    schemes = {
        "argon2": (5, argon2_key),
        "pbkdf2-sha256": (600_000, hashlib.pbkdf2_hmac("sha256", password, salt, 600_000)),
        "pbkdf2-sha512": (210_000, hashlib.pbkdf2_hmac("sha512", password, salt, 210_000)),
    }
    users = []
    for algorithm, (rounds, key) in schemes.items():
        data = {"algorithm": algorithm, "hashIterations": rounds, "additionalParameters": extra}
        credential = {
            "type": "password",
            "secretData": json.dumps({"value": b64(key), "salt": b64(salt)}),
            "credentialData": json.dumps(data),
        }
        common = {"enabled": True, "createdTimestamp": CREATED_MS, "realmRoles": ["admin"]}
        users.append({"username": algorithm, "credentials": [credential], **common})
    users.append({"username": "otp", "totp": False, "credentials": [{"type": "otp"}]})
    users.append({"username": "service-account-app", "serviceAccountClientId": "app"})

    report = store.load({"realm": "app", "users": users, "clients": [{"id": "app"}]}, rejected=1)
    assert pick(report, "format", "imported", "skipped") == ("keycloak", 3, 1)
    assert "second factor" in report["rejections"][0]["reason"]
    for name in schemes:
        assert pick(log_in(name), "role", "createdAt") == ("User", CREATED)


def test_cognito(store):
    attributes = {"sub": UUID, "email": "ada@example.com", "email_verified": "true"}
    ada = {
        "Username": UUID,
        "Attributes": [{"Name": name, "Value": value} for name, value in attributes.items()],
        "UserCreateDate": "2024-01-31T07:00:00.000000-05:00",
        "Enabled": False,
        "UserStatus": "CONFIRMED",
    }
    assert pick(store.load({"Users": [ada]}), "format", "withoutPassword") == ("cognito", 1)
    user = store.accounts()["ada@example.com"]
    assert pick(user, "id", "username", "createdAt") == (UUID, None, CREATED)
    assert pick(user, "emailVerified", "isActive") == (True, False)


def test_from_overrides_what_is_recognised(store, other_store):
    file = "email,encrypted_password,role\nada@example.com,,authenticated\n"
    store.load(file, "--from", "plain")
    other_store.load(file)
    assert store.accounts()["ada@example.com"]["role"] == "authenticated"
    assert other_store.accounts()["ada@example.com"]["role"] == "User"
