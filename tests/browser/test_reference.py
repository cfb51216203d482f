import json

import pytest
from local_server import ROOT

SCALAR = ROOT / "tests/node_modules/@scalar/api-reference"
SCRIPT = "dist/browser/standalone.js"

THROUGH_RELAY = """([url, method]) => fetchThroughRelay(url, {method, credentials: "include"})
    .then((response) => response.status, String)"""


def open_reference(visitor, appended=b""):
    """Stands in for the CDN with the npm package's file."""
    assert SCALAR.exists(), "run `npm install` in tests/"
    version = json.loads((SCALAR / "package.json").read_text())["version"]
    visitor.page.context.route(
        f"https://cdn.jsdelivr.net/npm/@scalar/api-reference@{version}/{SCRIPT}",
        lambda route: route.fulfill(
            body=(SCALAR / SCRIPT).read_bytes() + appended,
            content_type="text/javascript; charset=utf-8",
            headers={"Access-Control-Allow-Origin": "*"},
        ),
    )
    visitor.open("/scalar/v1")
    return visitor.page.frames[1]


@pytest.fixture
def reference(ada):
    return open_reference(ada)


def open_request(reference, path):
    reference.locator(f"aside a[href$='{path}']").click()
    operation = reference.locator(f"section[id$='{path}']")
    operation.get_by_role("button", name="Test Request").click()


def test_the_references_sample_login_works(reference):
    open_request(reference, "/api/v1/auth/login")
    reference.get_by_role("button", name="Send post request").click()
    reference.get_by_text("Ada Lovelace").first.wait_for()


def test_the_reference_sends_a_request_without_the_cookie(ada, reference):
    cookie = ada.cookie()
    open_request(reference, "/api/v1/auth/refresh-token")
    with ada.page.expect_request("**/refresh-token") as sent:
        reference.get_by_role("button", name="Send post request").click()
    assert "cookie" not in sent.value.all_headers()
    reference.get_by_text("Invalid refresh token").first.wait_for()
    assert cookie and ada.cookie() == cookie


def test_a_script_in_the_frame_reaches_only_the_api_and_only_as_nobody(ada, reference, server):
    refresh = f"{server.url}/api/v1/auth/refresh-token"
    assert reference.evaluate("window.origin") == "null"
    assert reference.evaluate(THROUGH_RELAY, [refresh, "POST"]) == 401
    for path in ["/_dev/mail.json", "/api/../_dev/mail.json"]:
        assert "Only this API" in reference.evaluate(THROUGH_RELAY, [server.url + path, "GET"])
    assert ada.faults == []

    direct = "url => fetch(url, {method: 'POST', credentials: 'include'}).catch(() => 'blocked')"
    assert reference.evaluate(direct, refresh) == "blocked"
    ada.page.context.close()
    ada.faults.clear()


def test_a_changed_script_does_not_run(visit, server):
    frame = open_reference(visit(server), appended=b"\n// changed")
    frame.get_by_text("did not load").wait_for()
