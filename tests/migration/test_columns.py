"""Files from systems that Latchkey does not know: their columns, and joining several."""

import json

import pytest

ADA, BOB = "ada@example.com", "bob@example.com"
SEED = "MFRGGZDFMZTWQ2LK"


def active(store):
    return {name: account["isActive"] for name, account in store.accounts().items()}


@pytest.mark.parametrize(
    ("column", "open_", "barred", "options"),
    [
        ("activated", "true", "false", []),
        ("accountNonLocked", "1", "0", []),
        ("locked_until", "2001-01-01", "2999-01-01", []),
        ("status", "1", "0", []),
        ("status", "0", "1", ["--active-status", "0"]),
        ("state", "Live", "", ["--map", "state=status", "--active-status", "live"]),
        ("approved_at", "2024-01-31", "", ["--map", "approved_at=is_active"]),
        ("valid_until", "2999-01-01", "2001-01-01", ["--map", "valid_until=expires_at"]),
    ],
)
def test_a_barred_user_arrives_disabled(column, open_, barred, options, store):
    store.load(f"email,{column}\n{ADA},{open_}\n{BOB},{barred}\n", *options)
    assert active(store) == {ADA: True, BOB: False}


def test_a_second_factor_comes_along_or_holds_its_user_back(store):
    rows = [
        "email,otp_required_for_login,otp_secret,encrypted_otp_secret,discarded_at",
        f"{ADA},true,{SEED},,",
        f"{BOB},false,{SEED},,",
        f"sealed@example.com,true,,{SEED},",
        f"eight@example.com,true,otpauth://totp/x?secret={SEED}&digits=8,,",
        "gone@example.com,false,,,2024-01-31",
    ]
    assert store.load("\n".join(rows), rejected=2)["skipped"] == 1
    assert {name: it["mfaEnabled"] for name, it in store.accounts().items()} == {
        ADA: True,
        BOB: False,
    }


def test_a_column_that_may_matter_stops_the_import_until_it_is_named(store, old_hash):
    profile = {"isFrozen": True, "plan": "pro"}
    rows = [
        {"login": "ada", "contact": ADA, "secret": old_hash, "colour": "red"},
        {"login": "bob", "profile": profile, "sms_2fa": "+15550100"},
    ]
    refusal = store.refusal(rows)
    named = [line.split()[0] for line in refusal.splitlines() if line.startswith("  ")]
    assert named == ["contact", "profile.isFrozen", "secret", "sms_2fa"]
    assert old_hash[7:20] not in refusal
    assert "no column contcat" in store.refusal(rows, "--map", "contcat=email")

    maps = ["contact=email", "secret=password", "profile.isFrozen=disabled"]
    maps = [f"--map={it}" for it in [*maps, "profile.plan=app_metadata.tier"]]
    assert "Not imported: colour" in store.load(rows, *maps, "--ignore", "sms_2fa")["notes"]
    assert active(store) == {ADA: True, "bob": False}
    accounts = store.accounts()
    assert accounts[ADA]["passwordHash"] == old_hash
    assert accounts["bob"]["appMetadata"] == {"tier": "pro"}


def test_a_mapped_column_takes_the_place_of_a_known_one(store):
    store.load(f"Kontakt;email;Rolle\n{ADA};{BOB};x\n", "--map", "kontakt=email")
    assert list(store.accounts()) == [ADA]


def test_a_dry_run_shows_the_columns_and_the_first_user_without_secrets(store, old_hash):
    file = store.save(f"Mail,pw,totp_secret\n{ADA},{{bcrypt}}{old_hash},{SEED}\n")
    done = store.run("import", file, "--dry-run", "--map", "pw=password_hash")
    lines = [line.split() for line in done.stdout.splitlines()]
    for line in ["Mail email", "pw password_hash", f"email {ADA}", "hasPassword true"]:
        assert line.split() in lines
    mistaken = store.run("import", file, "--dry-run", "--json", "--map", "pw=name")
    assert json.loads(mistaken.stdout)["firstUser"]["name"] is None
    for output in [done.stdout, done.stderr, mistaken.stdout, mistaken.stderr]:
        assert old_hash[7:20] not in output and SEED not in output


def test_a_second_file_adds_to_users_by_their_id_and_not_its_own(store, old_hash):
    users = f"id,email\n1,{ADA}\n2,{BOB}\n"
    more = store.save(f"id,user_id,password,banned\n1,2,{old_hash},yes\n", "more")
    assert store.load(users, more)["joined"] == 1
    assert active(store) == {ADA: True, BOB: False}
    assert [store.accounts()[it]["passwordHash"] for it in [ADA, BOB]] == [None, old_hash]


def test_files_that_disagree_or_are_broken_let_nobody_in(store, other_store):
    users = f"id,email\n1,{ADA}\n"
    more = store.save(f"id,email\n1,{BOB}\n2,cy@example.com\n", "more")
    assert "twice" in store.load(users, more, rejected=1)["rejections"][0]["reason"]
    assert list(store.accounts()) == ["cy@example.com"]
    assert "more, line 2" in other_store.refusal(users, store.save("id,banned\n1,yes,x\n", "more"))


def test_a_later_import_warns_of_a_lock_that_it_cannot_add(store):
    store.load(f"email\n{ADA}\n")
    [warning] = store.load(f"email,blocked\n{ADA},true\n")["warnings"]
    assert "is disabled" in warning["reason"]
