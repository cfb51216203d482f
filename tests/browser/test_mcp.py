"""The MCP SDK's client against examples/mcp-server, and MCP's conformance tool."""

import json
from contextlib import ExitStack

import pytest
import requests
from browser.program import CLIENTS
from browser.visitor import EMAIL
from deployed.tools import NODE_22, free_port, listening, self_signed, serving
from local_server import ROOT
from oauth_client import CALLBACK

CONFORMANCE = ROOT / "tests/node_modules/@modelcontextprotocol/conformance/dist/index.js"


@pytest.fixture
def resource():
    return f"http://localhost:{free_port()}/mcp"


@pytest.fixture
def certificate(tmp_path):
    return self_signed(tmp_path)


@pytest.fixture
def server(start_server, resource, certificate):
    settings = {"LATCHKEY_OPEN_CLIENTS": "on", "LATCHKEY_OPEN_SCOPES": "tools"}
    return start_server(
        {**settings, "LATCHKEY_RESOURCES": resource, "SSL_CERT_FILE": certificate[1]}
    )


@pytest.mark.parametrize("has_document", [False, True], ids=["registration", "document"])
def test_the_sdks_client_signs_in_and_calls_a_tool(
    ada, server, resource, certificate, run_client, tmp_path, has_document
):
    def document(*_):
        metadata = {"client_id": urls[0], "client_name": "Agent", "redirect_uris": [CALLBACK]}
        return 200, [], json.dumps(metadata).encode()

    def status(token):
        headers = {"Authorization": f"Bearer {token}"}
        return requests.get(resource, headers=headers, timeout=30).status_code

    with ExitStack() as cleanup:
        port = int(resource.split(":")[2].removesuffix("/mcp"))
        example = ["node", ROOT / "examples/mcp-server/server.js"]
        env = {"PORT": str(port), "LATCHKEY_URL": server.url}
        cleanup.enter_context(listening(example, port, tmp_path / "mcp.log", env))
        host = cleanup.enter_context(serving(document, certificate[0]))
        urls = [f"{host}/client.json"] if has_document else []

        client = run_client("node", CLIENTS / "mcp.js", resource, *urls)
        ada.page.goto(client.says()["open"])
        for words in ("Allow Agent", "has not checked this app", resource, "tools"):
            ada.sees(words)
        ada.press("Allow")
        caller = client.says()
        client.succeeds()
        [listed] = server.json("clients", "list", "--open")
        assert listed["source"] == ("document" if has_document else "registration")
        assert caller["clientId"] == listed["clientId"]
        assert caller["userId"] == server.json("users", "show", EMAIL)["id"]

        ada.open("/account")
        own_token = ada.post("refresh-token", {})["body"]["token"]
        assert (status(caller["token"]), status(own_token)) == (405, 401)
        ada.expand("Connected apps")
        ada.press("Withdraw: Agent")
        ada.confirm("Withdraw access")
        ada.sees("No app is connected.")
        assert status(caller["token"]) == 401


def test_the_conformance_tools_authorization_scenarios_pass(
    ada, server, resource, run_client, tmp_path
):
    metadata = {"redirect_uris": [CALLBACK], "token_endpoint_auth_method": "none"}
    client_id = server.request("POST", "/oauth/register", json=metadata).json()["client_id"]
    options = ["--url", server.url, "--client-id", client_id, "--resource", resource]
    options += ["--port", str(free_port()), "--output-dir", tmp_path / "results"]
    tool = run_client(NODE_22, CONFORMANCE, "authorization", *options)
    ada.page.goto(tool.line(f"{server.url}/oauth/authorize?"))
    ada.press("Allow")
    tool.succeeds()
    results = (tmp_path / "results").rglob("checks.json")
    checks = [check for file in results for check in json.loads(file.read_text())]
    assert {check["id"]: check["status"] for check in checks} == {
        "authorization-server-metadata": "SUCCESS",
        "authorization-server-metadata-cimd": "SUCCESS",
        "authorization-code-grant": "SUCCESS",
    }
