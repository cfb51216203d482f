"""docs/protecting-apis.md: the example stack, and the verifiers."""

import pytest
import requests
from deployed.cloud import SENDER, Stack
from deployed.guide import code, verify_offline
from local_server import ROOT

APP = "https://app.example.com"


@pytest.fixture(scope="module")
def stack(cloud):
    stack = Stack(cloud, "issuer")
    # So that API Gateway's JWT authorizer looks for the keys on this machine.
    stack.deploy(MailFrom=SENDER, PublicUrl=stack.url, CorsOrigins=APP)
    return stack


@pytest.fixture(scope="module")
def example(stack):
    example = Stack(stack.cloud, "example", ROOT / "examples/protected-api/template.yaml")
    example.deploy(LatchkeyStack=stack.name)
    return example


def test_the_lambda_authorizer_takes_tokens_and_keys_and_sees_a_logout(stack, example):
    signed_in = stack.register()
    user, token = signed_in["user"], signed_in["token"]
    caller = {"userId": user["id"], "role": "User"}
    assert example.call("GET", "/orders", 200, token=token) == caller
    assert example.call("GET", "/orders", 200, headers={"X-API-Key": user["apiKey"]}) == caller
    example.call("GET", "/orders", 403)
    stack.call("POST", "logout", 200, token=token)
    example.call("GET", "/orders", 403, token=token)


def test_the_jwt_authorizer_takes_tokens_and_cannot_see_a_logout(stack, example):
    signed_in = stack.register()
    user, token = signed_in["user"], signed_in["token"]
    example.call("GET", "/catalogue", 401)
    example.call("GET", "/catalogue", 401, token=user["apiKey"])
    stack.call("POST", "logout", 200, token=token)
    assert example.call("GET", "/catalogue", 200, token=token)["userId"] == user["id"]


@pytest.mark.parametrize("language", ["js", "aws", "python", "rust"])
def test_the_guides_verifier_takes_a_token_and_refuses_an_altered_one(stack, language):
    ada, grace = stack.register(), stack.register()
    assert verify_offline(language, stack, ada["token"]).stdout.strip() == ada["user"]["id"]
    altered = ada["token"].rpartition(".")[0] + "." + grace["token"].rpartition(".")[2]
    assert "signature" in verify_offline(language, stack, altered, succeeds=False).stderr.lower()


def test_the_guide_shows_the_rust_that_is_compiled():
    assert code("rust") in (ROOT / "examples/verify_token.rs").read_text()


@pytest.mark.parametrize(("origin", "allowed"), [(APP, APP), ("http://localhost:5173", None)])
def test_only_listed_origins_may_call_with_credentials(stack, origin, allowed):
    for method in ("OPTIONS", "GET"):
        url = f"{stack.url}/api/v1/auth/me"
        headers = requests.request(method, url, headers={"Origin": origin}, timeout=60).headers
        assert headers.get("Access-Control-Allow-Origin") == allowed
        assert headers.get("Access-Control-Allow-Credentials") == ("true" if allowed else None)
