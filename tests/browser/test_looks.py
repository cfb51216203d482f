"""Every page, in each state that looks different: axe-core finds nothing, and it fits a phone.

With SCREENSHOTS=<folder> each is saved there too, narrow and wide, light and dark.
"""

import os
from pathlib import Path

import pytest
from browser.visitor import EMAIL
from local_server import PASSWORD, ROOT

AXE = ROOT / "tests/node_modules/axe-core/axe.min.js"
RUN_AXE = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .map(({id, nodes}) => `${id}: ${nodes.map((node) => node.target)}`)"""
GRACE = "grace.brewster.hopper@research.example.com"
CALLBACK = "https://notes.example/callback"


@pytest.fixture
def look():
    faults = []

    def at(visitor, name, text):
        page = visitor.page
        visitor.sees(text)
        page.evaluate(AXE.read_text())
        for width, scheme in [(375, "light"), (375, "dark"), (1280, "dark"), (1280, "light")]:
            page.set_viewport_size({"width": width, "height": 800})
            page.emulate_media(color_scheme=scheme)
            if folder := os.environ.get("SCREENSHOTS"):
                page.screenshot(path=Path(folder, f"{name}-{width}-{scheme}.png"), full_page=True)
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults.append(f"{name} is wider than {width}")
            if (width == 375) == (scheme == "light"):
                faults.extend(f"{name}, {scheme}: {found}" for found in page.evaluate(RUN_AXE))

    yield at
    assert faults == []


def add_provider(server):
    server.json("providers", "add", "google", "--client-id", "id", "--secret-stdin", stdin="secret")


def test_the_ways_in(look, visit, start_server):
    terms = {f"LATCHKEY_{name}_URL": "https://notes.example" for name in ("TERMS", "PRIVACY")}
    server = start_server({"LATCHKEY_POLICY": "strict", "LATCHKEY_REQUIRE_MFA": "all", **terms})
    add_provider(server)
    ada, phone = visit(server), visit(server)
    for path, text in [
        ("sign-in", "Continue with Google"),
        ("sign-up", "Continue with Google"),
        ("forgot-password", "Send link"),
        ("verify-email", "Send link"),
        ("login-link", "Send link"),
        ("undo-email-change", "Use the link"),
        ("reset-password?token=x", "no longer works"),
        ("nothing", "Page not found"),
    ]:
        ada.open(f"/account/{path}")
        look(ada, path.replace("?token=x", "-dead"), text)
    ada.open("/account/sign-in")
    ada.submit_sign_in()
    look(ada, "sign-in-refused", "Invalid email")
    ada.submit_sign_up()
    look(ada, "sign-up-sent", "Check your email")
    phone.open_mail("Verify your email")
    look(phone, "verify-link", "The one that you chose")
    ada.open_mail("Verify your email")
    ada.press("Verify email address")
    look(ada, "enrol", "Use an authenticator app")
    ada.press("Use an authenticator app")
    look(ada, "totp-setup", "Six-digit code")
    ada.submit_first_code()
    look(ada, "recovery-codes", "Save your recovery codes")
    phone.open_mail("Verify your email")
    look(phone, "verified", "Your email is verified")

    phone.follow("Continue")
    phone.ask_for_link("Email me a link")
    look(phone, "login-code", "Eight-digit code")
    phone.open_mail("sign-in link")
    look(phone, "login-link-opened", "signs you in as")
    phone.press("Sign in")
    look(phone, "second-factor", "One more step")
    server.json("users", "create", GRACE)
    phone.open_mail("invited", to=GRACE)
    look(phone, "invitation", "Welcome")
    for path, text in [("/", "Account pages"), ("/_dev/mail", "invited")]:
        phone.open(path)
        look(phone, "local" + path.replace("/_dev/", "-").strip("/"), text)


def test_the_account_page_and_a_clients_pages(look, ada, server):
    add_provider(server)
    ada.open("/account?return_to=http://localhost:5173")
    look(ada, "account", "Linked accounts")
    for title in ada.page.locator("summary .title").filter(visible=True).all_inner_texts():
        ada.expand(title)
        text = "Account created" if title == "History" else title
        look(ada, f"account-{title.split()[0].lower()}", text)

    added = ["Notes", "--type", "confidential", "--redirect-uri", CALLBACK]
    client = f"client_id={server.json('clients', 'add', *added)['clientId']}"
    asked = f"{client}&redirect_uri={CALLBACK}&response_type=code&scope=openid+email+profile"
    for name, path, text in [
        ("consent", f"authorize?{asked}", "It asks to"),
        ("device", "device", "Enter the code"),
        ("end-session", "end-session", "Sign out?"),
        ("oauth-error", "authorize", "cannot go on"),
    ]:
        ada.open(f"/oauth/{path}")
        look(ada, name, text)


def test_the_console(look, ada, server):
    ada.open("/account/admin")
    look(ada, "admin-refused", "For administrators")
    add_provider(server)
    server.json("clients", "add", "Notes", "--type", "confidential", "--redirect-uri", CALLBACK)
    server.json("users", "create", "alan@example.com")
    server.json("users", "disable", "alan@example.com")
    server.request("POST", "register", json={"email": GRACE, "password": PASSWORD, "name": "Grace"})
    server.json("hooks", "add", "http://127.0.0.1:9/latchkey", "--events", "user.deleted")
    ada.open("/account")
    ada.open_admin_page()
    look(ada, "admin-users", EMAIL)
    ada.follow(GRACE)
    ada.expand("Role and groups")
    look(ada, "admin-user", "Last sign-in")
    ada.press("Recover account")
    look(ada, "admin-recover", "Owner’s email")
    ada.confirm("Cancel")
    for kind, text in [("provider", "Google"), ("client", "Notes"), ("hook", "user.deleted")]:
        ada.follow(f"{kind.title()}s")
        look(ada, f"admin-{kind}s", text)
        ada.press(f"Add a {kind}")
        look(ada, f"admin-{kind}-form", "Cancel")
        ada.confirm("Cancel")
    ada.follow("http://127.0.0.1:9/latchkey")
    look(ada, "admin-hook", "None has been given up on")


def test_organisations(look, visit, start_server):
    server = start_server({"LATCHKEY_ORGS": "users"})
    ada, grace = visit(server), visit(server)
    ada.sign_up()
    ada.verify_address()
    ada.open("/account/orgs")
    look(ada, "orgs-none", "Organisation name")
    server.json("users", "create", "alan@example.com", "--name", "Alan", "--verified")
    for name in ("Analytical Engines", "Bletchley"):
        org = server.json("orgs", "create", name, "--owner", EMAIL)["id"]
    server.json("orgs", "add-member", org, "alan@example.com", "--role", "admin")
    server.json("orgs", "invite", org, GRACE)
    server.json("orgs", "invite", server.json("orgs", "create", "Cambridge")["id"], EMAIL)
    ada.open("/account/orgs")
    look(ada, "orgs", "Cambridge")
    for visitor, name, text in [(grace, "new", "Password"), (ada, "other", "cannot accept")]:
        visitor.open_mail("invited", to=GRACE)
        look(visitor, f"org-invitation-{name}", text)
    ada.open_mail("invited")
    look(ada, "org-invitation", "Decline")

    ada.open(f"/account/org?id={org}&return_to=http://localhost:5173")
    for title in ("Members", "Invitations", "API keys", "Settings"):
        ada.expand(title)
        look(ada, f"org-{title.split()[0].lower()}", title)
    added = server.json(
        "clients", "add", "Notes", "--type", "confidential", "--redirect-uri", CALLBACK
    )
    asked = f"client_id={added['clientId']}&redirect_uri={CALLBACK}&response_type=code"
    ada.open(f"/oauth/authorize?{asked}&scope=openid+org")
    look(ada, "consent-org", "Bletchley")

    ada.open("/account")
    ada.open_admin_page()
    ada.follow("Organisations")
    ada.expand("Roles and permissions")
    look(ada, "admin-orgs", "Built in")
    ada.follow("Bletchley")
    look(ada, "admin-org", "Alan")


def test_single_sign_on(look, visit, start_server):
    server = start_server({"LATCHKEY_ORGS": "users"})
    server.json("orgs", "create", "Analytical Engines")
    org, admin = "analytical-engines", visit(server)
    server.json("orgs", "add-domain", org, "engines.example", "--verified")
    server.json("orgs", "add-domain", org, "research.engines.example")
    admin.page.goto(server.json("orgs", "setup-link", org)["url"])
    admin.press("Show the steps")
    look(admin, "sso-connection", "Audience URI")
    admin.fill({"Metadata URL": f"{server.url}/_dev/idp/metadata"})
    admin.press("Save provider")
    admin.press("Start a trial sign-in")
    admin.fill({"Email": GRACE})
    admin.press("Sign in")
    look(admin, "sso-trial", "Prove this email’s domain")
    for title, text in [("1. Prove your domain", "Record name"), ("5. Remove leavers", "base URL")]:
        admin.expand(title)
        look(admin, f"sso-step-{title[0]}", text)
