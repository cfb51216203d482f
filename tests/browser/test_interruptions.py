"""No step is a dead end, or says what is not so, after a reload, a lost reply or a timeout."""

import re
import time

import pytest
from browser.visitor import EMAIL
from journey import NEW_PASSWORD, Api
from local_server import PASSWORD
from playwright.sync_api import expect

SAFARI = "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 Version/18.3 Safari/605.1.15"


def set_up_totp(visitor):
    visitor.expand("Authenticator app")
    visitor.press("Set up")
    return visitor.submit_first_code()


def get_new_codes(visitor, totp):
    visitor.sees("you may not have seen your recovery codes")
    visitor.has_state("#totp", "On · 10 recovery codes left")
    visitor.press("Get new codes")
    if totp:
        visitor.fill({"Code": totp.at(time.time() + 30)})
        visitor.confirm("Confirm")
    assert len(visitor.take_secret().split()) == 10
    expect(visitor.page.locator("#codes-owed")).to_be_hidden()


@pytest.mark.parametrize("mishap", ["lost reply", "reload"])
def test_recovery_codes_that_were_never_saved_are_offered_anew(ada, mishap):
    if mishap == "lost reply":
        ada.lose_next_reply("mfa/totp/confirm")
    totp = set_up_totp(ada)
    if mishap == "reload":
        ada.sees("Save your recovery codes")
        ada.page.reload()
    get_new_codes(ada, totp)


def test_a_required_enrolment_whose_reply_is_lost_offers_codes_before_the_app(
    visit, start_server, start_app
):
    app = start_app()
    server = start_server({"LATCHKEY_REQUIRE_MFA": "all", "LATCHKEY_APP_URL": app})
    server.make_user(EMAIL)
    ada = visit(server)
    ada.open("/account/sign-in")
    ada.submit_sign_in()
    ada.press("Use an authenticator app")
    ada.lose_next_reply("mfa/totp/confirm")
    ada.submit_first_code()
    get_new_codes(ada, totp=None)
    ada.follow("← Back to the app")
    ada.page.wait_for_url(f"{app}/")


def test_a_set_up_that_has_expired_starts_again(ada):
    expired = {"error": "CONFLICT", "message": "No TOTP enrolment is under way"}
    ada.answer_next("mfa/totp/confirm", 409, expired)
    first = set_up_totp(ada)
    ada.confirm("Start again")
    assert ada.submit_first_code().secret != first.secret
    assert len(ada.take_secret().split()) == 10


def test_the_code_step_outlives_a_reload_and_leads_on_after_five_wrong_codes(ada):
    totp = set_up_totp(ada)
    ada.take_secret()
    ada.sign_out()
    ada.submit_sign_in()
    ada.sees("contact Latchkey support")
    ada.page.reload()
    for _ in range(6):
        ada.fill({"Code": totp.at(time.time() + 600)})
        with ada.page.expect_response("**/login/mfa"):
            ada.press("Verify")
        expect(ada.page.locator("[aria-busy]")).to_have_count(0)
    ada.follow("Sign in again")
    ada.submit_sign_in()
    ada.follow("Start again")
    ada.submit_sign_in()
    ada.fill({"Code": totp.at(time.time() + 30)})
    ada.press("Verify")
    ada.is_signed_in()


def test_a_wrong_mailed_code_says_how_to_get_another(ada):
    ada.sign_out()
    ada.ask_for_link("Email me a link")
    ada.fill({"Eight-digit code": "1"})
    ada.press("Sign in")
    ada.sees("not after five wrong tries")


def test_the_password_step_outlives_a_reload_and_leads_on_when_it_is_stale(visit, server):
    api = Api(server.url)
    api.register(EMAIL)
    api.call("POST", "request-login-link", 200, {"email": EMAIL})
    ada = visit(server)
    ada.open_mail("sign-in link")
    ada.press("Sign in")
    ada.sees("Choose a new password")
    ada.page.reload()
    details = {"formErrors": [], "fieldErrors": {"currentPassword": ["Sign in again"]}}
    stale = {"error": "VALIDATION_ERROR", "message": "Invalid request body", "details": details}
    ada.answer_next("change-password", 400, stale)
    ada.fill({"New password": NEW_PASSWORD})
    ada.press("Set password")
    ada.sees("only once, within five minutes")
    ada.page.reload()
    ada.ask_for_link("Get a link to choose a password")

    ada.open_mail("sign-in link")
    ada.sees(f"You are signed in as {EMAIL}")
    ada.follow("Continue")
    ada.is_signed_in()


@pytest.mark.parametrize("then", ["retry", "reload"])
def test_a_reset_whose_reply_was_lost_says_to_try_the_new_password(ada, then):
    ada.sign_out()
    ada.ask_for_link("Forgot password?")
    ada.open_mail("Reset your")
    ada.lose_next_reply("reset-password")
    ada.fill({"New password": NEW_PASSWORD})
    ada.press("Set password")
    ada.sees("cannot be reached")
    if then == "retry":
        ada.press("Set password")
    else:
        ada.page.reload()
    ada.sees("Try your new password")
    ada.follow("Sign in")
    ada.submit_sign_in(password=NEW_PASSWORD)
    ada.is_signed_in()


def test_the_account_page_shows_what_a_lost_reply_would_have_told(ada):
    ada.expand("API keys")
    ada.lose_next_reply("api-keys")
    ada.fill({"Key name": "Backups"})
    ada.press("Create key")
    ada.sees("Backups", within="#key-list")

    ada.expand("Password")
    ada.lose_next_reply("change-password")
    ada.fill({"Current password": PASSWORD, "New password": NEW_PASSWORD})
    ada.press("Change password")
    ada.sees("cannot be reached", within="#password")
    ada.press("Change password")
    ada.sees_beside("Current password", "earlier try may have worked")

    ada.expand("Delete account")
    ada.press("Delete my account")
    ada.sees("This cannot be undone")
    ada.lose_next_reply("me")
    ada.confirm("Delete account")
    ada.sees("Your account is deleted")


def test_no_page_promises_a_verification_mail_that_is_not_sent(visit, start_server):
    server = start_server({"LATCHKEY_POLICY": "strict"})
    server.make_user(EMAIL)
    ada = visit(server)
    ada.submit_sign_up()
    ada.press("Send it again")
    ada.sees("If it is verified already, nothing is sent")
    ada.open("/account/verify-email")
    ada.fill({"Email": EMAIL})
    ada.press("Send link")
    ada.sees("If it is verified already, nothing is sent")


def test_enter_before_the_script_has_loaded_sends_nothing_and_loses_nothing(ada):
    ada.sign_out()
    held = []
    ada.page.route(re.compile(r"sign-in\.js"), lambda route: held.append(route))
    ada.page.goto(f"{ada.server.url}/account/sign-in", wait_until="commit")
    ada.fill({"Email or username": EMAIL, "Password": PASSWORD})
    ada.field("Password").press("Enter")
    expect(ada.page.get_by_role("button", name="Sign in", exact=True)).to_be_disabled()
    held.pop().continue_()
    ada.press("Sign in")
    ada.is_signed_in()


def test_a_second_click_does_nothing(ada, server):
    ada.expand("API keys")
    ada.fill({"Key name": "Backups"})
    ada.press("Create key")
    # As it arrives when the first click has brought this button up under the pointer.
    ada.page.get_by_role("button", name="Done").dispatch_event("click", {"detail": 2})
    assert ada.take_secret().startswith("pk_test_")

    ada.sign_out()
    ada.ask_for_link("Email me a link")
    ada.open_mail("sign-in link")
    sent = []
    ada.page.on("request", lambda request: sent.append(request.url))
    # The next page never comes, as if it were slow.
    ada.page.route(f"{server.url}/account", lambda route: route.fulfill(status=204))
    with ada.page.expect_request(f"{server.url}/account"):
        ada.press("Sign in")
    ada.press("Sign in")
    ada.page.unroute_all()
    ada.open("/account")
    ada.is_signed_in()
    assert sum(url.endswith("/login/link") for url in sent) == 1


def test_a_browser_that_says_it_is_safari_stays_signed_in_with_no_secure_cookie(visit, server):
    ada = visit(server, user_agent=SAFARI)
    ada.sign_up()
    ada.page.reload()
    ada.is_signed_in()
    assert [cookie["secure"] for cookie in ada.page.context.cookies()] == [False]
    ada.sign_out()
    assert ada.page.context.cookies() == []
