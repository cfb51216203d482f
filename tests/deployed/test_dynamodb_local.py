import re

from deployed.tools import run
from local_server import ROOT

# A store across a socket cannot have timers that jump ahead.
NEED_PAUSED_TIMERS = ["faults::", "model::"]
# They have passed on the embedded store, and other tests make the same calls.
ASK_NOTHING_NEW_OF_THE_STORE = [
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


def test_the_http_tests_pass_on_amazons_dynamodb(dynamodb_local):
    skipped = [f"--skip={name}" for name in NEED_PAUSED_TIMERS + ASK_NOTHING_NEW_OF_THE_STORE]
    done = run(
        *("cargo", "test", "--workspace", "--test", "api", "--", *skipped),
        env={"LATCHKEY_DYNAMODB_ENDPOINT": dynamodb_local},
        cwd=ROOT,
    )
    assert re.search(r"test result: ok\. [1-9]\d* passed", done.stdout)
