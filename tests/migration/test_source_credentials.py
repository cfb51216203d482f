"""What each system's export says besides names and hashes. The files are made by rule."""

import base64
import csv
import hashlib
import io
import json

import bcrypt
import pytest

ADA, BOB, CY = "ada@example.com", "bob@example.com", "cy@example.com"
UUID = "0b9f3c1e-6f0a-4c57-9a53-2f4d8e7b1a60"
SEED_TEXT = "abcdefghij0123456789"
SEED = base64.b32encode(SEED_TEXT.encode()).decode()
SUBJECT = "108234567890123456789"


def as_csv(*rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, dict.fromkeys(name for row in rows for name in row))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def as_lines(*rows):
    return "".join(json.dumps(row) + "\n" for row in rows)


def b64(data):
    return base64.b64encode(data).decode()


def pick(account, *fields):
    return tuple(account[field] for field in fields)


@pytest.fixture
def expect_ada(store, other_store):
    """Her seed is SEED, and her identity is the one that a plain file gives for SUBJECT."""

    def expect(seed=True, identity=True):
        credentials = store.credentials()[ADA]
        assert (credentials["totp"] or {}).get("secret") == (SEED if seed else None)
        plain = [{"provider": "google", "subject": SUBJECT}] if identity else []
        other_store.load([{"email": ADA, "identities": plain}])
        ids = [it["id"] for it in other_store.credentials()[ADA]["identities"]]
        assert [it["id"] for it in credentials["identities"]] == ids
        assert len(ids) == identity
        return store.accounts()[ADA]

    return expect


@pytest.mark.parametrize("order", ["users first", "hashes first", "one file"])
def test_auth0s_exports_are_joined(order, store, expect_ada, old_hash):
    google = {"provider": "google-oauth2", "user_id": SUBJECT}
    users = as_lines(
        {"user_id": "auth0|a1", "email": ADA, "multifactor": ["guardian"], "identities": [google]},
        {"user_id": "auth0|b2", "email": BOB, "blocked": True},
    )
    hashes = as_lines(
        *(
            {"_id": {"$oid": oid}, "email": email, "passwordHash": old_hash, "tenant": "app"}
            for oid, email in [("b2", BOB), ("a1", ADA), ("c3", CY)]
        )
    )
    mfa = as_lines({"user_id": "a1", "type": "otp", "otp_secret": SEED, "tenant": "app"})
    first, *rest = {
        "users first": [users, hashes, mfa],
        "hashes first": [hashes, mfa, users],
        "one file": [hashes + users + mfa],
    }[order]
    report = store.load(first, *(store.save(it, f"more{n}") for n, it in enumerate(rest)))
    assert pick(report, "format", "imported", "joined", "withoutPassword") == ("auth0", 3, 3, 0)
    assert expect_ada()["isActive"]
    assert not store.accounts()[BOB]["isActive"]


def test_auth0s_csv_loses_its_apostrophes(store, expect_ada):
    store.load(as_csv({"user_id": f"'google-oauth2|{SUBJECT}", "email": f"'{ADA}", "name": "'Ada"}))
    assert expect_ada(seed=False)["name"] == "Ada"
    store.load(as_csv({"email": f"'{BOB}"}))
    assert BOB in store.accounts()


def test_clerk(store, expect_ada, log_in, old_hash, old_password):
    key = hashlib.pbkdf2_hmac("sha256", old_password.encode(), b"saltsalt", 1000)
    pbkdf2 = f"pbkdf2_sha256$1000${b64(b'saltsalt')}${b64(key)}"
    rows = [
        ("user_1", ADA, f"other@example.com|{ADA}", SEED, old_hash, "bcrypt"),
        ("user_2", BOB, "other@example.com", "", pbkdf2, "pbkdf2_sha256"),
        ("user_3", CY, CY, "", old_hash, "bcrypt"),
        ("user_4", "dee@example.com", "", "", old_hash, "bcrypt_peppered"),
    ]
    header = "id primary_email_address verified_email_addresses totp_secret password_digest"
    file = as_csv(
        *(dict(zip([*header.split(), "password_hasher"], it, strict=True)) for it in rows)
    )
    google = {"provider": "oauth_google", "provider_user_id": SUBJECT}
    listed = [
        {
            "id": "user_1",
            "primary_email_address_id": "idn_1",
            "external_accounts": [{**google, "verification": {"status": "verified"}}],
            "public_metadata": {"plan": "pro"},
            "private_metadata": {"score": 3},
        },
        {"id": "user_3", "primary_email_address_id": "idn_3", "banned": True},
    ]
    assert store.load(file, store.save(listed, "listed"), rejected=1)["format"] == "clerk"
    assert pick(expect_ada(), "emailVerified", "appMetadata") == (True, {"plan": "pro"})
    assert not log_in(BOB)["emailVerified"]
    log_in(CY, status=403)


def test_kratos(store, expect_ada, old_hash):
    def identity(email, state="active", **credentials):
        return {
            "schema_id": "default",
            "state": state,
            "state_changed_at": "2024-01-31T12:00:00Z",
            "traits": {"email": email, "name": {"first": "Ada", "last": "King"}},
            "verifiable_addresses": [{"value": email, "verified": email == ADA, "status": "sent"}],
            "credentials": {kind: {"config": config} for kind, config in credentials.items()},
        }

    identities = [
        identity(
            ADA,
            password={"hashed_password": old_hash},
            totp={"totp_url": f"otpauth://totp/app:ada?algorithm=SHA1&secret={SEED}"},
            oidc={"providers": [{"provider": "google", "subject": SUBJECT}]},
        ),
        identity(BOB, "inactive", webauthn={"credentials": None}),
        identity(CY, webauthn={"credentials": [{"is_passwordless": False}]}),
    ]
    assert store.load({"identities": identities}, rejected=1)["format"] == "kratos"
    ada = expect_ada()
    assert pick(ada, "name", "emailVerified", "passwordHash") == ("Ada King", True, old_hash)
    assert pick(store.accounts()[BOB], "isActive", "emailVerified") == (False, False)


def test_wordpress(store, log_in, old_hash):
    common = {"user_pass": old_hash, "user_registered": "2024-01-31 12:00:00"}
    file = as_csv(
        {"ID": 1, "user_login": "ada", "user_status": 0, "roles": "administrator", **common},
        {"ID": 2, "user_login": "bob", "user_status": 1, "user_activation_key": "1:$P$B", **common},
    )
    assert store.load(file, "--keep-admins")["format"] == "wordpress"
    assert pick(log_in("ada"), "role", "groups") == ("Admin", ["administrator"])
    log_in("bob", status=403)


def test_meteor(store, expect_ada, log_in, old_password):
    digest = hashlib.sha256(old_password.encode()).hexdigest().encode()
    password = {"bcrypt": bcrypt.hashpw(digest, bcrypt.gensalt(4)).decode()}
    ada = {"google": {"id": SUBJECT}, "twoFactorAuthentication": {"type": "otp", "secret": SEED}}
    file = as_lines(
        {"emails": [{"address": ADA, "verified": True}], "services": ada},
        {"emails": [{"address": BOB}], "services": {"password": password}},
    )
    store.load(file)
    assert expect_ada()["emailVerified"] and not log_in(BOB)["emailVerified"]


def test_supabases_tables_are_joined(store, expect_ada):
    metadata = json.dumps({"provider": "google", "providers": ["google"], "plan": "pro"})
    users = as_csv({"id": UUID, "aud": "app", "email": ADA, "raw_app_meta_data": metadata})
    data = json.dumps({"sub": SUBJECT, "email": ADA})
    own = {"id": "1", "user_id": UUID}
    identities = as_csv({**own, "provider": "google", "identity_data": data, "email": BOB})
    factors = as_csv(
        {**own, "factor_type": "totp", "status": "unverified", "secret": SEED[::-1]},
        {**own, "factor_type": "totp", "status": "verified", "secret": SEED},
    )
    store.load(users, store.save(identities, "identities"), store.save(factors, "factors"))
    assert expect_ada()["appMetadata"] == {"plan": "pro"}


def test_keycloak(store, expect_ada, log_in, old_password):
    key = hashlib.pbkdf2_hmac("sha256", old_password.encode(), b"saltsalt", 1000, 64)
    password = {
        "type": "password",
        "algorithm": "pbkdf2-sha256",
        "hashIterations": 1000,
        "hashedSaltedValue": b64(key),
        "salt": b64(b"saltsalt"),
    }

    def otp(digits):
        data = json.dumps({"subType": "totp", "digits": digits, "period": 30})
        secret = json.dumps({"value": SEED_TEXT})
        return {"type": "otp", "secretData": secret, "credentialData": data}

    google = {"identityProvider": "google", "userId": SUBJECT}
    users = [
        {"email": ADA, "credentials": [otp(6)]},
        {"email": BOB, "credentials": [password]},
        {"email": CY, "credentials": [password], "requiredActions": ["UPDATE_PASSWORD"]},
        {"username": "eight", "credentials": [otp(8)]},
    ]
    users[0] |= {"groups": ["/staff/support"], "federatedIdentities": [google]}
    store.load({"realm": "app", "clients": ["x" * 2**21], "users": users}, rejected=1)
    assert expect_ada()["groups"] == ["staff/support"]
    log_in(BOB)
    log_in(CY, status=401)


def test_django_models_about_a_user(store, expect_ada):
    def record(model, pk, **fields):
        return {"model": model, "pk": pk, "fields": fields}

    key = SEED_TEXT.encode().hex()
    dump = [
        record("otp_totp.totpdevice", 2, user=1, confirmed=True, key=key, step=30, digits=6),
        record("otp_totp.totpdevice", 1, user=2, confirmed=False, key=key),
        record("phonenumber.phonedevice", 1, user=["cy"], confirmed=True),
        record("app.historicaluser", 9, email=BOB, password="!", history_type="~"),
        record("links.share", 1, email="share@example.com", password="!"),
        record("auth.group", 5, name="staff"),
        record("auth.user", 1, username="ada", email=ADA, password="!", groups=[5]),
        record("auth.user", 2, username="bob", email=BOB, password="!"),
        record("auth.user", 3, username="cy", email=CY, password="!"),
        record("account.emailaddress", 1, user=1, email=ADA, verified=True),
        record("account.emailaddress", 2, user=2, email="other@example.com", verified=True),
        record("socialaccount.socialaccount", 1, user=1, provider="google", uid=SUBJECT),
        record("shop.profile", 1, user=2, is_banned=True),
    ]
    assert "shop.profile.is_banned" in store.refusal(dump)
    store.load(dump, "--map", "shop.profile.is_banned=disabled", rejected=1)
    assert pick(expect_ada(), "groups", "emailVerified") == (["staff"], True)
    assert pick(store.accounts()[BOB], "mfaEnabled", "emailVerified", "isActive") == (False,) * 3


def test_firebases_csv_has_bare_claims_and_unescaped_names(store, expect_ada):
    def line(email, name="", photo="", google="", disabled="", claims=""):
        start = [email[:2], email, "true", "", "", name, photo, google, *[""] * 15]
        return ",".join([*start, "1706702400000", "", "", disabled, claims, ""])

    lines = [
        line(ADA, '"Ada" King', google=SUBJECT, claims='{"plan":"pro","seats":[1,{"a":2}]}'),
        line(BOB, '"Stone, Bob"', disabled="true"),
        line(CY, photo="a,b", disabled="true"),
        line("dee@example.com", '"a', 'b"', disabled="true"),
    ]
    assert "Export as JSON" in store.refusal("\n".join([*lines, line(CY, "two\nlines")]))
    store.load("\n".join(lines), rejected=2)
    claims = {"plan": "pro", "seats": [1, {"a": 2}]}
    assert pick(expect_ada(seed=False), "name", "appMetadata") == ('"Ada" King', claims)
    assert pick(store.accounts()[BOB], "name", "isActive") == ("Stone, Bob", False)


def test_cognitos_statuses_and_identities(store, expect_ada):
    def user(email, status, **attributes):
        attributes |= {"sub": UUID[:-1] + str(len(status) % 10), "email": email}
        listed = [{"Name": name, "Value": value} for name, value in attributes.items()]
        return {"Username": email[:3], "Attributes": listed, "Enabled": True, "UserStatus": status}

    google = json.dumps([{"providerName": "Google", "userId": SUBJECT}])
    users = [
        user(ADA, "EXTERNAL_PROVIDER", identities=google),
        user(BOB, "UNCONFIRMED"),
        user("cyd@example.com", "ARCHIVED"),
    ]
    store.load({"Users": users})
    expect_ada(seed=False)
    accounts = store.accounts()
    assert accounts[BOB]["mustVerify"] and not accounts["cyd@example.com"]["isActive"]
    assert json.loads(store.run("users", "unmoved", "--json").stdout)["cognito"] == 2
