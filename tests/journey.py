"""What a new user does first, against any Latchkey under the standard policy."""

import uuid
from urllib.parse import urlsplit

import requests
from local_server import PASSWORD, link_in

NEW_PASSWORD = "Quince-ladder-harbour-8"


class Api:
    def __init__(self, url):
        self.url = url

    def call(self, method, path, status, body=None, token=None, headers=None):
        """Returns the answer's JSON, if any. A path without a leading slash is on the main API."""
        path = path if path.startswith("/") else f"/api/v1/auth/{path}"
        headers = {**({"Authorization": f"Bearer {token}"} if token else {}), **(headers or {})}
        response = requests.request(
            method, self.url + path, json=body, headers=headers, timeout=60, allow_redirects=False
        )
        assert response.status_code == status, f"{method} {path}: {response.text}"
        is_json = response.content and "json" in response.headers.get("Content-Type", "")
        return response.json() if is_json else None

    def register(self, email=None, **fields):
        body = {"email": email or new_address(), "password": PASSWORD, **fields}
        return self.call("POST", "register", 201, body)

    def log_in(self, email, password=PASSWORD, status=200):
        return self.call("POST", "login", status, {"email": email, "password": password})


def new_address():
    return f"user-{uuid.uuid4().hex[:12]}@example.com"


def token_in(mail):
    return link_in(mail["text"]).replace("=", "/").rpartition("/")[2]


def follow(api, mail):
    """Opens the mail's link on `api`, whatever host it names, and returns its token."""
    link = urlsplit(link_in(mail["text"]))
    api.call("GET", f"{link.path}?{link.query}", 200)
    return token_in(mail)


def journey(url, wait_for_mail):
    """`wait_for_mail(to, subject)` returns the newest such mail, with its body under "text"."""
    api, email = Api(url), new_address()
    assert api.register(email)["user"]["emailVerified"] is False

    api.call("POST", "verify-email", 200, {"token": follow(api, wait_for_mail(email, "Verify"))})
    signed_in = api.log_in(email)
    user = api.call("GET", "me", 200, token=signed_in["token"])["user"]
    assert (user["email"], user["emailVerified"]) == (email, True)

    first = signed_in["tokens"]["refreshToken"]
    refreshed = api.call("POST", "refresh-token", 200, {"refreshToken": first})
    assert refreshed["tokens"]["refreshToken"] != first
    api.call("GET", "me", 200, token=refreshed["token"])

    api.call("POST", "request-password-reset", 200, {"email": email})
    reset = {"token": follow(api, wait_for_mail(email, "Reset")), "newPassword": NEW_PASSWORD}
    api.call("POST", "reset-password", 200, reset)
    api.call("POST", "reset-password", 400, reset)
    wait_for_mail(email, "password was changed")
    api.call("GET", "me", 401, token=refreshed["token"])
    api.log_in(email, status=401)

    token = api.log_in(email, NEW_PASSWORD)["token"]
    api.call("GET", "me", 200, token=token)
    api.call("POST", "logout", 200, token=token)
    api.call("GET", "me", 401, token=token)
