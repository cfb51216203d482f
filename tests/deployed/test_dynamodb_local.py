import re

from deployed.tools import run, running_dynamodb
from local_server import ROOT

# A store across a socket cannot have timers that jump ahead.
NEED_PAUSED_TIMERS = ["faults::", "model::"]
# They have passed on the embedded store, and other tests make the same calls.
ASK_NOTHING_NEW_OF_THE_STORE = [
    "admin::migration::cognito::",
    "admin::migration::passwords::",
    "guards::access::",
    "guards::input::",
    "guards::routing::",
    "pages::",
    "sessions::cookies::",
    "sessions::torn_reads::",
    "limits::a_client_gets_a_hundred",
    "limits::unfamiliar_clients",
]
# Each test makes three tables, and DynamoDB Local slows down with every table that it holds.
TESTS_PER_STORE = 50


def test_the_http_tests_pass_on_amazons_dynamodb(tmp_path):
    cargo = ("cargo", "test", "--workspace", "--test", "api", "--")
    skipped = [f"--skip={name}" for name in NEED_PAUSED_TIMERS + ASK_NOTHING_NEW_OF_THE_STORE]
    names = re.findall(r"(\S+): test\n", run(*cargo, "--list", *skipped, cwd=ROOT).stdout)
    assert names
    for start in range(0, len(names), TESTS_PER_STORE):
        some = names[start : start + TESTS_PER_STORE]
        with running_dynamodb(tmp_path) as url:
            done = run(*cargo, "--exact", *some, env={"LATCHKEY_DYNAMODB_ENDPOINT": url}, cwd=ROOT)
        assert f"test result: ok. {len(some)} passed" in done.stdout
