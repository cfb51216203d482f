"""Single sign-on and SCIM against pysaml2 and scim2-tester, set up by the commands."""

import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import requests
from deployed.tools import pass_on, serving
from sso_peers import SHA256, Pysaml2

ADA = "ada@acme.example"


@pytest.fixture
def server(start_server):
    # On a fast machine, scim2-tester sends more changes than the limit of 100 a second.
    server = start_server({"LATCHKEY_ORGS": "users", "LATCHKEY_RATE_LIMITS": "off"})
    server.org = server.json("orgs", "create", "Acme")
    server.json("orgs", "add-domain", "acme", "acme.example", "--verified")
    return server


def step(url, form=None, cookies=None):
    method = "POST" if form else "GET"
    return requests.request(
        method, url, data=form, cookies=cookies, allow_redirects=False, timeout=30
    )


def test_pysaml2_signs_people_in_with_either_signature_and_not_with_sha1(server, tmp_path):
    made = server.json("orgs", "add-connection", "acme", "--type", "saml")
    idp, connection = Pysaml2(tmp_path, step(made["entityId"]).text), ("acme", made["id"])
    # As PowerShell saves it.
    (tmp_path / "idp.xml").write_text(idp.metadata, "utf-16")
    server.json(
        "orgs",
        "update-connection",
        *connection,
        "--metadata-file",
        tmp_path / "idp.xml",
        "--active",
    )

    def trial(**signing):
        step(*idp.answer(server.json("orgs", "try-connection", *connection)["url"], ADA, **signing))
        return server.json("orgs", "show-connection", *connection)["lastTrial"]

    assert trial(sign_assertion=True)["failedCheck"] == "algorithm"
    assert trial(sign_assertion=False, sign_response=False)["failedCheck"] == "signature"
    assert trial(sign_assertion=True, **SHA256)["name"] == "Zoë O'Neill"
    for assertion, response in [(True, False), (False, True), (True, True)]:
        sent = step(made["loginUrl"])
        signing = {"sign_assertion": assertion, "sign_response": response, **SHA256}
        posted = step(*idp.answer(sent.headers["Location"], ADA, **signing))
        back = step(posted.headers["Location"], cookies=sent.cookies.get_dict())
        assert "__Host-latchkey_refresh" in back.cookies, back.headers
    assert [it["email"] for it in server.json("orgs", "members", "acme")] == [ADA]


def test_scim2_tester_finds_no_failure(server):
    made, domains = server.json("orgs", "add-scim-token", "acme"), []

    def prove_domains_and_pass_on(method, path, headers, body):
        # It invents a domain for each email. The requests and answers themselves are not changed.
        for domain in re.findall(r"@([\w-]+\.com)", body.decode(errors="replace")):
            if domain not in domains:
                domains.append(domain)
                server.json("orgs", "add-domain", "acme", domain, "--verified")
        while len(domains) > 40:
            server.json("orgs", "remove-domain", "acme", domains.pop(0))
        return pass_on(urlsplit(server.url).port, method, path, headers, body)

    with serving(prove_domains_and_pass_on) as url:
        command = [Path(sys.executable).with_name("scim2"), "--url", f"{url}/scim/v2"]
        command += ["--header", f"Authorization: Bearer {made['token']}", "test"]
        done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    verdicts = re.findall(r"^([A-Z]{4,}) ", done.stdout, re.MULTILINE)
    assert (done.returncode, set(verdicts)) == (0, {"SUCCESS"}), done.stdout + done.stderr
    assert len(verdicts) > 100

    [listed] = server.json("orgs", "scim-tokens", "acme")
    assert made["token"] not in json.dumps(listed) + server.log.read_text()
    server.json("orgs", "remove-scim-token", "acme", listed["id"])
    assert server.request("GET", "/scim/v2/Users", made["token"]).status_code == 401
