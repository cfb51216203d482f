"""`latchkey users` and `latchkey keys` on a data directory."""

import json

import pytest
from local_server import PASSWORD

LOGIN = {"username": "ada", "password": PASSWORD}


@pytest.fixture
def ada(server):
    return server.request("POST", "register", json={"email": "ada@example.com", **LOGIN}).json()


def output(server, *arguments):
    result = server.command(*arguments, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_set_role_makes_an_admin_while_the_server_runs(server, ada):
    assert server.request("GET", "/api/auth/admin-only", ada["token"]).status_code == 403
    result = server.command("users", "set-role", "ADA@example.com", "Admin")
    assert "not verified" in result.stderr
    assert server.request("GET", "/api/auth/admin-only", ada["token"]).json() == "You are an admin!"


def test_a_user_is_found_by_email_username_or_id_with_the_server_stopped(server, ada):
    user = server.request("GET", "me", ada["token"]).json()["user"]
    server.kill()
    for name in ["ada@example.com", "Ada", user["id"]]:
        assert output(server, "users", "show", name) == user
    assert output(server, "users", "list") == [user]
    assert "ada@example.com" in server.command("users", "list").stdout

    missing = server.command("users", "show", "nobody")
    assert missing.returncode != 0
    assert "no account" in missing.stderr


def test_disable_enable_and_delete(server, ada):
    assert output(server, "users", "disable", "ada")["isActive"] is False
    assert server.request("POST", "login", json=LOGIN).status_code == 403
    output(server, "users", "enable", "ada")

    assert "--yes" in server.command("users", "delete", "ada").stderr
    assert server.request("POST", "login", json=LOGIN).status_code == 200
    output(server, "users", "delete", "ada", "--yes")
    assert server.request("POST", "login", json=LOGIN).status_code == 401


def test_a_mistyped_data_directory_is_not_created(server, tmp_path):
    server.data_dir = tmp_path / "typo"
    result = server.command("users", "list")
    assert result.returncode != 0
    assert "typo" in result.stderr
    assert not server.data_dir.exists()


def test_keys_are_listed_rotated_and_withdrawn(server):
    [first] = output(server, "keys", "list")
    assert [key["status"] for key in output(server, "keys", "rotate")] == ["signing", "next"]
    [only] = output(server, "keys", "rotate", "--now")
    assert only["status"] == "signing"
    assert only["kid"] != first["kid"]


def test_rotating_keys_does_not_pretend_to_replace_a_shared_secret(start_server):
    result = start_server({"JWT_SECRET": "0123456789abcdef" * 2}).command("keys", "rotate", "--now")
    assert result.returncode != 0
    assert "JWT_SECRET" in result.stderr
