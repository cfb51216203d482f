import time

from browser.visitor import EMAIL, MARKUP
from local_server import PASSWORD, wait_for
from playwright.sync_api import expect

NEW_PASSWORD = "Quince-harbour-lamp-9"


def test_from_sign_up_to_deletion_with_markup_for_a_name(visit, server):
    laptop = visit(server)
    laptop.open("/")
    laptop.follow("Account pages")
    laptop.is_at("/account/sign-in")
    laptop.sign_up(name=MARKUP)
    expect(laptop.page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    laptop.sees("Not verified", within="#address")

    laptop.open_mail("Verify your email")
    laptop.open("/account")
    laptop.sees("Not verified", within="#address")
    laptop.verify_address()
    expect(laptop.page.locator("#email-state")).to_have_text("Verified")

    laptop.sign_out()
    assert laptop.cookie() is None
    laptop.sign_in()
    assert laptop.cookie()["httpOnly"] and laptop.cookie()["secure"]
    stored = "[localStorage.length, sessionStorage.length, document.cookie]"
    assert laptop.page.evaluate(stored) == [0, 0, ""]

    phone = visit(server, user_agent=MARKUP)
    phone.sign_in()
    laptop.page.reload()
    laptop.press(f"End session: {MARKUP}")
    laptop.sees("Session ended.")
    phone.press("Save profile")
    phone.is_at("/account/sign-in")

    laptop.fill({"Key name": MARKUP, "Scopes (optional)": "read, write"})
    laptop.press("Create key")
    key = laptop.take_secret()
    assert server.request("GET", "check", key).json()["scopes"] == ["read", "write"]
    laptop.sees(MARKUP, within="#api-keys")
    laptop.sees(MARKUP, within="#history")
    expect(laptop.page.locator("img[src=x]")).to_have_count(0)
    laptop.press(f"Revoke: {MARKUP}")
    laptop.confirm("Revoke key")
    laptop.sees("API key revoked.")
    assert server.request("GET", "check", key).status_code == 401

    laptop.fill({"Current password": "not the password", "New password": NEW_PASSWORD})
    laptop.press("Change password")
    laptop.sees_beside("Current password", "incorrect")
    laptop.fill({"Current password": PASSWORD})
    laptop.press("Change password")
    laptop.sees("Password changed", within="#history")
    phone.submit_sign_in()
    phone.sees("Invalid email or password")
    phone.sign_in(password=NEW_PASSWORD)

    server.wait_for_mail(EMAIL, "password was changed")
    assert not any("<img src=x" in mail["html"] for mail in server.mails(EMAIL))

    laptop.press("Delete account")
    laptop.confirm("Cancel")
    laptop.press("Delete account")
    laptop.confirm("Delete account")
    laptop.sees("Your account is deleted")
    assert laptop.cookie() is None
    login = server.request("POST", "login", json={"email": EMAIL, "password": NEW_PASSWORD})
    assert login.status_code == 401


def test_errors_stand_beside_their_fields(ada, visit, server):
    visitor = visit(server)
    visitor.open("/account/sign-up")
    visitor.press("Create account")
    visitor.sees_beside("Email", "Fill in")
    expect(visitor.field("Email")).to_be_focused()
    visitor.fill({"Email": "ada", "Password": "no-capitals-7"})
    visitor.press("Show")
    expect(visitor.field("Password")).to_have_attribute("type", "text")
    visitor.press("Create account")
    expect(visitor.field("Password")).to_have_attribute("type", "password")
    visitor.sees_beside("Password", "uppercase letter")
    visitor.sees_beside("Email", "Invalid email")
    visitor.submit_sign_up()
    visitor.sees_beside("Email", "already registered")


def test_profile_and_address_change(ada):
    ada.fill({"Name": "Ada King", "Username": "countess"})
    ada.press("Save profile")
    expect(ada.page.get_by_role("heading", level=1)).to_have_text("Ada King")
    ada.fill({"New email address": "king@example.com"})
    ada.press("Change address")
    ada.open_mail("Verify your new email", to="king@example.com")
    ada.press("Verify email address")
    ada.sees("Your address is verified")
    ada.sign_in(email="countess")
    ada.sees("king@example.com", within="#address")


def test_a_reset_link_outlives_being_opened_and_works_once(ada):
    ada.sign_out()
    ada.ask_for_link("Forgot password?")
    ada.open_mail("Reset your")
    for outcome in ["Your password is set", "already used"]:
        ada.page.reload()
        ada.fill({"New password": NEW_PASSWORD})
        ada.press("Set password")
        ada.sees(outcome)
    ada.sign_in(password=NEW_PASSWORD)


def test_an_expired_access_token_is_replaced_unnoticed(visit, start_server):
    server = start_server({"LATCHKEY_ACCESS_TTL": "3"})
    ada = visit(server)
    ada.sign_up()
    before = ada.cookie()["value"]
    token = server.request("POST", "login", json={"email": EMAIL, "password": PASSWORD}).json()
    wait_for(lambda: server.request("GET", "me", token["token"]).status_code == 401, "expiry", 90)
    ada.press("Save profile")
    ada.sees("Profile saved.")
    assert ada.cookie()["value"] != before


def test_the_password_is_asked_for_when_the_api_wants_proof(ada):
    # The real server asks after five minutes. This gives its answer sooner, and once.
    wanted = {"error": "VALIDATION_ERROR", "details": {"fieldErrors": {"password": ["Enter it"]}}}
    ada.page.route("**/api-keys", lambda route: route.fulfill(status=400, json=wanted), times=1)
    ada.fill({"Key name": "Backups", "Last day (optional)": f"{time.gmtime().tm_year + 1}-06-01"})
    ada.press("Create key")
    ada.fill({"Your password": "not the password"})
    ada.confirm("Confirm")
    ada.sees_beside("Your password", "incorrect")
    ada.fill({"Your password": PASSWORD})
    ada.confirm("Confirm")
    assert ada.take_secret().startswith("pk_test_")
    ada.sees("expires Jun 1", within="#api-keys")


def test_strict_verification_takes_the_sign_ups_password(visit, start_server):
    ada = visit(start_server({"LATCHKEY_POLICY": "strict"}))
    ada.submit_sign_up()
    ada.sees("Check your email")
    ada.open_mail("Verify your email")
    ada.press("Verify email address")
    ada.sees_beside("Password", "signed up with")
    ada.fill({"Password": NEW_PASSWORD})
    ada.press("Verify email address")
    ada.sees_beside("Password", "incorrect")
    ada.fill({"Password": PASSWORD})
    ada.press("Verify email address")
    ada.sees("Your address is verified")
    ada.sign_in()


def test_strict_verification_offers_a_reset_to_the_addresss_owner(visit, start_server):
    server = start_server({"LATCHKEY_POLICY": "strict"})
    visit(server).submit_sign_up(name="A stranger")
    owner = visit(server)
    owner.open_mail("Verify your email")
    owner.ask_for_link("Don’t know it? Reset the password")
    owner.open_mail("Reset your")
    owner.fill({"New password": NEW_PASSWORD})
    owner.press("Set password")
    owner.follow("Sign in")
    owner.submit_sign_in()
    owner.sees("Invalid email or password")
    owner.sign_in(password=NEW_PASSWORD)


def test_no_page_is_wider_than_a_phone(visit, server):
    phone = visit(server, viewport={"width": 320, "height": 640})
    phone.sign_up(name="W" * 200, email=f"{'w' * 60}@example.com")
    for path, text in [("/account", "This device"), ("/account/sign-in", "signed in as")]:
        phone.open(path)
        phone.sees(text)
        assert phone.page.evaluate("document.documentElement.scrollWidth") == 320
