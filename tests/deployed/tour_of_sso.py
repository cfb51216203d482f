"""The tour's part for single sign-on and SCIM."""

import uuid
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import requests
from deployed.tools import self_signed
from deployed.tour import verified_user
from deployed.tour_of_orgs import read
from deployed.tour_of_providers import Browser
from receiver import receiving
from sso_peers import SHA256, Pysaml2

# Nothing listens there.
PARAMETERS = {"DnsServer": "127.0.0.1:9"}


def single_sign_on(stack):
    admin, token = verified_user(stack)
    stack.command("users", "set-role", admin["email"], "Admin")
    org = stack.call("POST", "orgs", 201, {"name": "Connected"}, token)["org"]["id"]
    domain = f"{uuid.uuid4().hex}.example"
    stack.command("orgs", "add-domain", org, domain, "--verified")
    for prefix in ("orgs", "admin/orgs"):
        signing_in(stack, token, f"{prefix}/{org}/connections", domain)
    provisioning(stack, stack.command("orgs", "add-scim-token", org)["token"], domain)


def below(url):
    """The stack's own URLs name a host that does not resolve here."""
    return url[url.index("/api/v1/auth/") :]


def signing_in(stack, token, connections, domain):
    open_id = {
        "type": "oidc",
        "issuer": "https://idp.example",
        "clientId": "id",
        "clientSecret": "secret",
    }
    unused = stack.call("POST", connections, 201, open_id, token)
    stack.call("DELETE", f"{connections}/{unused['id']}", 204, token=token)

    made = stack.call("POST", connections, 201, {"type": "saml"}, token)
    path, ours = f"{connections}/{made['id']}", below(made["entityId"])
    read(stack, token, connections, path, ours)
    with TemporaryDirectory() as directory:
        idp = Pysaml2(directory, requests.get(stack.url + ours, timeout=60).text)
        stack.call("PATCH", path, 200, {"metadataXml": idp.metadata, "active": True}, token)
        # An account that has yet to prove its email loses its other ways in.
        email, browser = f"{uuid.uuid4().hex}@{domain}", Browser(stack)
        stack.register(email)

        def answer(url):
            acs_url, form = idp.answer(url, email, sign_assertion=True, **SHA256)
            return browser.go(below(acs_url), form)

        answer(stack.call("POST", f"{path}/trial", 200, {}, token)["url"])
        assert stack.call("GET", path, 200, token=token)["lastTrial"]["ok"]
        login_url = below(stack.call("POST", "login/sso", 200, {"email": email})["url"])
        callback = below(answer(browser.go(login_url)))
        for address in (login_url, callback):
            stack.call("HEAD", urlsplit(address).path, 302)
        browser.go(callback)
    assert stack.call("GET", "check", 200, token=browser.token())["org"]["role"] == "member"


def provisioning(stack, token, domain):
    users, body = "/scim/v2/Users", {"userName": f"new@{domain}"}
    with TemporaryDirectory() as directory:
        tls, certificate = self_signed(directory)
        with receiving(tls) as receiver:
            # Its secret is sealed under the root secret.
            hook = stack.command("hooks", "add", receiver.url, "--events", "before.sign_up")
            stack.restart("ScimUsersFunction", SSL_CERT_FILE=certificate)
            user = f"{users}/{stack.call('POST', users, 201, body, token)['id']}"
            stack.command("hooks", "delete", hook["id"])
    read(stack, token, users, user)
    stack.call("POST", f"{users}/.search", 200, {}, token)
    stack.call("PUT", user, 200, body, token)
    leaving = {"Operations": [{"op": "Replace", "path": "active", "value": "False"}]}
    assert not stack.call("PATCH", user, 200, leaving, token)["active"]
    stack.call("DELETE", user, 204, token=token)
