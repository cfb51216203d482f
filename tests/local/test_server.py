"""`latchkey dev` as a process."""

import os
import pty
import re
import socket
import subprocess

import requests
from local_server import BINARY, PASSWORD

ADA = {"email": "ada@example.com", "password": PASSWORD}


def dev(*arguments, env=None):
    return subprocess.run(
        [BINARY, "dev", *arguments], env=env, capture_output=True, text=True, timeout=60
    )


def test_accounts_sessions_and_keys_survive_kill_9(start_server):
    server = start_server()
    tokens = server.request("POST", "register", json=ADA).json()["tokens"]
    keys = server.request("GET", "/.well-known/jwks.json").json()
    server.kill()

    server = start_server(port=server.url.rsplit(":", 1)[1])
    assert server.request("GET", "/.well-known/jwks.json").json() == keys
    assert server.request("GET", "me", tokens["accessToken"]).status_code == 200
    assert server.request("POST", "refresh-token", json=tokens).status_code == 200
    assert server.request("POST", "login", json=ADA).status_code == 200


def test_the_banner_gives_the_inbox_and_a_curl_line_that_works(server):
    lines = [server.process.stdout.readline().strip() for _ in range(5)]
    assert lines[0] == f"Inbox: {server.url}/_dev/mail"
    assert "accessToken" in subprocess.check_output(lines[4], shell=True, text=True)


def test_a_terminal_gets_short_lines_and_each_mailed_link(tmp_path):
    screen, terminal = pty.openpty()
    command = ["timeout", "60", BINARY, "dev", "--port", "0", "--data-dir", tmp_path]
    with (
        subprocess.Popen(command, stdout=terminal, stderr=terminal) as server,
        open(screen) as lines,
    ):
        os.close(terminal)
        try:
            url = next(lines).split()[-1]
            requests.post(f"{url}/api/v1/auth/register", json=ADA, timeout=30)
            requests.post(f"{url}/api/v1/auth/request-login-link", json=ADA, timeout=30)
            shown = ""
            while not ("Code: " in shown and "verify-email?" in shown):
                shown += next(lines)
        finally:
            server.terminate()
    assert re.search(r"^201 POST /api/v1/auth/register \d+ ms$", shown, re.MULTILINE), shown
    assert re.search(rf"Mail to ada@example.com: .*\n +{url}/account/login-link\?token=lkl_", shown)
    assert '"level"' not in shown


def test_a_pipe_gets_no_link(server):
    server.request("POST", "register", json=ADA)
    server.wait_for_mail(ADA["email"], "Verify")
    server.process.kill()
    assert "lkl_" not in server.process.stdout.read() + server.log.read_text()


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = dev("--port", port, "--data-dir", tmp_path)
    assert result.returncode != 0
    assert f"port {port} is already in use" in result.stderr


def test_a_second_server_on_one_data_directory_is_refused(server):
    result = dev("--port", "0", "--data-dir", server.data_dir)
    assert result.returncode != 0
    assert "another server is using" in result.stderr


def test_a_bad_setting_stops_start_up_and_is_named(tmp_path):
    result = dev("--port", "0", "--data-dir", tmp_path, env={"LATCHKEY_ACCESS_TTL": "15m"})
    assert result.returncode != 0
    assert "LATCHKEY_ACCESS_TTL must be a whole number of seconds" in result.stderr


def test_only_the_owner_can_read_the_data(server):
    for name in [".", "root-secret", "latchkey.sqlite"]:
        assert (server.data_dir / name).stat().st_mode & 0o077 == 0, name
