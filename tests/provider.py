"""A small OpenID provider on loopback, which signs in whomever the test names."""

import json
import time
import uuid
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from deployed.tools import serving

CLIENT_ID = "latchkey"


class Provider:
    def __init__(self):
        self.key, self.codes = ec.generate_private_key(ec.SECP256R1()), {}

    def handle(self, _method, path, _headers, body):
        if path == "/keys":
            key = jwt.algorithms.ECAlgorithm.to_jwk(self.key.public_key(), as_dict=True)
            answer = {"keys": [key]}
        elif path == "/token":
            answer = {"id_token": self.codes.pop(dict(parse_qsl(body.decode()))["code"])}
        else:
            paths = {"authorization_endpoint": "in", "token_endpoint": "token", "jwks_uri": "keys"}
            answer = {name: f"{self.url}/{below}" for name, below in paths.items()}
            answer["issuer"] = self.url
        return 200, [], json.dumps(answer).encode()

    def id_token(self, email, nonce, vouched=True):
        now = int(time.time())
        claims = {"iss": self.url, "aud": CLIENT_ID, "iat": now, "exp": now + 300, "nonce": nonce}
        claims |= {"sub": email, "email": email, "email_verified": vouched}
        return jwt.encode(claims, self.key, "ES256")

    def agree(self, url, email, vouched=True):
        """What it sends back to the callback, for a browser that was sent to `url`."""
        asked, code = dict(parse_qsl(urlsplit(url).query)), uuid.uuid4().hex
        self.codes[code] = self.id_token(email, asked["nonce"], vouched)
        return {"code": code, "state": asked["state"]}


@contextmanager
def providing(tls=None):
    provider = Provider()
    with serving(provider.handle, tls) as provider.url:
        yield provider
