"""Single sign-on in the pages, against SimpleSAMLphp, `oidc-provider` and the practice provider."""

import re
import shlex
from pathlib import Path
from urllib.parse import urlencode

import pytest
import requests
from browser.example import running_example
from browser.simplesamlphp import running_simplesamlphp
from browser.visitor import MARKUP
from deployed.tools import free_port, listening
from local_server import PASSWORD, ROOT
from oauth_client import ADD, OAuthClient
from playwright.sync_api import expect
from sso_peers import serving_dns

ADA, IT = "ada@acme.example", "it@acme.example"
ORGS = {"LATCHKEY_ORGS": "users"}


@pytest.fixture
def server(start_server):
    return start_server(ORGS)


def shown(visitor, label):
    """A value that the set-up page offers to copy."""
    return visitor.page.locator(f".to-copy:has(> strong:text-is('{label}')) code").inner_text()


def choose_provider(visitor, label):
    visitor.field("Your identity provider").select_option(label=label)
    visitor.press("Show the steps")


def sign_in_to_practice(visitor, email):
    visitor.page.wait_for_url("**/_dev/idp/**")
    visitor.fill({"Email": email})
    visitor.press("Sign in")


def test_from_a_set_up_link_to_a_leaver(start_server, visit, tmp_path):
    port = free_port()
    with serving_dns() as (records, dns):
        server = start_server(
            {**ORGS, "LATCHKEY_APP_URL": f"http://localhost:{port}", "LATCHKEY_DNS_SERVER": dns}
        )
        server.make_user(ADA)
        server.json("orgs", "create", "Acme")
        admin, ada = visit(server), visit(server)
        admin.page.goto(server.json("orgs", "setup-link", "acme")["url"])
        admin.fill({"Domain": "acme.example"})
        admin.press("Add domain")
        admin.press("Check the record")
        admin.sees("_latchkey-challenge.acme.example", within=".problem >> visible=true")
        records[shown(admin, "Record name")] = shown(admin, "Record value")
        admin.press("Check the record")
        admin.has_state("#domains", "acme.example")
    assert "token" not in admin.page.url

    with (
        running_simplesamlphp(tmp_path / "idp", [ADA, IT]) as idp,
        running_example(server, tmp_path, port) as app,
    ):
        choose_provider(admin, "Other, with SAML")
        ours = shown(admin, "Entity ID"), shown(admin, "ACS URL")
        admin.fill({"Or paste the metadata": requests.get(idp.metadata_url, timeout=30).text})
        admin.press("Save provider")
        idp.add_app(*ours, **{"signature.algorithm": "http://www.w3.org/2000/09/xmldsig#rsa-sha1"})
        admin.press("Start a trial sign-in")
        idp.sign_in(admin, IT)
        admin.sees("failed at the check “algorithm”")
        admin.sees("set this app’s signature and digest algorithms to SHA-256")
        idp.add_app(*ours)
        admin.press("Start a trial sign-in")
        admin.sees(IT, within="#trial-facts")
        admin.expand("4. Turn it on")
        admin.field("Let people sign in through it").check()
        admin.field("Require it").check()
        admin.press("Save")
        admin.confirm("Require single sign-on")
        admin.has_state("#switches", "On, and required")
        admin.expand("5. Remove leavers")
        admin.press("Make a SCIM token")
        scim = {"Authorization": f"Bearer {admin.take_secret()}"}
        users = f"{shown(admin, 'SCIM base URL')}/Users"
        listed = requests.post(users, json={"userName": ADA}, headers=scim, timeout=30).json()
        assert admin.cookie() is None

        refused = server.request("POST", "login", json={"email": ADA, "password": PASSWORD})
        assert (refused.status_code, refused.json()["reason"]) == (403, "SSO_REQUIRED")
        ada.page.goto(app)
        ada.follow("Sign in")
        ada.submit_sign_in(email=ADA)
        idp.sign_in(ada, ADA)
        ada.sees("Team: Acme")

        token = ada.post("refresh-token", {})["body"]["token"]
        key = server.request(
            "POST", "api-keys", token, json={"name": "CI", "password": PASSWORD}
        ).json()["key"]
        client = OAuthClient(server.url, server.json("clients", *ADD), ada.cookie()["value"])
        connected = client.exchange(client.code())["access_token"]

        def statuses():
            asked = [("me", token), ("me", key), ("/oauth/userinfo", connected)]
            return [server.request("GET", *it).status_code for it in asked]

        assert statuses() == [200] * 3
        leaving = {"Operations": [{"op": "replace", "value": {"active": False}}]}
        requests.patch(
            f"{users}/{listed['id']}", json=leaving, headers=scim, timeout=30
        ).raise_for_status()
        assert statuses() == [401] * 3
        ada.page.reload()
        expect(ada.page.get_by_role("link", name="Sign in", exact=True)).to_be_visible()

    server.json("orgs", "end-setup-link", "acme")
    admin.page.reload()
    admin.sees("This set-up link does not work")


def test_an_owner_connects_oidc_provider_and_a_client_gets_its_user_through_it(
    server, visit, start_app, tmp_path
):
    server.make_user(IT)
    server.json("orgs", "create", MARKUP, "--slug", "acme", "--owner", IT)
    server.json("orgs", "add-domain", "acme", "acme.example", "--verified")
    owner, ada, port = visit(server), visit(server), free_port()
    owner.sign_in(email=IT)
    owner.open("/account/org")
    owner.expand("Single sign-on")
    owner.field("Role of those who join through it").select_option(label="Admin")
    owner.press("Save roles")
    owner.sees("Roles saved.")
    owner.follow("Set up single sign-on")
    owner.sees(f"Single sign-on for {MARKUP}")
    choose_provider(owner, "Other, with OpenID Connect")

    def agree(visitor, email):
        visitor.page.get_by_placeholder("Enter any login").fill(email)
        visitor.page.get_by_placeholder("and password").fill("any")
        visitor.press("Sign-in")
        visitor.press("Continue")

    command = [
        "node",
        Path(__file__).with_name("provider.js"),
        "oidc",
        str(port),
        shown(owner, "Redirect URI"),
    ]
    with listening(command, port, tmp_path / "provider.log"):
        owner.fill(
            {
                "Issuer URL": f"http://127.0.0.1:{port}",
                "Client ID": "latchkey",
                "Client secret": "wrong",
            }
        )
        owner.press("Save provider")
        owner.press("Start a trial sign-in")
        agree(owner, IT)
        owner.sees("refused the client ID or secret")
        owner.expand("2. Connect your provider")
        owner.fill({"Client secret": "client-secret"})
        owner.press("Save provider")
        owner.press("Start a trial sign-in")
        owner.has_state("#trial", "It worked")
        owner.expand("4. Turn it on")
        owner.field("Let people sign in through it").check()
        owner.press("Save")
        owner.has_state("#switches", "On")

        back = f"{start_app()}/back"
        added = server.json(
            "clients",
            "add",
            "Notes",
            "--type",
            "confidential",
            "--first-party",
            "--redirect-uri",
            back,
        )
        asked = {
            "client_id": added["clientId"],
            "response_type": "code",
            "redirect_uri": back,
            "scope": "openid",
        }
        ada.open(f"/oauth/authorize?{urlencode(asked)}")
        ada.fill({"Email or username": "ada@other.example"})
        ada.press("Sign in")
        ada.sees_beside("Password", ".")
        ada.fill({"Email or username": ADA})
        ada.field("Password").focus()
        ada.press("Continue with single sign-on")
        agree(ada, ADA)
        ada.page.wait_for_url(f"{back}?*code=*")
    members = {it["email"]: it["role"] for it in server.json("orgs", "members", "acme")}
    assert members == {IT: "owner", ADA: "admin"}


def test_the_manuals_laptop_steps_work_and_an_invitation_leads_through_the_provider(server, visit):
    page = (ROOT / "docs/single-sign-on.md").read_text()
    steps = page.partition("## Try it on a laptop")[2].partition("\n## ")[0]
    commands = re.findall(r"^cargo run -q -- (orgs .*)$", steps.replace("\\\n", ""), re.MULTILINE)
    assert len(commands) >= 4
    for command in commands:
        server.json(*shlex.split(command.replace("http://localhost:3000", server.url)))
    ada, invited = visit(server), visit(server)
    ada.open("/account/sign-in")
    ada.fill({"Email or username": ADA})
    ada.field("Email or username").press("Enter")
    sign_in_to_practice(ada, ADA)
    ada.is_signed_in()

    practice = ["--issuer", f"{server.url}/_dev/idp", "--client-id", "any", "--secret-stdin"]
    made = server.json(
        "orgs", "add-connection", "acme", "--type", "oidc", *practice, "--active", stdin="any"
    )
    ada.page.goto(server.json("orgs", "try-connection", "acme", made["id"])["url"])
    sign_in_to_practice(ada, ADA)
    ada.sees("The trial is over")
    server.json("orgs", "update-connection", "acme", made["id"], "--required")
    server.json("orgs", "invite", "acme", IT, "--role", "admin")
    invited.open_mail("invited", to=IT)
    invited.fill({"Password": PASSWORD})
    invited.press("Create account and join")
    sign_in_to_practice(invited, IT)
    invited.sees("Your role: Admin")
    assert (
        server.request("GET", "/_dev/idp/metadata", headers={"Host": "rebound.example"}).status_code
        == 403
    )


def test_an_owner_is_warned_before_a_change_can_lock_people_out_and_is_shown_the_way_back_in(
    server, visit
):
    server.make_user(IT)
    org = server.json("orgs", "create", "Acme", "--owner", IT)
    server.json("orgs", "add-domain", "acme", "acme.example", "--verified")
    metadata = f"{server.url}/_dev/idp/metadata"
    server.json("orgs", "add-connection", "acme", "--type", "saml", "--metadata-url", metadata)
    owner = visit(server)
    owner.sign_in(email=IT)
    owner.open(f"/account/sso-setup?id={org['id']}")
    owner.expand("4. Turn it on")
    owner.field("Let people sign in through it").check()
    owner.press("Save")
    owner.confirm("Turn it on")
    owner.has_state("#switches", "On")
    owner.expand("2. Connect your provider")
    owner.press("Save provider")
    owner.confirm("Save provider")
    owner.press("Start a trial sign-in")
    sign_in_to_practice(owner, IT)
    owner.expand("4. Turn it on")
    owner.field("Require it").check()
    owner.press("Save")
    owner.confirm("Require single sign-on")
    owner.sees("Saved, and you are signed out")

    server.request("POST", "request-password-reset", json={"email": IT}).raise_for_status()
    owner.open_mail("Reset", to=IT)
    owner.fill({"New password": f"new {PASSWORD}"})
    owner.field("New password").press("Enter")
    sign_in_to_practice(owner, IT)
    owner.is_signed_in()
