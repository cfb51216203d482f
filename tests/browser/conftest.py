import shutil
import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from browser.program import Program
from browser.visitor import Visitor
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def chromium():
    path = shutil.which("chromium")
    assert path, "these tests need `chromium` on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path,
            args=[
                "--disable-background-networking",
                "--no-proxy-server",
                # Only loopback resolves, so nothing leaves this machine.
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
            ],
        )


@pytest.fixture
def visit(chromium):
    """Opens a new device on a server. A script error or a policy violation fails the test."""
    visitors = []

    def open_device(server, **options):
        visitors.append(Visitor(chromium.new_context(**options), server))
        return visitors[-1]

    yield open_device
    for visitor in visitors:
        visitor.page.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []


@pytest.fixture
def run_client():
    """Starts a program that talks to the test by lines on its standard output."""
    with ExitStack() as cleanup:
        yield lambda *command, **env: cleanup.enter_context(Program(command, env))


@pytest.fixture
def ada(visit, server):
    """Signed in, with a verified address, on the account page."""
    visitor = visit(server)
    visitor.sign_up()
    visitor.verify_address()
    return visitor


class BlankPage(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"<!doctype html><h1>Another app</h1>")

    def log_message(self, *_):
        pass


@pytest.fixture
def start_app():
    """Serves a blank page on another port of localhost: the same site, but another origin."""
    apps = []

    def start():
        apps.append(ThreadingHTTPServer(("127.0.0.1", 0), BlankPage))
        threading.Thread(target=apps[-1].serve_forever, daemon=True).start()
        return f"http://localhost:{apps[-1].server_port}"

    yield start
    for app in apps:
        app.shutdown()
        app.server_close()
