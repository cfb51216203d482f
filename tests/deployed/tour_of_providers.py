"""The tour's part for signing in through another provider, which speaks TLS."""

import json
import uuid
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from urllib.parse import urlencode

import requests
from deployed.tools import event, self_signed
from deployed.tour import RIGHT, verified_user
from journey import new_address, token_in
from local_server import PASSWORD, wait_for
from provider import CLIENT_ID, providing

CALLERS = ("LoginProviderFunction", "LoginIdTokenFunction", "IdentitiesFunction")
BEGIN, CALLBACK = "login/provider/corp", "login/provider/corp/callback"
REFRESH = "__Host-latchkey_refresh"


@contextmanager
def corp(stack):
    """Starts a provider, and adds it to the stack by the command."""
    with TemporaryDirectory() as directory:
        tls, certificate = self_signed(directory)
        with providing(tls) as provider:
            options = ["--client-id", CLIENT_ID, "--issuer", provider.url, "--trust-email"]
            stack.command("providers", "add", "corp", *options, "--secret-stdin", stdin="secret")
            stack.restart(*CALLERS, SSL_CERT_FILE=certificate)
            yield provider


class Browser:
    """Sends its cookies, Secure though they are, to the stack's plain loopback address."""

    def __init__(self, stack, **cookies):
        self.stack, self.cookies = stack, cookies

    def headers(self):
        cookie = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        return {"Cookie": cookie, "Origin": self.stack.outputs["Url"]}

    def go(self, path, form=None):
        """Returns where it is sent next."""
        url = f"{self.stack.url}/api/v1/auth/{path.removeprefix('/api/v1/auth/')}"
        options = {"data": form, "headers": self.headers(), "allow_redirects": False}
        response = requests.request("POST" if form else "GET", url, timeout=60, **options)
        assert response.status_code == (303 if form else 302), response.text
        for cookie in response.raw.headers.getlist("Set-Cookie"):
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies[name] = value
        return response.headers["Location"]

    def sign_in(self, provider, email, vouched=True):
        answer = provider.agree(self.go(BEGIN), email, vouched)
        return self.go(self.go(CALLBACK, form=answer))

    def token(self):
        refreshed = self.stack.call("POST", "refresh-token", 200, {}, headers=self.headers())
        return refreshed["token"]


def native(stack, provider, email, vouched=True, **carried):
    nonce = uuid.uuid4().hex
    body = {"provider": "corp", "idToken": provider.id_token(email, nonce, vouched), "nonce": nonce}
    # With a cookie in the request, it asks for a new one, and so ends the old one's session.
    return stack.call("POST", "login/id-token", 200, {**body, "cookie": bool(carried)}, **carried)


def signing_in(stack):
    with corp(stack) as provider:
        for function in ("ProvidersFunction", "PagesFunction"):
            stack.restart(function)
        assert BEGIN in requests.get(f"{stack.url}/account/sign-in", timeout=60).text
        assert stack.call("GET", "providers", 200)["items"][0]["name"] == "corp"
        browser, email = Browser(stack), new_address()
        for _ in range(2):  # A sign-up, and a sign-in that ends the session of the first.
            assert browser.sign_in(provider, email) == "/account/orgs?choose"
        identity = stack.call("GET", "check", 200, token=browser.token())
        assert (identity["email"], identity["amr"]) == (email, ["fed"])
        for path in (BEGIN, CALLBACK):
            stack.call("HEAD", path, 302)

        linking(stack, provider)
        native_apps(stack, provider)
    administration(stack)


def linking(stack, provider):
    user, _ = verified_user(stack)
    signed_in = stack.log_in(user["email"])
    token = signed_in["token"]
    browser = Browser(stack, **{REFRESH: signed_in["tokens"]["refreshToken"]})
    url = stack.call("POST", "identities", 200, {"provider": "corp", **RIGHT}, token)["url"]
    assert browser.go(f"{CALLBACK}?{urlencode(provider.agree(url, new_address()))}") == "/account"
    [identity] = stack.call("GET", "identities", 200, token=token)["items"]

    claim = f"IDENTITY#{identity['id']}"
    assert claim in json.dumps(stack.items())
    stack.call("DELETE", f"identities/{identity['id']}", 204, RIGHT, token)
    wait_for(lambda: claim not in json.dumps(stack.items()), "the identity to be erased")


def native_apps(stack, provider):
    """Whoever proves an address that was not vouched for shows the account's session."""
    for way in ("verify-email", "reset-password", "provider"):
        email = new_address()
        signed_in = native(stack, provider, email, vouched=False)
        cookie = Browser(stack, **{REFRESH: signed_in["tokens"]["refreshToken"]}).headers()
        carried = {"token": signed_in["token"], "headers": cookie}
        if way == "provider":
            native(stack, provider, email.upper(), **carried)
        else:
            stack.call("POST", "request-password-reset", 200, {"email": email})
            mail = stack.cloud.wait_for_mail(email, "Verify" if way == "verify-email" else "Reset")
            body = {"token": token_in(mail), "newPassword": PASSWORD}
            stack.call("POST", way, 200, body, **carried)
        assert native(stack, provider, email, vouched=False)["user"]["emailVerified"]


def administration(stack):
    admin, token = verified_user(stack)
    stack.command("users", "set-role", admin["email"], "Admin")
    github = {"type": "github", "clientId": "id", "clientSecret": "secret"}
    path = "admin/providers/github"
    stack.call("PUT", path, 400, {**github, "issuer": "http://127.0.0.1:9"}, token)
    added = stack.call("PUT", path, 201, {**github, "issuer": "https://127.0.0.1:9"}, token)
    assert added["redirectUri"].startswith(stack.outputs["Url"])
    for method in ("GET", "HEAD"):
        for readable in ("admin/providers", path):
            stack.call(method, readable, 200, token=token)
    stack.call("DELETE", path, 204, token=token)
    stack.restart("HookSenderFunction")
    stack.invoke("HookSenderFunction", event("hook-sender"))


def required_factor(stack):
    """For a stack that requires a second factor, where a sign-in looks for passkeys."""
    with corp(stack) as provider:
        email = new_address()
        for _ in range(2):
            assert Browser(stack).sign_in(provider, email) == "/account/enrol"
        stack.call("GET", "check", 403, token=native(stack, provider, email)["token"])
