import re
from concurrent.futures import ThreadPoolExecutor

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
# One store and its tests keep only one core busy.
STORES_AT_ONCE = 2


def test_the_http_tests_pass_on_amazons_dynamodb(tmp_path):
    cargo = ("cargo", "test", "--workspace", "--test", "api", "--")
    skipped = [f"--skip={name}" for name in NEED_PAUSED_TIMERS + ASK_NOTHING_NEW_OF_THE_STORE]
    names = re.findall(r"(\S+): test\n", run(*cargo, "--list", *skipped, cwd=ROOT).stdout)
    assert names

    def run_batch(start):
        some, directory = names[start : start + TESTS_PER_STORE], tmp_path / str(start)
        directory.mkdir()
        with running_dynamodb(directory) as url:
            done = run(*cargo, "--exact", *some, env={"LATCHKEY_DYNAMODB_ENDPOINT": url}, cwd=ROOT)
        assert f"test result: ok. {len(some)} passed" in done.stdout

    with ThreadPoolExecutor(STORES_AT_ONCE) as pool:
        list(pool.map(run_batch, range(0, len(names), TESTS_PER_STORE)))
