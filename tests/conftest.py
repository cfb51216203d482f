import os

import pytest
from local_server import LocalServer

# Nothing in these tests may reach AWS, or find real credentials or settings.
for name in list(os.environ):
    if name.startswith("AWS_") or name == "JWT_SECRET":
        del os.environ[name]
os.environ.update(
    AWS_ACCESS_KEY_ID="test",
    AWS_SECRET_ACCESS_KEY="test",
    AWS_REGION="us-east-1",
    AWS_DEFAULT_REGION="us-east-1",
    AWS_ENDPOINT_URL="http://127.0.0.1:9",
    AWS_EC2_METADATA_DISABLED="true",
    AWS_CONFIG_FILE=os.devnull,
    AWS_SHARED_CREDENTIALS_FILE=os.devnull,
    SAM_CLI_TELEMETRY="0",
    # Nothing listens there. A test that proves a domain starts a server of its own.
    LATCHKEY_DNS_SERVER="127.0.0.1:9",
)


@pytest.fixture
def start_server(tmp_path):
    """Starts `latchkey dev` on this test's data directory. Takes LocalServer's options."""
    servers = []

    def start(settings=None, **options):
        servers.append(LocalServer(tmp_path, settings, **options))
        return servers[-1]

    yield start
    for server in servers:
        server.kill()


@pytest.fixture
def server(start_server):
    return start_server()
