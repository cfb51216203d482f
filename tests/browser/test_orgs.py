"""Organisations in the hosted pages, the console and the React example."""

import pytest
import requests
from browser.example import running_example
from browser.visitor import EMAIL, MARKUP
from deployed.tools import free_port
from local_server import PASSWORD
from playwright.sync_api import expect

BOB, NEWCOMER = "bob@example.com", "new@example.com"
ORGS = {"LATCHKEY_ORGS": "users"}


@pytest.fixture
def server(start_server):
    return start_server(ORGS)


def make_org(server, name, **roles):
    """Takes a role for each of ada and bob. Returns the organisation's id."""
    org = server.json("orgs", "create", name)
    for person, role in roles.items():
        server.json("orgs", "add-member", org["id"], f"{person}@example.com", "--role", role)
    return org["id"]


def org_of(visitor):
    """The name of the organisation that an app would now find its user in."""
    return (visitor.post("refresh-token", {})["body"]["org"] or {}).get("name")


def invite(owner, email, role="Member"):
    owner.expand("Invitations")
    owner.fill({"Email": email})
    owner.field("Role").select_option(label=role)
    owner.press("Send invitation")
    owner.sees(f"Invitation sent to {email}.")
    # The form takes no more until the page has loaded its sections again.
    expect(owner.page.locator("form[aria-busy]")).to_have_count(0)


def change_role(owner, email, role):
    owner.expand("Members")
    owner.press(f"Change role: {email}")
    owner.page.locator("dialog[open]").get_by_label("Role", exact=True).select_option(label=role)
    owner.confirm("Save role")
    owner.sees("Role changed.")


def test_a_team_from_its_making_to_a_removal_through_a_restart_and_an_export(
    start_server, visit, tmp_path
):
    port = free_port()
    settings = {**ORGS, "LATCHKEY_APP_URL": f"http://localhost:{port}"}
    server = start_server(settings)
    with running_example(server, tmp_path, port) as app:
        for email in (EMAIL, BOB):
            server.make_user(email)
        ada, bob, newcomer = visit(server), visit(server), visit(server)
        ada.page.goto(app)
        ada.follow("Sign in")
        ada.submit_sign_in()
        ada.follow("Choose or create one")
        ada.fill({"Organisation name": "Acme"})
        ada.press("Create organisation")
        ada.sees("Team: Acme")
        ada.fill({"Note": "Ship it"})
        ada.press("Add")
        ada.sees("Ship it", within="ul")
        ada.follow("Acme")
        for email in (NEWCOMER, BOB):
            invite(ada, email)

        newcomer.open_mail("invited", to=NEWCOMER)
        newcomer.fill({"Password": PASSWORD})
        newcomer.press("Create account and join")
        bob.open_mail("invited", to=BOB)
        bob.follow("Sign in to accept")
        bob.submit_sign_in(email=BOB)
        bob.press("Accept")
        for member in (newcomer, bob):
            member.sees("Team: Acme")
            member.sees("Ship it", within="ul")

        # One token serves throughout, so each change is seen to hold at once.
        headers = {"Authorization": f"Bearer {bob.post('refresh-token', {})['body']['token']}"}

        def bobs_status():
            return requests.get(f"{app}/api/team", headers=headers, timeout=30).status_code

        assert bobs_status() == 403
        change_role(ada, BOB, "Admin")
        assert bobs_status() == 200
        server.kill()
        server = start_server(settings, port=server.url.rpartition(":")[2])
        assert bobs_status() == 200
        change_role(ada, NEWCOMER, "Admin")
        ada.press(f"Remove: {BOB}")
        ada.confirm("Remove member")
        ada.sees("Member removed.")
        assert bobs_status() == 403
        bob.page.reload()
        bob.sees("Choose or create one")
        ada.follow("← Back to the app")
        ada.sees("Team: Acme")

        export = tmp_path / "export.jsonl"
        assert server.command("export", export, "--with-credentials").returncode == 0
        server.kill()
        server.data_dir.rename(tmp_path / "old")
        server = start_server(settings, port=server.url.rpartition(":")[2])
        assert server.command("import", export).returncode == 0
        members = {it["email"]: it["role"] for it in server.json("orgs", "members", "acme")}
        assert members == {EMAIL: "owner", NEWCOMER: "admin"}
        newcomer.page.reload()
        newcomer.follow("Sign in")
        newcomer.submit_sign_in(email=NEWCOMER)
        newcomer.sees("Ship it", within="ul")


def test_each_tab_keeps_its_own_organisation(server, visit, tmp_path):
    server.make_user(EMAIL)
    make_org(server, "Acme", ada="owner")
    server.make_user(BOB)
    make_org(server, "Zed", bob="owner", ada="member")
    with running_example(server, tmp_path, free_port()) as app:
        ada = visit(server)
        ada.page.goto(app)
        ada.follow("Sign in")
        ada.submit_sign_in()
        ada.press("Open: Acme")
        ada.sees("Team: Acme")

        first, second = ada.page, ada.page.context.new_page()
        second.goto(app)
        second.get_by_role("button", name="Go to Zed").click()
        expect(second.get_by_text("Team: Zed")).to_be_visible()
        for tab, name in [(first, "Acme"), (second, "Zed"), (first, "Acme")]:
            expect(tab.get_by_text(f"Team: {name}")).to_be_visible()
            tab.reload()
            expect(tab.get_by_text(f"Team: {name}")).to_be_visible()

        # A choice on the hosted pages counts for more than what the tab was in.
        ada.follow("Acme")
        ada.follow("Switch")
        ada.press("Open: Zed")
        ada.sees("Team: Zed")
        server.json("orgs", "remove-member", "zed", EMAIL)
        first.reload()
        ada.sees("Hello")
        expect(first.get_by_text("Team: Zed")).to_have_count(0)


def test_an_invitation_in_a_browser_that_is_signed_in_as_someone_else(ada, server, start_app):
    app = start_app()
    server.make_user(BOB)
    server.json("orgs", "invite", make_org(server, MARKUP), BOB, "--role", "owner")
    ada.open(f"/account/sign-in?return_to={app}")
    ada.open_mail("invited", to=BOB)
    ada.sees(f"Join {MARKUP}")
    ada.sees(f"You are signed in as {EMAIL}")
    ada.press("Sign out and continue")
    ada.follow("Sign in to accept")
    assert "lki_" not in ada.page.url
    expect(ada.field("Email or username")).to_have_value(BOB)
    ada.submit_sign_in(email=BOB)
    ada.lose_next_reply("invitations/accept")
    ada.press("Accept")
    ada.sees("cannot be reached")
    ada.press("Accept")
    ada.sees("Another app")
    assert org_of(ada) == MARKUP

    ada.open_mail("invited", to=BOB)
    ada.sees("no longer works")


def test_whoever_signs_in_without_the_mail_is_shown_what_waits(server, visit, start_app):
    app, ada = start_app(), visit(server)
    server.make_user(EMAIL)
    for name in ("Acme", "Spam"):
        server.json("orgs", "invite", make_org(server, name), EMAIL)
    ada.open(f"/account/sign-in?return_to={app}")
    ada.submit_sign_in()
    ada.press("Decline: Spam")
    ada.sees("Invitation declined.")
    ada.press("Accept: Acme")
    ada.sees("Another app")
    assert org_of(ada) == "Acme"


def test_keys_settings_two_factors_and_the_end(ada, server, visit):
    server.make_user(BOB)
    make_org(server, "Taken")
    org = make_org(server, "Acme", ada="owner", bob="member")
    bob = visit(server)
    bob.open(f"/account/org?id={org}")
    bob.submit_sign_in(email=BOB)
    bob.sees(EMAIL, within="#member-list")
    expect(bob.page.locator("summary .title").filter(visible=True)).to_have_text(
        ["Members", "Leave"]
    )

    ada.page.reload()
    ada.expand("Organisations")
    ada.follow("Acme")
    ada.expand("API keys")
    ada.fill({"Key name": "CI"})
    ada.press("Create key")
    key = ada.take_secret()
    assert server.request("GET", "check?credential=orgKey", key).json()["org"]["id"] == org
    ada.press("Revoke: CI")
    ada.confirm("Revoke key")
    ada.has_state("#org-keys", "None")
    invite(ada, NEWCOMER, "Admin")
    ada.press(f"Take back: {NEWCOMER}")
    ada.has_state("#org-invitations", "None waiting")
    ada.expand("Leave")
    ada.press("Leave organisation")
    ada.confirm("Leave organisation")
    ada.sees("needs an owner")

    ada.expand("Settings")
    ada.fill({"Short name": "taken"})
    ada.press("Save settings")
    ada.sees_beside("Short name", "Another organisation")
    ada.fill({"Short name": "acme-ltd"})
    ada.field("Require two factors").check()
    ada.press("Save settings")
    ada.confirm("Require two factors")
    ada.sees("This organisation requires two factors")
    bob.page.reload()
    bob.expand("Leave")
    bob.press("Leave organisation")
    bob.confirm("Leave organisation")
    bob.sees("You are in no organisation yet.")

    ada.plug_in_authenticator()
    ada.follow("Set up a second factor")
    ada.expand("Passkeys")
    ada.press("Add a passkey")
    ada.sees("Passkey added.")
    ada.follow("← Back to the app")
    ada.follow("Sign in again")
    ada.press("Use a passkey")
    ada.has_state("#org-settings", "acme-ltd · Two factors required")
    ada.expand("Delete")
    ada.press("Delete organisation")
    ada.confirm("Delete organisation")
    ada.sees("You are in no organisation yet.")
    ada.open(f"/account/org?id={org}")
    ada.sees("You are not in this organisation")


def test_the_console_makes_an_organisation_and_a_role_and_adds_a_member(ada, server):
    server.make_user(BOB)
    server.request("POST", "register", json={"email": NEWCOMER, "password": PASSWORD})
    ada.open_admin_page()
    ada.follow("Organisations")
    ada.expand("Roles and permissions")
    ada.press("Add a role")
    ada.fill({"Name": "billing", "Permissions": "invoices:read\ninvoices:pay"})
    ada.confirm("Save role")
    ada.sees("invoices:pay, invoices:read")
    ada.press("Add an organisation")
    ada.fill({"Name": MARKUP, "Owner (optional)": NEWCOMER})
    ada.confirm("Add organisation")
    ada.sees("is not verified")
    ada.fill({"Owner (optional)": BOB})
    ada.confirm("Add organisation")
    ada.has_state("#org-members", "1 member")

    ada.press("Add a member")
    ada.fill({"User’s email or id": EMAIL})
    ada.field("Role").select_option("billing")
    ada.confirm("Add member")
    ada.has_state("#org-members", "2 members")
    ada.expand("Limits and app metadata")
    ada.fill({"Most members (optional)": "2", "App metadata, as a JSON object": '{"plan": "pro"}'})
    ada.press("Save limits and app metadata")
    ada.has_state("#org-plan", "At most 2 members · plan")
    ada.expand("Members")
    ada.follow(BOB)
    ada.expand("Organisations")
    ada.follow(MARKUP)
    ada.press("Delete organisation")
    ada.confirm("Delete organisation")
    ada.sees("No organisations match.")
