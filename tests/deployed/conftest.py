from contextlib import ExitStack
from pathlib import Path

import pytest
from deployed.cloud import Cloud
from deployed.tools import TOOLS, free_port, listening, running_dynamodb


@pytest.fixture(scope="package")
def cloud(tmp_path_factory):
    directory, port = tmp_path_factory.mktemp("ministack"), free_port()
    env = {
        "AUTH": "true",
        "IAM_DECISIONS": str(directory / "iam.jsonl"),
        "BIND_HOST": "127.0.0.1",
        "GATEWAY_PORT": str(port),
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}",
        "LAMBDA_EXECUTOR": "local",
        "LAMBDA_ACCOUNT_CONCURRENCY": "1000",
        "IOT_MTLS_ENABLED": "0",
        "SFTP_ENABLED": "0",
        # MiniStack tidies up containers if it finds Docker.
        "DOCKER_HOST": f"unix://{directory}/no-docker",
        "TMPDIR": str(directory),
    }
    command = [TOOLS / "ministack/bin/python", Path(__file__).with_name("run_ministack.py")]
    with listening(command, port, directory / "ministack.log", env), ExitStack() as cleanup:
        yield Cloud(port, directory, cleanup)


@pytest.fixture(scope="module")
def dynamodb_local(tmp_path_factory):
    with running_dynamodb(tmp_path_factory.mktemp("dynamodb")) as url:
        yield url
