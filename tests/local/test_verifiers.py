"""Other people's JWT libraries accept our tokens."""

import json
import subprocess
from pathlib import Path

import jwt
import pytest
from deployed.guide import code
from local_server import PASSWORD, ROOT

SECRET = "0123456789abcdef" * 4


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("RS256", {}),
        ("HS256", {"JWT_SECRET": SECRET}),
        ("HS512", {"JWT_SECRET": SECRET, "LATCHKEY_JWT_ALGORITHM": "HS512"}),
    ],
)
def test_pyjwt_and_jose_verify_an_access_token(start_server, algorithm, settings):
    server = start_server(settings)
    body = {"email": "ada@example.com", "password": PASSWORD}
    signed_in = server.request("POST", "register", json=body).json()
    token = signed_in["token"]

    jwks_url = server.request("GET", "/.well-known/openid-configuration").json()["jwks_uri"]
    key = SECRET if settings else jwt.PyJWKClient(jwks_url).get_signing_key_from_jwt(token)
    claims = jwt.decode(token, key, [algorithm], issuer=server.url, audience="latchkey")
    assert claims["userId"] == signed_in["user"]["id"]

    jose = ["node", Path(__file__).with_name("verify.mjs"), server.url, algorithm, token]
    assert json.loads(subprocess.check_output(jose, env=server.env)) == claims


def test_the_guides_node_program_runs_against_the_local_server(server):
    ada = server.request("POST", "register", json={"email": "a@example.com", "password": PASSWORD})
    env = {"ISSUER": server.url, "JWKS_URL": f"{server.url}/.well-known/jwks.json"}
    env |= {**server.env, "TOKEN": ada.json()["token"]}
    program = ["node", "--input-type=module", "--eval", code("js")]
    printed = subprocess.check_output(program, env=env, cwd=ROOT / "tests", text=True)
    assert printed.strip() == ada.json()["user"]["id"]
