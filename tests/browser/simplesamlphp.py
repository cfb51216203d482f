"""SimpleSAMLphp as Debian ships it, with a configuration of the test's own."""

import json
from contextlib import contextmanager

from deployed.tools import TOOLS, free_port, listening
from sso_peers import signing_key

WWW = TOOLS / "simplesamlphp/usr/share/simplesamlphp/www"
PASSWORD = "at-the-provider"


class SimpleSamlPhp:
    def __init__(self, directory, emails):
        # Another site than Latchkey's localhost, so that the browser's rules on cookies apply.
        self.directory, self.port = directory, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.metadata_url = f"{self.url}/saml2/idp/metadata.php"
        signing_key(directory)
        folders = dict.fromkeys(
            ["certdir", "metadatadir", "tempdir", "session.phpsession.savepath"], str(directory)
        )
        config = {"baseurlpath": f"{self.url}/", "secretsalt": "salt", "enable.saml20-idp": True}
        config |= {"module.enable": {"exampleauth": True}, "logging.handler": "stderr"}
        self.write("config", "config", config | folders)
        people = {f"{it}:{PASSWORD}": {"mail": [it], "groups": ["Staff"]} for it in emails}
        self.write("authsources", "config", {"people": {"0": "exampleauth:UserPass", **people}})
        own = {
            "host": "__DEFAULT__",
            "privatekey": "idp.key",
            "certificate": "idp.crt",
            "auth": "people",
        }
        self.write("saml20-idp-hosted", "metadata", {"https://idp.example/simplesamlphp": own})

    def write(self, name, variable, value):
        php = f"<?php ${variable} = json_decode('{json.dumps(value)}', true);"
        (self.directory / f"{name}.php").write_text(php)

    def add_app(self, entity_id, acs_url, **options):
        self.write(
            "saml20-sp-remote",
            "metadata",
            {entity_id: {"AssertionConsumerService": acs_url, **options}},
        )

    def sign_in(self, visitor, email):
        visitor.page.wait_for_url(f"{self.url}/**")
        visitor.page.locator("#username").fill(email)
        visitor.page.locator("#password").fill(PASSWORD)
        visitor.page.locator("#password").press("Enter")


@contextmanager
def running_simplesamlphp(directory, emails):
    assert WWW.exists(), "this test needs SimpleSAMLphp: run .ci/install system"
    directory.mkdir()
    provider = SimpleSamlPhp(directory, emails)
    command = ["php", "-d", "opcache.enable=0", "-S", f"127.0.0.1:{provider.port}", "-t", WWW]
    env = {"SIMPLESAMLPHP_CONFIG_DIR": str(directory)}
    with listening(command, provider.port, directory / "php.log", env):
        yield provider
