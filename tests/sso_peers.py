"""Other people's software for single sign-on, on loopback: a DNS server, and pysaml2's provider."""

import base64
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlsplit

from deployed.tools import run
from dnslib import QTYPE, RCODE, RR, TXT
from dnslib.server import BaseResolver, DNSLogger, DNSServer
from saml2 import BINDING_HTTP_REDIRECT, xmldsig
from saml2.config import IdPConfig
from saml2.metadata import entity_descriptor
from saml2.saml import NAMEID_FORMAT_PERSISTENT, NameID
from saml2.server import Server

SHA256 = {"sign_alg": xmldsig.SIG_RSA_SHA256, "digest_alg": xmldsig.DIGEST_SHA256}


class Zone(BaseResolver):
    def __init__(self):
        self.records = {}

    def resolve(self, request, _handler):
        reply, name = request.reply(), request.q.qname
        if text := self.records.get(str(name).removesuffix(".")):
            reply.add_answer(RR(name, QTYPE.TXT, rdata=TXT(text)))
        else:
            reply.header.rcode = RCODE.NXDOMAIN
        return reply


@contextmanager
def serving_dns():
    """Yields the TXT records by name, for the test to fill, and the server's address."""
    zone = Zone()
    server = DNSServer(zone, "127.0.0.1", 0, logger=DNSLogger(logf=lambda _: None))
    server.start_thread()
    try:
        yield zone.records, f"127.0.0.1:{server.server.server_address[1]}"
    finally:
        server.stop()
        server.server.server_close()


def signing_key(directory, days=365):
    """Returns the paths of a new RSA key and its certificate."""
    key, certificate = f"{directory}/idp.key", f"{directory}/idp.crt"
    command = ("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", str(days))
    run(*command, "-subj", "/CN=idp", "-keyout", key, "-out", certificate)
    return key, certificate


class Pysaml2:
    """It knows us by our metadata alone. Nothing is sent to its sign-in URL."""

    def __init__(self, directory, our_metadata):
        key, certificate = signing_key(directory)
        endpoints = {"single_sign_on_service": [("https://idp.example/sso", BINDING_HTTP_REDIRECT)]}
        config = {
            "entityid": "https://idp.example/entity",
            "key_file": key,
            "cert_file": certificate,
        }
        config |= {
            "service": {"idp": {"endpoints": endpoints}},
            "metadata": {"inline": [our_metadata]},
        }
        self.server = Server(config=IdPConfig().load(config))
        self.metadata = str(entity_descriptor(self.server.config))

    def answer(self, url, email, **signing):
        """The ACS URL and the form for it, for a browser that was sent to `url`."""
        asked = dict(parse_qsl(urlsplit(url).query))
        request = self.server.parse_authn_request(asked["SAMLRequest"], BINDING_HTTP_REDIRECT)
        arguments = self.server.response_args(request.message)
        response = self.server.create_authn_response(
            {"mail": [email], "givenName": ["Zoë"], "sn": ["O'Neill"]},
            name_id=NameID(format=NAMEID_FORMAT_PERSISTENT, text=email.encode().hex()),
            authn={"class_ref": "urn:oasis:names:tc:SAML:2.0:ac:classes:Password"},
            **arguments,
            **signing,
        )
        encoded = base64.b64encode(str(response).encode()).decode()
        return arguments["destination"], {
            "SAMLResponse": encoded,
            "RelayState": asked["RelayState"],
        }
