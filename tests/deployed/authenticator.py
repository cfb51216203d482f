"""A passkey in software: ES256, user verified, no attestation."""

import base64
import hashlib
import json
import os

import cbor2
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec

PRESENT_AND_VERIFIED = 0x05
HAS_CREDENTIAL = 0x40


def encode(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


class Authenticator:
    def __init__(self, origin):
        self.origin = origin
        self.key = ec.generate_private_key(ec.SECP256R1())
        self.id = os.urandom(16)

    def create(self, options):
        options = options["publicKey"]
        self.user_handle = options["user"]["id"]
        point = self.key.public_key().public_numbers()
        cose_key = {1: 2, 3: -7, -1: 1, -2: point.x.to_bytes(32), -3: point.y.to_bytes(32)}
        data = self.header(options["rp"]["id"], PRESENT_AND_VERIFIED | HAS_CREDENTIAL)
        data += bytes(16) + len(self.id).to_bytes(2) + self.id + cbor2.dumps(cose_key)
        attestation = cbor2.dumps({"fmt": "none", "attStmt": {}, "authData": data})
        client_data = self.client_data("webauthn.create", options)
        return self.credential(client_data, attestationObject=encode(attestation))

    def get(self, options):
        options = options["publicKey"]
        data = self.header(options["rpId"], PRESENT_AND_VERIFIED)
        client_data = self.client_data("webauthn.get", options)
        signed = data + hashlib.sha256(client_data).digest()
        return self.credential(
            client_data,
            authenticatorData=encode(data),
            signature=encode(self.key.sign(signed, ec.ECDSA(hashes.SHA256()))),
            userHandle=self.user_handle,
        )

    def header(self, rp_id, flags):
        return hashlib.sha256(rp_id.encode()).digest() + bytes([flags]) + bytes(4)

    def client_data(self, kind, options):
        fields = {"type": kind, "challenge": options["challenge"], "origin": self.origin}
        return json.dumps(fields).encode()

    def credential(self, client_data, **response):
        return {
            "id": encode(self.id),
            "rawId": encode(self.id),
            "type": "public-key",
            "response": {"clientDataJSON": encode(client_data), **response},
            "clientExtensionResults": {},
        }
