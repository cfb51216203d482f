"""Schemathesis makes requests from /openapi.json, valid and not, and checks the answers by it."""

import json
import subprocess
import sys

import pytest
from local_server import PASSWORD, link_in
from receiver import receiving

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
]

# Whatever could end the admin's session, and leave the rest to be tested as nobody, is given
# another account to work on.
AS_AN_ADMIN = """
[[operations]]
include-name-regex = "^POST .*/change-password$|^DELETE /api/v1/auth/sessions/"
headers = {{ Authorization = "Bearer {changer[token]}" }}

# A made-up hook or provider would be called.
[[operations]]
include-name-regex = "^DELETE .*/admin/(sessions$|hooks/)|^POST .*/admin/hooks$|^PUT .*/providers/"
headers = {{ Authorization = "Bearer {managed[token]}" }}

# So would a made-up metadata URL.
[[operations]]
include-name-regex = "^POST .*/connections$"
headers = {{ Authorization = "Bearer {leaver[token]}" }}

[[operations]]
include-name = "POST /api/v1/auth/logout"
headers = {{ Authorization = "Bearer {leaver[token]}" }}

[[operations]]
include-name = "DELETE /api/v1/auth/me"
headers = {{ Authorization = "Bearer {quitter[token]}" }}

[[operations]]
include-name = "DELETE /api/v1/auth/admin/users/{{id}}"
parameters = {{ id = "{doomed[user][id]}" }}

[[operations]]
include-name-regex = "^(GET|PATCH) .*/admin/users/.+|^(POST|DELETE) .*/admin/users/.+/"
parameters = {{ id = "{managed[user][id]}" }}

[[operations]]
include-name-regex = "^(GET|POST) .*/admin/hooks/"
parameters = {{ id = "{hook[id]}" }}

[[operations]]
include-name-regex = "^(GET|POST|PATCH) .*/admin/clients/"
parameters = {{ clientId = "{client[clientId]}" }}

[[operations]]
include-name-regex = "^GET .*/orgs/|^(POST|PUT|PATCH|DELETE) .*/orgs/.+/"
parameters = {{ id = "{org[id]}", userId = "{managed[user][id]}" }}

# The admin signed in with one factor, and `requireMfa` would shut them out of the rest.
[[operations]]
include-name-regex = "^PATCH .*/orgs/[^/]+$"
parameters = {{ id = "{changed_org[id]}" }}
"""


@pytest.fixture
def server(start_server):
    return start_server({"LATCHKEY_RATE_LIMITS": "off", "LATCHKEY_ORGS": "users"})


def register(server, name):
    email = f"{name}@example.com"
    answer = server.request("POST", "register", json={"email": email, "password": PASSWORD})
    token = link_in(server.wait_for_mail(email, "Verify")["text"]).split("token=")[1]
    assert server.request("POST", "verify-email", json={"token": token}).status_code == 200
    return answer.json()


def run_schemathesis(server, directory, config=""):
    """Fails on any finding. Returns the requests that succeeded, as "METHOD /path"."""
    (directory / "schemathesis.toml").write_text(f"{config}\n[auth]\nauto-signup = false\n")
    run = subprocess.run(
        [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json"]
        + ["--checks", ",".join(CHECKS), "--phases", "examples,coverage,fuzzing"]
        + ["--max-examples", "10", "--generation-deterministic", "--max-redirects", "0"]
        + ["--request-timeout", "30", "--report-har-path", "requests.har", "--no-color"],
        cwd=directory,
        capture_output=True,
        text=True,
        timeout=900,
        check=False,
    )
    print(run.stdout, run.stderr)
    assert run.returncode == 0
    entries = json.loads((directory / "requests.har").read_text())["log"]["entries"]
    sent = [entry["request"] for entry in entries if 200 <= entry["response"]["status"] < 300]
    return {f"{r['method']} {r['url'].removeprefix(server.url).split('?')[0]}" for r in sent}


def test_as_nobody(server, tmp_path):
    succeeded = run_schemathesis(server, tmp_path)
    assert "POST /api/v1/auth/request-password-reset" in succeeded
    assert "GET /api/v1/auth/me" not in succeeded


def test_as_an_admin(server, tmp_path):
    token = register(server, "admin")["token"]
    assert server.command("users", "set-role", "admin@example.com", "Admin").returncode == 0
    names = ["changer", "leaver", "quitter", "doomed", "managed"]
    others = {name: register(server, name) for name in names}
    others["client"] = server.json("clients", "add", "Notes", "--type", "confidential")
    for name in ("org", "changed_org"):
        others[name] = server.json("orgs", "create", name, "--owner", "admin@example.com")
    with receiving() as receiver:
        others["hook"] = server.json("hooks", "add", receiver.url, "--events", "user.deleted")
        config = f'headers = {{ Authorization = "Bearer {token}" }}\n{AS_AN_ADMIN.format(**others)}'
        succeeded = run_schemathesis(server, tmp_path, config)
    assert {
        "POST /api/v1/auth/api-keys",
        "DELETE /api/v1/auth/me",
        f"POST /api/v1/auth/orgs/{others['org']['id']}/api-keys",
        f"PATCH /api/v1/auth/admin/clients/{others['client']['clientId']}",
        f"POST /api/v1/auth/admin/hooks/{others['hook']['id']}/secret",
        f"PATCH /api/v1/auth/admin/users/{others['managed']['user']['id']}",
    } <= succeeded
    assert server.request("GET", "admin/users", token).status_code == 200
