"""Organisations from other systems, and through Latchkey's own export."""

import json
import subprocess
from pathlib import Path

import pytest

PEOPLE = ("ada", "bob", "carol")


def user_id(name):
    return f"user_2{name.upper()}aaaaaaaaaaaaaaaaaaaa"


@pytest.fixture
def people(store):
    rows = [
        {"id": user_id(it), "email": f"{it}@example.com", "emailVerified": True} for it in PEOPLE
    ]
    store.load(rows)
    return store


def command(store, *arguments):
    done = store.run(*arguments, "--json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def load(store, *contents, options=(), rejected=0):
    files = [store.save(content, f"orgs{number}") for number, content in enumerate(contents)]
    done = store.run("orgs", "import", *files, "--json", *options)
    assert done.stdout, done.stderr
    report = json.loads(done.stdout)
    assert (len(report["rejections"]), done.returncode) == (rejected, min(rejected, 1)), report
    return report


def roles(store, slug="acme"):
    members = command(store, "orgs", "members", slug)
    return {it["email"].partition("@")[0]: it["role"] for it in members}


def test_clerk(people):
    org = {"object": "organization", "id": "org_2ACMEaaaaaaaaaaaaaaaaaaaa", "name": "Acme"}
    org |= {"slug": "acme", "max_allowed_memberships": 5, "created_by": user_id("bob")}
    org |= {"public_metadata": {"plan": "pro"}, "private_metadata": {"secret": 1}}
    org |= {"created_at": 1700000000000}
    memberships = [
        {
            "object": "organization_membership",
            "role": role,
            "organization": org,
            "public_user_data": {"user_id": user_id(name), "identifier": "+15550100"},
        }
        for name, role in zip(PEOPLE, ("org:admin", "org:admin", "org:billing"), strict=True)
    ]
    report = load(people, {"data": [org], "total_count": 1}, {"data": memberships})
    assert roles(people) == {"ada": "admin", "bob": "owner", "carol": "billing"}
    here = command(people, "orgs", "show", "acme")
    assert (here["appMetadata"], here["metadata"], here["maxMembers"]) == ({"plan": "pro"}, None, 5)
    assert here["createdAt"].startswith("2023-11-14")
    assert report["ids"] == [{"id": here["id"], "slug": "acme", "importedId": org["id"]}]

    # A later file with only a new admin in it appoints no second owner.
    people.load([{"id": user_id("dan"), "email": "dan@example.com"}])
    load(people, [{**memberships[0], "public_user_data": {"user_id": user_id("dan")}}])
    assert roles(people)["dan"] == "admin"


def test_workos(people):
    org = {"object": "organization", "id": "org_01HACMEAAAAAAAAAAAAAAAAAAA", "name": "Acme"}
    org |= {"domains": [], "metadata": {"plan": "pro"}}
    memberships = [
        {
            "object": "organization_membership",
            "user_id": user_id(name),
            "organization_id": org["id"],
            "role": {"slug": role},
            "status": status,
        }
        for name, role, status in [
            ("ada", "admin", "active"),
            ("bob", "viewer", "active"),
            ("carol", "admin", "inactive"),
        ]
    ]
    files = [{"object": "list", "data": it} for it in (memberships, [org])]
    load(people, *files, options=["--dry-run"])
    assert command(people, "orgs", "list") == []
    assert load(people, *files, options=["--role", "viewer=member"])["skipped"] == 1
    assert roles(people) == {"ada": "owner", "bob": "member"}
    assert command(people, "orgs", "show", "acme")["appMetadata"] == {"plan": "pro"}


def test_better_auth(store):
    script = Path(__file__).with_name("better_auth_orgs.js")
    tables = json.loads(subprocess.run(["node", script], capture_output=True, check=True).stdout)
    assert len(tables["invitation"]) == 1
    store.load(tables["user"])
    load(store, tables)
    assert roles(store) == {"ada": "owner", "bob": "admin"}
    assert command(store, "orgs", "show", "acme")["metadata"] == {"size": 3}


@pytest.mark.parametrize(
    ("encoding", "comma"), [("utf-8-sig", ","), ("cp1252", ";"), ("utf-16", "\t")]
)
def test_a_plain_table_can_be_run_again_and_brings_nobody_back(people, encoding, comma):
    lines = ["Organisation,Email,Role", "Café, ADA@example.com ,Owner", "café,bob@example.com,"]
    table = "\r\n".join([*lines, "Café,nobody@example.com,member", ""]).replace(",", comma)
    [rejection] = load(people, table.encode(encoding), rejected=1)["rejections"]
    assert "No account" in rejection["reason"]
    assert roles(people, "cafe") == {"ada": "owner", "bob": "member"}

    command(people, "orgs", "remove-member", "cafe", "bob@example.com")
    again = load(people, table.encode(encoding), rejected=1)
    assert again["members"] == {"imported": 0, "alreadyThere": 1, "deletedSince": 1}
    assert len(command(people, "orgs", "list")) == 1


def test_members_neither_double_an_organisation_nor_make_one_that_was_rejected(people):
    orgs = "id,name,requireMfa\norg_2AbC,Acme,true\n8,Zed,perhaps\n"
    members = "org,email,role\nacme,ada@example.com,owner\nZed,bob@example.com,owner\n"
    members += "org_2AbC,carol@example.com,admin\n"
    load(people, members, orgs, rejected=2)
    [acme] = command(people, "orgs", "list")
    assert acme["requireMfa"] and roles(people) == {"ada": "owner", "carol": "admin"}


def test_a_stranger_who_signed_up_with_a_members_email_is_not_made_one(store, server):
    server.request(
        "POST", "register", json={"email": "ceo@example.com", "password": "Plum-river-7"}
    )
    [rejection] = load(store, "org,email\nAcme,ceo@example.com\n", rejected=1)["rejections"]
    assert "has not verified" in rejection["reason"]


@pytest.mark.parametrize("name", ["export.jsonl", "export.csv"])
def test_an_export_carries_them_whole_and_a_repeat_restores_no_permission(
    people, other_store, name
):
    command(people, "org-roles", "set", "billing", "--permissions", "invoices:read")
    command(people, "orgs", "create", "=Acme", "--owner", "ada@example.com", "--max-members", "9")
    command(people, "orgs", "update", "acme", "--require-mfa", "true")
    command(people, "orgs", "add-member", "acme", "bob@example.com", "--role", "billing")
    command(people, "orgs", "create", "Empty")
    file, options = people.directory / name, []
    if name.endswith("jsonl"):
        command(people, "orgs", "create-api-key", "acme", "CI")
        options = ["--with-credentials"]
    assert people.run("export", file, *options).returncode == 0
    command(other_store, "import", file)
    for listing in (
        ["orgs", "list"],
        ["orgs", "members", "acme"],
        ["orgs", "api-keys", "acme"],
        ["org-roles", "list"],
    ):
        assert command(other_store, *listing) == command(people, *listing)

    command(other_store, "org-roles", "delete", "billing")
    command(other_store, "import", file)
    assert "billing" not in json.dumps(command(other_store, "org-roles", "list"))


def test_only_its_id_leads_to_an_organisation_that_was_made_here(people):
    acme = command(people, "orgs", "create", "Acme", "--owner", "ada@example.com")
    by_name = load(people, "org,email\nAcme,bob@example.com\n")
    assert "name it by its id" in by_name["warnings"][0]["reason"]
    load(people, f"org,email\n{acme['id']},carol@example.com\n")
    assert roles(people) == {"ada": "owner", "carol": "member"}
