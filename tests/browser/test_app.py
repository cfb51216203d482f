"""docs/add-to-your-app.md, and the examples whose code it shows."""

import re
import shutil
import sys

import pytest
import requests
from browser.example import EXAMPLE, running_example
from browser.program import CLIENTS
from browser.visitor import EMAIL
from deployed.tools import NODE_22, free_port, listening
from journey import Api
from local_server import ROOT
from playwright.sync_api import expect


@pytest.fixture
def server(start_server):
    # With no grace period, two tabs that refresh at once would end the session.
    return start_server({"LATCHKEY_POLICY": "strict", "LATCHKEY_REFRESH_GRACE": "0"})


@pytest.fixture
def app(server, tmp_path):
    with running_example(server, tmp_path, free_port()) as url:
        yield url


@pytest.mark.parametrize("browser", ["chrome", "firefox"])
def test_sign_up_to_sign_out_with_three_tabs_open(browser, app, server, run_client):
    names = ["chromium"] if browser == "chrome" else ["firefox-esr", "firefox"]
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, f"this test needs {names[0]} on PATH"
    run_client(NODE_22, CLIENTS / "three-tabs.js", browser, path, app, server.url).succeeds()


def test_an_outage_keeps_the_user_and_only_an_admin_passes_the_role(app, server, visit):
    options = ["--verified", "--password-stdin"]
    server.json("users", "create", EMAIL, *options, stdin="Plum-tractor-river-7")
    ada = visit(server)
    ada.page.goto(app)
    ada.follow("Sign in")
    ada.submit_sign_in()
    ada.sees("Hello")

    ada.page.route("**/refresh-token", lambda route: route.abort())
    ada.page.reload()
    ada.sees("cannot be reached")
    expect(ada.page.get_by_text("Sign in")).to_have_count(0)
    with ada.page.expect_response("**/api/notes"):
        ada.page.unroute("**/refresh-token")
    ada.sees("Hello")

    ada.page.route("**/api/notes", lambda route: route.abort(), times=1)
    ada.fill({"Note": "Buy milk"})
    ada.press("Add")
    ada.sees("Failed to fetch")
    expect(ada.field("Note")).to_have_value("Buy milk")
    ada.press("Add")
    ada.sees("Buy milk", within="ul")
    expect(ada.field("Note")).to_have_value("")

    ada.follow(EMAIL)
    ada.follow("← Back to the app")
    ada.sees("Hello")

    headers = {"Authorization": f"Bearer {Api(server.url).log_in(EMAIL)['token']}"}
    assert requests.get(f"{app}/api/writers", headers=headers, timeout=30).status_code == 403
    server.json("users", "set-role", EMAIL, "Admin")
    assert requests.get(f"{app}/api/writers", headers=headers, timeout=30).status_code == 200


def test_the_fastapi_route_knows_its_caller(start_server, tmp_path):
    server, port = start_server(), free_port()
    ada = Api(server.url).register()
    command = [sys.executable, "-m", "uvicorn", "app:app", "--port", str(port)]
    command += ["--app-dir", ROOT / "examples/fastapi-app"]

    def hello(token):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return requests.get(f"http://127.0.0.1:{port}/hello", headers=headers, timeout=30)

    with listening(command, port, tmp_path / "app.log", {"LATCHKEY_URL": server.url}):
        assert hello(ada["token"]).json() == {"hello": ada["user"]["id"]}
        assert [hello(token).status_code for token in (None, "x", "ü")] == [401, 401, 401]
        server.kill()
        assert hello(ada["token"]).status_code == 503


def test_the_example_has_15_lines_of_auth_code_or_fewer_and_10_more_for_a_team():
    team = EXAMPLE / "src/Team.jsx"
    sources = {*EXAMPLE.glob("*.js"), *EXAMPLE.glob("src/*")} - {team}
    lines = [line for source in sources for line in source.read_text().splitlines()]
    for_a_team = [it for it in lines if re.search("(?i)team", it)]
    others = [it for it in lines if it not in for_a_team]
    assert 10 <= len([it for it in others if re.search("(?i)latchkey|auth|caller", it)]) <= 15
    assert 5 <= len([*for_a_team, *filter(None, team.read_text().splitlines())]) <= 10


def test_the_manuals_code_is_the_examples():
    page = (ROOT / "docs/add-to-your-app.md").read_text()
    sources = [EXAMPLE / "src/App.jsx", EXAMPLE / "api.js", ROOT / "examples/fastapi-app/app.py"]
    blocks = re.findall(r"^```(?:jsx?|python)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    assert blocks == [source.read_text() for source in sources]


def test_the_code_for_a_team_in_the_manual_is_the_examples():
    page = (ROOT / "docs/organisations.md").read_text()
    [team, route] = re.findall(r"^```jsx?\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    assert team == (EXAMPLE / "src/Team.jsx").read_text()
    assert route in (EXAMPLE / "api.js").read_text()
