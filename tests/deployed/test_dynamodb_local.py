import re

from deployed.tools import run
from local_server import ROOT


def test_the_http_tests_pass_on_amazons_dynamodb(dynamodb_local):
    # These two modules need timers that jump ahead, which a store across a socket cannot have.
    skipped = ["--skip", "faults::", "--skip", "model::"]
    done = run(
        *("cargo", "test", "--workspace", "--test", "api", "--", *skipped),
        env={"LATCHKEY_DYNAMODB_ENDPOINT": dynamodb_local},
        cwd=ROOT,
    )
    assert re.search(r"test result: ok\. [1-9]\d* passed", done.stdout)
