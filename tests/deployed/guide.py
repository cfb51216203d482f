"""Runs the verifiers that docs/protecting-apis.md shows."""

import re
import sys
from contextlib import ExitStack
from tempfile import TemporaryDirectory

from deployed.tools import run, self_signed, serving
from local_server import ROOT

AWS_JWT_VERIFY = """
import { JwtVerifier } from "aws-jwt-verify";
const { ISSUER: issuer, JWKS_URL: jwksUri, TOKEN } = process.env;
const verifier = JwtVerifier.create({ issuer, jwksUri, audience: "latchkey" });
console.log((await verifier.verify(TOKEN)).userId);
"""


def code(language):
    guide = (ROOT / "docs/protecting-apis.md").read_text()
    return re.search(rf"^```{language}\n(.*?)^```", guide, re.MULTILINE | re.DOTALL)[1]


def verify_offline(language, stack, token, succeeds=True):
    """Each prints the user's id."""
    command = {
        "js": ["node", "--input-type=module", "--eval", code("js")],
        "aws": ["node", "--input-type=module", "--eval", AWS_JWT_VERIFY],
        "python": [sys.executable, "-c", code("python")],
        "rust": [ROOT / "target/debug/examples/verify_token"],
    }[language]
    with ExitStack() as cleanup:
        url, env = stack.url, {"ISSUER": stack.outputs["TokenIssuer"], "TOKEN": token}
        if language == "aws":  # It fetches keys over HTTPS only.
            directory = cleanup.enter_context(TemporaryDirectory())
            tls, env["NODE_EXTRA_CA_CERTS"] = self_signed(directory)
            url = cleanup.enter_context(serving(stack.forward, tls))
        env["JWKS_URL"] = f"{url}/.well-known/jwks.json"
        return run(*command, env=env, cwd=ROOT / "tests", succeeds=succeeds)
