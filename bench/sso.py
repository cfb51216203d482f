"""What single sign-on costs among many connections, and SCIM at a provider's pace and size."""

import base64
import itertools
import json
import re
import subprocess
import time
import zlib
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from function import Function, event, http_event
from latency import WARM_ROUNDS, WARM_UP_ROUNDS, Timing, Timings, interleave
from oauth import query_of
from rig import ROUND_TRIP_MS, Rig, Store

MANY_CONNECTIONS, GROUP_SIZES = 5000, (10, 1000, 10_000)
REQUESTS_A_SECOND, SECONDS, INSTANCES = 25, 40, 4
ON = {"LATCHKEY_ORGS": "users"}
UNLIMITED = ON | {"LATCHKEY_RATE_LIMITS": "off"}
RESPONSE = Path(__file__).with_name("saml-response.xml").read_text()
SAML = "urn:oasis:names:tc:SAML:2.0"


def connect(store: Store, count: int) -> None:
    """Makes organisations, each with a verified domain and an active connection."""
    admin, rig = store.pool[0], store.rig
    store.command("users", "set-role", admin.email, "Admin")
    provider = {
        "type": "saml",
        "idpEntityId": "idp",
        "ssoUrl": "https://idp.example",
        "active": True,
    }
    certificates = {"certificates": [(rig.directory / "server.pem").read_text()]}
    names = ("login", "orgs", "org-domains", "org-connections")
    login, orgs, domains, connections = (
        rig.enter_context(store.latchkey(it, **ON)) for it in names
    )

    def post(function: Function, path: str, body: object) -> Any:
        return (
            function.invoke(event(f"admin/orgs{path}", body, admin.access_token)).expect(201).body
        )

    for number in range(count):
        if number % 1000 == 0:
            # An admin's writes need a fresh sign-in.
            admin.call(login, "login")
        org = post(orgs, "", {"name": f"Org {number}"})["org"]["id"]
        post(domains, f"/{org}/domains", {"domain": f"org{number}.example", "verified": True})
        post(connections, f"/{org}/connections", provider | certificates)


def signed_response(rig: Rig, saml_request: str, email: str) -> str:
    request = zlib.decompress(base64.b64decode(saml_request), -15).decode()
    [(request_id, acs_url, audience)] = re.findall(r' ID="(.*?)".*URL="(.*?)".*?r>(.*?)<', request)
    xml = RESPONSE.format(
        request_id=request_id,
        acs_url=acs_url,
        audience=audience,
        email=email,
        end=(datetime.now(UTC) + timedelta(minutes=5)).isoformat(),
        groups="".join(f"<AttributeValue>{it:036}</AttributeValue>" for it in range(50)),
    ).encode()
    for name in ("assertion:Assertion", "protocol:Response"):
        own = f"//*[local-name()='{name.partition(':')[2]}']/*[local-name()='Signature']"
        command = ["xmlsec1", "--sign", "--privkey-pem", "server.key,server.pem"]
        command += ["--id-attr:ID", f"{SAML}:{name}", "--node-xpath", own, "/dev/stdin"]
        xml = subprocess.check_output(command, input=xml, cwd=rig.directory)
    return base64.b64encode(xml).decode()


def sign_ins(rig: Rig) -> dict[str, Timings]:
    samples: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))

    def sign_in(label: str, login: Function, saml: Function) -> float:
        email, source = "ada@org0.example", rig.new_source()
        found = login.invoke(event("login/sso", {"email": email}, source=source)).expect(200)
        away = login.invoke(http_event("GET", found.body["url"], {}, source=source)).expect(302)
        asked, acs_url = query_of(away), found.body["url"].partition("?")[0] + "/acs"
        response = signed_response(rig, asked["SAMLRequest"], email)
        form = urlencode({"SAMLResponse": response, "RelayState": asked["RelayState"]})
        posted = saml.invoke(http_event("POST", acs_url, {}, form, source)).expect(303)
        back = login.invoke(http_event("GET", posted.headers["location"], {"cookie": away.cookie}))
        assert "latchkey_refresh=lkr_" in back.cookie, posted.headers["location"]
        steps = {"POST /login/sso": found, "loginUrl": away}
        for step, answer in (steps | {"acs": posted, "callback": back}).items():
            samples[step][label].append(answer.millis)
        return back.millis

    contenders = {}
    for label, count in (("1 connection", 1), (f"{MANY_CONNECTIONS:,}", MANY_CONNECTIONS)):
        store = Store(rig, 1)
        connect(store, count)
        pair = [rig.enter_context(store.latchkey(it, **ON)) for it in ("login-sso", "login-saml")]
        contenders[label] = partial(sign_in, label, *pair)
    interleave(WARM_ROUNDS, dict(contenders), WARM_UP_ROUNDS)
    return {
        step: {label: Timing.of(by_label[label][WARM_UP_ROUNDS:]) for label in contenders}
        for step, by_label in samples.items()
    }


class Scim:
    """One instance of a SCIM function, for an organisation that has verified example.com."""

    def __init__(self, function: Function, token: str) -> None:
        self.function, self.headers = function, {"authorization": f"Bearer {token}"}

    def send(self, method: str, path: str, status: int, body: object = None) -> tuple[float, Any]:
        request = http_event(method, f"/scim/v2/{path}", self.headers, json.dumps(body))
        answer = self.function.invoke(request).expect(status)
        return answer.millis, json.loads(answer.body or "null")


def scim_token(store: Store) -> str:
    store.command("orgs", "create", "acme")
    store.command("orgs", "add-domain", "acme", "example.com", "--verified")
    return str(store.command("orgs", "add-scim-token", "acme")["token"])


def paced_scim(rig: Rig) -> Timings:
    store = Store(rig, 1, ROUND_TRIP_MS)
    token = scim_token(store)
    samples: dict[str, list[float]] = defaultdict(list)
    start = time.monotonic()

    def provision(instance: int) -> None:
        turns = itertools.count(instance, INSTANCES)

        def send(name: str, method: str, path: str, status: int, body: object = None) -> Any:
            time.sleep(max(0, start + next(turns) / REQUESTS_A_SECOND - time.monotonic()))
            millis, answer = scim.send(method, path, status, body)
            samples[name].append(millis)
            return answer

        with store.latchkey("scim-users", **ON) as function:
            scim = Scim(function, token)
            for _ in range(REQUESTS_A_SECOND * SECONDS // INSTANCES // 4):
                email = rig.new_email()
                query = urlencode({"filter": f'userName eq "{email}"'})
                send("Find a user", "GET", f"Users?{query}", 200)
                path = (
                    "Users/" + send("Add a user", "POST", "Users", 201, {"userName": email})["id"]
                )
                for name, value in (
                    ("Rename", {"displayName": "Ada"}),
                    ("Deactivate", {"active": False}),
                ):
                    send(name, "PATCH", path, 200, {"Operations": [{"op": "add", "value": value}]})

    with ThreadPoolExecutor(INSTANCES) as pool:
        list(pool.map(provision, range(INSTANCES)))
    assert time.monotonic() - start < SECONDS + 1, "it fell behind the pace"
    return {name: Timing.of(millis) for name, millis in samples.items()}


@dataclass
class Groups:
    # By size: without a role, and with one.
    made: dict[int, list[float]]
    changed: Timings


def groups(rig: Rig) -> Groups:
    store = Store(rig, 1)
    token = scim_token(store)
    users, scim = (
        Scim(rig.enter_context(store.latchkey(it, **UNLIMITED)), token)
        for it in ("scim-users", "scim-groups")
    )
    roles = json.dumps({f"Admins {size}": "admin" for size in GROUP_SIZES})
    store.command("orgs", "update", "acme", "--group-roles", roles)

    def new_members(count: int) -> list[dict[str, str]]:
        made = (
            users.send("POST", "Users", 201, {"userName": rig.new_email()}) for _ in range(count)
        )
        return [{"value": user["id"]} for _, user in made]

    made: dict[int, list[float]] = defaultdict(list)
    paths = {}
    for size in GROUP_SIZES:
        members = new_members(size)
        for name in (f"Staff {size}", f"Admins {size}"):
            millis, group = scim.send(
                "POST", "Groups", 201, {"displayName": name, "members": members}
            )
            assert len(group["members"]) == size
            made[size].append(millis)
        paths[size] = f"Groups/{group['id']}"

    def change(path: str, member: object, verbs: "itertools.cycle[str]") -> float:
        operation = {"op": next(verbs), "path": "members", "value": member}
        return scim.send("PATCH", path, 204, {"Operations": [operation]})[0]

    contenders = {
        f"{size:,} members": partial(
            change, paths[size], new_members(1), itertools.cycle(["add", "remove"])
        )
        for size in (GROUP_SIZES[0], GROUP_SIZES[-1])
    }
    return Groups(made, interleave(WARM_ROUNDS, dict(contenders), WARM_UP_ROUNDS))
