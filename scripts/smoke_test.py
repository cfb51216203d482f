#!/usr/bin/env python3
"""Checks a running Latchkey from outside, and leaves no account or session behind.

    smoke_test.py https://auth.example.com

Under the standard policy it signs up, uses the account and deletes it. Under strict a sign-up
cannot be used or deleted without its mail, so none is made. To test signing in there, put an
existing account that has no second factor in SMOKE_EMAIL and SMOKE_PASSWORD.
"""

import argparse
import json
import os
import secrets
import sys
from dataclasses import dataclass
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen


class Failed(Exception):
    pass


@dataclass
class Api:
    url: str

    def send(self, method: str, path: str, body: object = None, token: str = "") -> tuple[int, Any]:
        path = path if path.startswith("/") else f"/api/v1/auth/{path}"
        data = None if body is None else json.dumps(body).encode()
        headers = {"Content-Type": "application/json"}
        if token:
            headers["Authorization"] = f"Bearer {token}"
        try:
            response = urlopen(Request(self.url + path, data, headers, method=method), timeout=30)
        except HTTPError as refusal:
            response = refusal
        with response:
            is_json = "json" in response.headers.get("Content-Type", "")
            return response.status, json.loads(response.read() or "{}") if is_json else {}

    def expect(
        self, status: int, method: str, path: str, body: object = None, token: str = ""
    ) -> Any:
        answered, answer = self.send(method, path, body, token)
        # Never the body, which may hold tokens.
        require(answered == status, f"{method} {path} answered {answered}, not {status}")
        print(f"ok  {status} {method} {path}")
        return answer


def require(condition: object, problem: str) -> None:
    if not condition:
        raise Failed(problem)


def check_without_an_account(api: Api, address: str) -> None:
    discovery = api.expect(200, "GET", "/.well-known/openid-configuration")
    keys = api.expect(200, "GET", "/.well-known/jwks.json")["keys"]
    signs_with_rsa = "RS256" in discovery["id_token_signing_alg_values_supported"]
    require(keys or not signs_with_rsa, "no signing key is published")
    api.expect(200, "GET", "/openapi.json")
    api.expect(401, "GET", "me")
    # A refusal takes the root secret, the signing key, the tables and a password hash.
    api.expect(401, "POST", "login", {"email": address, "password": secrets.token_urlsafe()})


def check_session(api: Api, address: str, password: str) -> None:
    signed_in = api.expect(200, "POST", "login", {"email": address, "password": password})
    token = signed_in["token"]
    try:
        user = api.expect(200, "GET", "me", token=token)["user"]
        require(user["id"] == signed_in["user"]["id"], "GET me answered with another user")
        token = api.expect(200, "POST", "refresh-token", signed_in["tokens"])["token"]
        api.expect(200, "GET", "check", token=token)
    finally:
        api.expect(200, "POST", "logout", token=token)
    api.expect(401, "GET", "me", token=token)


def check_sign_up(api: Api, address: str) -> None:
    # Strict refuses a password that is the address give or take case and digits, and so tells
    # the policies apart without making an account. Nobody else knows this address.
    password = f"{address.capitalize()}-{secrets.randbits(128)}"
    status, answer = api.send("POST", "register", {"email": address, "password": password})
    if status == 400 and "your name, username or email" in json.dumps(answer):
        print("--  the policy is strict, so no account was made")
        return
    require(status == 201, f"POST register answered {status}, not 201")
    print("ok  201 POST register")
    try:
        check_session(api, address, password)
    finally:
        api.expect(204, "DELETE", "me", {"password": password}, answer["token"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("url")
    api = Api(parser.parse_args().url.rstrip("/"))
    # SES's mailbox simulator takes the sign-up's mail, even in the sandbox, and nothing bounces.
    address = f"success+{secrets.token_hex(8)}@simulator.amazonses.com"
    try:
        check_without_an_account(api, address)
        check_sign_up(api, address)
        if existing := os.environ.get("SMOKE_EMAIL"):
            check_session(api, existing, os.environ.get("SMOKE_PASSWORD", ""))
    except (Failed, OSError, ValueError) as problem:
        sys.exit(f"FAILED: {problem}")


if __name__ == "__main__":
    main()
