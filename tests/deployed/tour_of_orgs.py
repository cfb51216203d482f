"""The tour's part for organisations."""

import json

import pyotp
from deployed.tools import event
from deployed.tour import RIGHT, WRONG, verified_user
from journey import new_address, token_in
from local_server import wait_for
from oauth_client import ADD, OAuthClient

PARAMETERS = {"Orgs": "users", "AuthorizerCredentials": "session,apiKey,client,orgKey"}
EVENTS = {f"org.{it}" for it in ("created", "updated", "deleted")}
EVENTS |= {f"member.{it}" for it in ("added", "updated", "removed")}


def organisations(stack):
    ada, token = verified_user(stack)
    stack.command("users", "set-role", ada["email"], "Admin")
    role = "admin/org-roles/billing"
    stack.call("PUT", role, 200, {"permissions": []}, token)
    for prefix, fields in [("orgs", {}), ("admin/orgs", {"ownerId": ada["id"]})]:
        org = stack.call("POST", prefix, 201, {"name": "Acme", **fields}, token)["org"]
        managing(stack, token, f"{prefix}/{org['id']}", org)
    read(stack, token, role, "admin/org-roles", f"admin/users/{ada['id']}/orgs")
    stack.call("DELETE", role, 204, token=token)
    owners_and_their_clients(stack, token)
    proof_by_code(stack)


def read(stack, token, *paths):
    for path in paths:
        for method in ("GET", "HEAD"):
            stack.call(method, path, 200, token=token)


def invite(stack, token, path, email):
    stack.call("POST", f"{path}/invitations", 201, {"email": email}, token)
    return token_in(stack.cloud.wait_for_mail(email, "invited"))


def managing(stack, token, path, org):
    """The routes that members and the stack's admins both have."""
    stack.call("PATCH", path, 200, {"slug": f"new-{org['slug']}"}, token)
    email = new_address()
    invitation = invite(stack, token, path, email)
    stack.call("POST", "invitations/check", 200, {"token": invitation})
    newcomer = stack.register(email, invitation=invitation)
    member = f"{path}/members/{newcomer['user']['id']}"
    stack.call("PATCH", member, 200, {"role": "admin"}, token)
    request = event("authorizer", ACCESS_TOKEN=newcomer["token"])
    assert stack.invoke("AuthorizerFunction", request)["context"]["org"]["role"] == "admin"
    stack.call("DELETE", member, 204, token=token)
    assert stack.invoke("AuthorizerFunction", request)["context"]["org"] is None

    for answer, status in (("decline", 204), ("accept", 200)):
        sent = stack.call("POST", f"{path}/invitations", 201, {"email": email}, token)
        read(stack, newcomer["token"], "invitations")
        stack.call("POST", f"invitations/{answer}", status, {"id": sent["id"]}, newcomer["token"])
    stack.call(
        "PUT", member.replace(path, f"admin/orgs/{org['id']}"), 200, {"role": "billing"}, token
    )
    sent = stack.call("POST", f"{path}/invitations", 201, {"email": new_address()}, token)
    stack.call("DELETE", f"{path}/invitations/{sent['id']}", 204, token=token)

    key = stack.call("POST", f"{path}/api-keys", 201, {"name": "CI", **RIGHT}, token)
    verdict = stack.invoke("AuthorizerFunction", event("authorizer", ACCESS_TOKEN=key["key"]))
    assert verdict["context"]["org"]["id"] == org["id"]
    stack.call("DELETE", f"{path}/api-keys/{key['id']}", 204, token=token)

    lists = [f"{path}/{it}" for it in ("members", "members?search=user", "invitations", "api-keys")]
    read(stack, token, path, path.rpartition("/")[0], f"orgs/{org['id']}/roles", *lists)
    if not path.startswith("admin"):
        stack.call("DELETE", path, 400, WRONG, token)
    stack.call("DELETE", path, 204, RIGHT, token)

    def is_erased():
        left = [it["sk"]["S"] for it in stack.items() if it["pk"]["S"] == f"ORG#{org['id']}"]
        return left == ["ERASURE"]

    wait_for(is_erased, "the organisation to be erased")


def owners_and_their_clients(stack, admins_token):
    added = stack.command("clients", *ADD)
    assert "org" in added["scopes"]
    for is_deleted_by_admin in (False, True):
        user, token = verified_user(stack)
        org = stack.call("POST", "orgs", 201, {"name": "Solo"}, token)["org"]
        signed_in = stack.log_in(user["email"])
        assert signed_in["org"]["id"] == org["id"]
        if is_deleted_by_admin:
            stack.call("DELETE", f"admin/users/{user['id']}", 204, token=admins_token)
            continue
        client = OAuthClient(stack.url, added, signed_in["tokens"]["refreshToken"])
        client.on_a_device(scope="openid org")
        stack.command("clients", "update", added["clientId"], "--first-party")
        access = client.exchange(client.code(scope="openid org"))["access_token"]
        assert org["id"] in json.dumps(
            stack.call("GET", "/oauth/userinfo", 200, token=access)["organizations"]
        )
        stack.call("DELETE", "me", 204, RIGHT, token)


def proof_by_code(stack):
    """A code is checked with the root secret."""
    _, token = verified_user(stack)
    path = "orgs/" + stack.call("POST", "orgs", 201, {"name": "Careful"}, token)["org"]["id"]
    code = pyotp.TOTP(stack.call("POST", "mfa/totp", 201, RIGHT, token)["secret"]).now()
    codes = stack.call("POST", "mfa/totp/confirm", 200, {"code": code}, token)["recoveryCodes"]
    stack.call("POST", f"{path}/api-keys", 201, {"name": "CI", "recoveryCode": codes[0]}, token)
    stack.call("DELETE", path, 204, {"recoveryCode": codes[1]}, token)
