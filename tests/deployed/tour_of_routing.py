"""The part of the tour that is about reaching a function: HEAD, preflights and wrong paths."""

from deployed.routes import DECLARED, key_for, logical_id
from deployed.test_events import ROUTED
from deployed.tour import RIGHT, verified_user
from journey import new_address, token_in

# The tour must reach every function that has an expected answer for its event.
TOURED = {logical_id(name) for name in ROUTED}


def heads_and_wrong_paths(stack):
    admin, token = verified_user(stack)
    stack.command("users", "set-role", admin["email"], "Admin")
    email = new_address()
    stack.call("POST", "/auth/signup", 200, {"email": email, **RIGHT})
    values = {
        "id": admin["id"],
        "token": token_in(stack.cloud.wait_for_mail(email, "Verify")),
        "page": "sign-in",
    }
    heads = [route for route in DECLARED if route.startswith("HEAD")]
    heads = [route for route in heads if stack.routes[key_for(route, stack.routes)] in TOURED]
    # Those of a hook, a provider, a client or an organisation are asked for while there is one.
    elsewhere = ("hooks", "orgs/{id}", "{name}", "{clientId}", "/oauth/", "{proxy+}")
    heads = [route for route in heads if not any(part in route for part in elsewhere)]
    for method, path in map(str.split, heads):
        file = "relay.js" if "scalar" in path else "style.css"
        stack.call(method, path.format(file=file, **values), 200, token=token)

    assert stack.call("GET", "/nothing", 404)["error"] == "NOT_FOUND"
    stack.call("PUT", "me", 405)
    # These reach the path's own function, and not the default one.
    stack.call("PUT", "sessions", 405)
    _, headers, _ = stack.forward(
        "OPTIONS", "/api/v1/auth/sessions", {"origin": stack.outputs["Url"]}, b""
    )
    assert "DELETE" in dict(headers)["access-control-allow-methods"]
    stack.call("POST", "/api/Auth/login", 308)
