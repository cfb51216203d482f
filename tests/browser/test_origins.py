from urllib.parse import urlencode

import pytest
from browser.visitor import EMAIL
from local_server import PASSWORD

CREDENTIALS = {"email": EMAIL, "password": PASSWORD}

# Needs no preflight, so it reaches the server, with the cookie, whatever CORS says.
BLIND_POST = """([url, body]) =>
    fetch(url, {method: "POST", mode: "no-cors", credentials: "include", body}).then(() => {})"""


@pytest.fixture
def app(start_app):
    return start_app()


@pytest.fixture
def server(start_server, app):
    server = start_server({"LATCHKEY_CORS_ORIGINS": app})
    assert server.request("POST", "register", json=CREDENTIALS).status_code == 201
    return server


def test_an_allowed_origin_signs_in_refreshes_and_signs_out_by_cookie(visit, server, app):
    visitor = visit(server)
    visitor.page.goto(app)
    login = visitor.post("login", {**CREDENTIALS, "cookie": True})
    first_cookie = visitor.cookie()["value"]
    refresh = visitor.post("refresh-token", {})
    for answer in [login, refresh]:
        assert answer["status"] == 200
        assert "refreshToken" not in answer["body"]["tokens"]
    assert visitor.cookie()["value"] != first_cookie
    assert server.request("GET", "me", refresh["body"]["token"]).status_code == 200
    assert visitor.post("logout", {})["status"] == 200
    assert visitor.post("refresh-token", {})["status"] == 401


def test_an_unlisted_origin_can_neither_get_nor_use_the_cookie(visit, server, start_app):
    visitor, unlisted = visit(server), start_app()
    visitor.page.goto(unlisted)
    assert visitor.post("login", {**CREDENTIALS, "cookie": True}) is None
    login = f'{{"email": "{EMAIL}", "password": "{PASSWORD}", "cookie": true}}'
    visitor.page.evaluate(BLIND_POST, [f"{server.url}/api/v1/auth/login", login])
    assert visitor.cookie() is None

    visitor.sign_in()
    cookie = visitor.cookie()
    visitor.page.goto(unlisted)
    assert visitor.post("refresh-token", {}) is None
    for route in ["refresh-token", "logout"]:
        with visitor.page.expect_response(f"**/{route}") as answer:
            visitor.page.evaluate(BLIND_POST, [f"{server.url}/api/v1/auth/{route}", "{}"])
        assert answer.value.status == 403
    assert visitor.cookie() == cookie


def test_sign_in_returns_to_an_allowed_app_which_then_has_the_session(visit, server, app):
    visitor, cart = visit(server), f"{app}/cart?a=1&b=2"
    sign_in = f"/account/sign-in?{urlencode({'return_to': cart})}"
    visitor.open(sign_in)
    visitor.follow("Create an account")
    visitor.follow("Sign in")
    visitor.submit_sign_in()
    visitor.page.wait_for_url(cart)
    assert visitor.post("refresh-token", {})["body"]["user"]["email"] == EMAIL

    visitor.open(sign_in)
    visitor.follow("Continue")
    visitor.page.wait_for_url(cart)


def test_a_first_visit_calls_three_functions(visit, server, app):
    visitor, urls = visit(server), []
    visitor.page.on("request", lambda request: urls.append(request.url))
    visitor.open(f"/account/sign-in?{urlencode({'return_to': app})}")
    visitor.submit_sign_in()
    visitor.page.wait_for_url(f"{app}/")
    paths = {url.removeprefix(server.url) for url in urls if not url.startswith(f"{app}/")}
    beyond_pages = {path for path in paths if not path.startswith("/account/")}
    assert beyond_pages - {"/api/v1/auth/login/passkey/options"} == {"/api/v1/auth/login"}


def test_a_login_link_returns_to_the_app_that_sent_the_visitor(visit, server, app):
    visitor = visit(server)
    visitor.open(f"/account/sign-in?{urlencode({'return_to': app})}")
    visitor.ask_for_link("Email me a link")
    visitor.open_mail("sign-in link")
    visitor.press("Sign in")
    visitor.follow("Go on without one")  # The address was unverified, so the password went.
    visitor.page.wait_for_url(f"{app}/")


def test_sign_in_does_not_return_to_a_lookalike(visit, server, app, start_app):
    visitor, other = visit(server), start_app()
    other_host = other.removeprefix("http://")
    for lookalike in [
        app.replace("localhost", "localhost.evil.localhost"),
        f"{other}/?{app}",
        f"{app}@{other_host}",
        f"//{other_host}",
        f"/\\{other_host}",
        "javascript:alert(1)",
    ]:
        visitor.open(f"/account/sign-in?{urlencode({'return_to': lookalike})}")
        visitor.submit_sign_in()
        visitor.is_signed_in()
