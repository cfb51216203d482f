"""The pages, where a second factor is required or sign-up is restricted."""

import time

import pyotp
from browser.visitor import EMAIL, MARKUP
from local_server import PASSWORD
from playwright.sync_api import expect
from receiver import receiving


def use_an_app(visitor):
    visitor.press("Use an authenticator app")
    expect(visitor.page.get_by_alt_text("QR code")).to_be_visible()
    totp = pyotp.TOTP(visitor.page.locator("#totp-secret").inner_text())
    visitor.fill({"Six-digit code": totp.now()})
    visitor.confirm("Turn on")
    assert len(visitor.take_secret().split()) == 10
    return totp


def make_first_admin(server):
    options = ["--role", "Admin", "--verified", "--password-stdin"]
    server.json("users", "create", EMAIL, *options, stdin=PASSWORD)


def test_a_new_user_is_led_through_verifying_and_enrolling_to_the_app(
    visit, start_server, start_app
):
    ada, app = visit(start_server({"LATCHKEY_REQUIRE_MFA": "all"})), start_app()
    ada.open(f"/account/sign-up?return_to={app}/welcome")
    ada.fill({"Email": EMAIL, "Password": PASSWORD})
    ada.press("Create account")
    ada.press("I have followed the link")
    ada.sees("not verified yet")

    ada.open_mail("Verify your email")
    ada.press("Verify email address")
    use_an_app(ada)
    ada.page.wait_for_url(f"{app}/welcome")
    token = ada.post("refresh-token", {})["body"]["token"]
    assert "mfa" in ada.server.request("GET", "check", token).json()["amr"]


def test_the_first_admin_enrols_a_passkey_and_must_then_present_it(visit, start_server):
    server = start_server({"LATCHKEY_REQUIRE_MFA": "admins", "LATCHKEY_SIGN_UP": "closed"})
    make_first_admin(server)
    ada = visit(server)
    ada.plug_in_authenticator()
    ada.open("/account/admin")
    expect(ada.page.get_by_text("Create an account")).to_have_count(0)
    ada.submit_sign_in()
    ada.sees("Set up a second step")
    ada.press("Use a passkey")
    ada.is_at("/account/admin")
    ada.sees(EMAIL)

    ada.sign_out()
    ada.submit_sign_in()
    ada.press("Use your passkey")
    ada.is_signed_in()
    ada.open("/account/sign-up")
    ada.sees("Sign-up is closed")


def test_a_user_with_a_new_phone_turns_the_app_off_and_is_led_to_set_it_up(visit, start_server):
    server = start_server({"LATCHKEY_REQUIRE_MFA": "all"})
    make_first_admin(server)
    ada = visit(server)
    ada.open("/account")
    ada.submit_sign_in()
    use_an_app(ada)
    ada.is_signed_in()
    ada.expand("Authenticator app")
    ada.press("Turn off")
    ada.confirm("Turn off codes")
    totp = use_an_app(ada)
    ada.is_signed_in()

    ada.sign_out()
    ada.submit_sign_in()
    ada.fill({"Code": totp.at(time.time() + 30)})
    ada.press("Verify")
    ada.is_signed_in()


def test_the_sign_up_page_shows_a_refused_domain_and_a_hooks_reason_as_text(visit, start_server):
    ada = visit(start_server({"LATCHKEY_SIGN_UP_DOMAINS": "example.com"}))
    ada.submit_sign_up(email="ada@elsewhere.example")
    ada.sees("this domain cannot be used")
    with receiving() as receiver:
        ada.server.json("hooks", "add", receiver.url, "--events", "before.sign_up")
        receiver.answer = {"deny": MARKUP}
        ada.submit_sign_up()
        ada.sees(MARKUP)
        receiver.answer = {}
        ada.submit_sign_up()
        ada.sees("Check your email")


def test_a_denied_refresh_says_why_and_the_session_goes_on_later(ada):
    with receiving() as receiver:
        ada.server.json("hooks", "add", receiver.url, "--events", "before.token")
        receiver.answer = {"deny": "Your plan has lapsed"}
        ada.open("/account")
        ada.sees("Your plan has lapsed")
        receiver.answer = {}
        ada.open("/account")
        ada.is_signed_in()
