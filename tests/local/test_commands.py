"""The operator's commands on a data directory."""

import json

import pytest
from local_server import PASSWORD, wait_for

LOGIN = {"username": "ada", "password": PASSWORD}


@pytest.fixture
def ada(server):
    return server.request("POST", "register", json={"email": "ada@example.com", **LOGIN}).json()


def output(server, *arguments, **options):
    result = server.command(*arguments, "--json", **options)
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


def test_a_user_is_made_with_a_password_from_standard_input_or_a_file(server, tmp_path):
    (tmp_path / "password").write_bytes(f"\ufeff{PASSWORD}\r\n".encode())
    for name, source in [
        ("ada", ["--password-stdin"]),
        ("grace", ["--password-file", tmp_path / "password"]),
    ]:
        create = ["users", "create", f"{name}@example.com", "--username", name, "--verified"]
        assert output(server, *create, *source, stdin=f"{PASSWORD}\n")["emailVerified"]
        assert server.request("POST", "login", json={**LOGIN, "username": name}).status_code == 200
    weak = server.command("users", "create", "x@example.com", "--password-stdin", stdin="weak")
    assert weak.returncode != 0 and "at least 8" in weak.stderr

    output(server, "users", "create", "invited@example.com")
    output(server, "users", "invite", "invited@example.com")
    wait_for(lambda: len(server.mails("invited@example.com")) == 2, "two invitations")


def test_an_operator_gives_an_account_back(server, ada):
    [key] = output(server, "users", "api-keys", "ada")
    assert key["prefix"] in server.command("users", "api-keys", "ada").stdout
    output(server, "users", "revoke-api-keys", "ada")
    assert server.request("GET", "me", ada["user"]["apiKey"]).status_code == 401

    moved = output(server, "users", "update", "ada", "--email", "new@example.com", "--verified")
    assert (moved["email"], moved["emailVerified"]) == ("new@example.com", True)
    assert output(server, "users", "recover", "ada", "--email", "ada@example.com")["link"] is None
    server.wait_for_mail("ada@example.com", "account back")
    assert server.request("POST", "login", json=LOGIN).status_code == 401

    server.request("POST", "/api/auth/register", json={**LOGIN, "username": "grace"})
    page, token = output(server, "users", "recover", "grace")["link"].split("?token=")
    assert page == f"{server.url}/account/reset-password"
    reset = {"token": token, "newPassword": PASSWORD}
    assert server.request("POST", "reset-password", json=reset).status_code == 200


def test_signing_everyone_out_asks_first(server, ada):
    assert "--yes" in server.command("sessions", "end-all").stderr
    assert server.request("GET", "me", ada["token"]).status_code == 200
    output(server, "sessions", "end-all", "--yes")
    wait_for(lambda: server.request("GET", "me", ada["token"]).status_code == 401, "the sign-out")


def test_the_log_names_the_actor_target_and_action_of_an_admin(server, ada):
    output(server, "users", "set-role", "ada", "Admin")
    grace = server.request("POST", "admin/users", ada["token"], json={"email": "g@example.com"})
    path = f"admin/users/{grace.json()['user']['id']}"
    server.request("PATCH", path, ada["token"], json={"name": "Grace"})
    server.request("DELETE", path, ada["token"])
    lines = [json.loads(line) for line in server.log.read_text().splitlines() if "actor" in line]
    assert [(line["actor"], line["target"], line["action"]) for line in lines] == [
        (ada["user"]["id"], grace.json()["user"]["id"], action)
        for action in ("create", "update", "delete")
    ]


def test_a_misspelt_variable_is_pointed_out_and_the_banner_shows_the_policy(start_server):
    def policy(server):
        return next(line for line in server.process.stdout if "Policy:" in line).split()[-1]

    server = start_server({"LATCHKEY_POLCY": "strict", "LATCHKY_APP_NAME": "Acme"})
    assert policy(server) == "standard"
    for nearest in ("LATCHKEY_POLICY", "LATCHKEY_APP_NAME"):
        assert f"Did you mean {nearest}?" in server.log.read_text()
    server.kill()
    assert policy(start_server({"LATCHKEY_POLICY": "strict"})) == "strict"


def test_a_provider_is_added_and_keeps_its_limits_when_its_secret_changes(server, tmp_path):
    (tmp_path / "secret.txt").write_text("hush-hush\n")
    add = ["providers", "add", "acme", "--client-id", "id", "--issuer", "http://127.0.0.1:9"]
    add += ["--secret-file", tmp_path / "secret.txt"]
    added = server.command(*add, "--domains", "acme.example")
    assert added.stdout.split()[-1] == f"{server.url}/api/v1/auth/login/provider/acme/callback"
    assert server.request("GET", "providers").json()["items"][0]["type"] == "oidc"

    refused = server.command(*add)
    assert refused.returncode == 1 and "--domains acme.example" in refused.stderr
    [listed] = output(server, "providers", "list")
    assert listed["domains"] == ["acme.example"] and "hush" not in json.dumps(listed)
    assert output(server, "providers", "show", "acme") == listed

    output(server, "providers", "delete", "acme")
    assert output(server, *add)["domains"] == []


def test_clients_are_added_changed_and_deleted(server):
    def refusal(*arguments):
        done = server.command("clients", *arguments)
        assert done.returncode != 0
        return done.stderr

    add = ["add", "Notes", "--type", "confidential", "--first-party"]
    assert "--redirect-uri: A redirect URI" in refusal(*add, "--redirect-uri", "http://a.example/")
    assert "--grant-types" in refusal(*add, "--grant-types", "password")
    assert "LATCHKEY_AUDIENCE" in refusal(*add, "--audiences", "latchkey")
    uris = ["https://a.example/cb?x=1,2", "app:/cb"]
    options = ["--redirect-uri", uris[0], "--redirect-uri", uris[1], "--scopes", "openid, orders"]
    added = server.json("clients", *add, *options, "--grant-types", "client_credentials")
    assert (added["redirectUris"], added["scopes"]) == (uris, ["openid", "orders"])
    client_id, old = added["clientId"], added.pop("clientSecret")
    assert server.json("clients", "list") == [added] == [server.json("clients", "show", client_id)]

    new = server.json("clients", "rotate-secret", client_id)["clientSecret"]
    for secret, status in [(old, 401), (new, 200)]:
        ask = {"data": {"grant_type": "client_credentials"}, "auth": (client_id, secret)}
        assert server.request("POST", "/oauth/token", **ask).status_code == status

    options = ["--redirect-uri", "", "--first-party=false"]
    changed = server.json("clients", "update", client_id, *options)
    assert changed == {**added, "redirectUris": [], "firstParty": False}
    assert server.json("clients", "delete", client_id) == {"deleted": client_id}
    assert "not found" in refusal("show", client_id)
