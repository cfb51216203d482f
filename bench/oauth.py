"""The token endpoint beside `oidc-provider`, and a provider's callback."""

import base64
import hashlib
import time
from collections.abc import Callable
from functools import partial
from urllib.parse import parse_qsl, urlencode, urlsplit

from function import Function, http_event, peak_mib
from latency import COLD_ROUNDS, WARM_ROUNDS, WARM_UP_ROUNDS, Timings, interleave
from rig import NODE, PEERS, Process, Rig, Store
from wire import FORM, Answer, HttpClient

REDIRECT_URI, RESOURCE = "https://app.example.com/callback", "https://api.example.com"
VERIFIER = "v" * 43
CHALLENGE = base64.urlsafe_b64encode(hashlib.sha256(VERIFIER.encode()).digest())[:43].decode()
GRANT_TYPES = ["client_credentials", "authorization_code", "refresh_token"]


def query_of(redirect: Answer) -> dict[str, str]:
    return dict(parse_qsl(urlsplit(redirect.headers["location"]).query))


def basic(client_id: str, secret: str) -> str:
    return "Basic " + base64.b64encode(f"{client_id}:{secret}".encode()).decode()


class Client:
    """An app that sends both contenders the same forms, and demands the same tokens."""

    def __init__(self, post: Callable[[str], Answer], new_code: Callable[[], str]) -> None:
        self.post, self.new_code, self.refresh_token = post, new_code, ""

    def use(self, grant_type: str) -> float:
        form = {"grant_type": grant_type, "resource": RESOURCE}
        if grant_type == "authorization_code":
            form |= {
                "code": self.new_code(),
                "redirect_uri": REDIRECT_URI,
                "code_verifier": VERIFIER,
            }
        elif grant_type == "refresh_token":
            form |= {"refresh_token": self.refresh_token}
        answer = self.post(urlencode(form)).expect(200)
        assert answer.body["access_token"].count(".") == 2
        if grant_type != "client_credentials":
            assert answer.body["id_token"] and answer.body["refresh_token"] != self.refresh_token
            self.refresh_token = answer.body["refresh_token"]
        return answer.millis


class Tokens:
    def __init__(self, rig: Rig, store: Store) -> None:
        self.rig, self.store = rig, store
        added = store.command(
            *("clients", "add", "Bench", "--type", "confidential", "--first-party"),
            *("--redirect-uri", REDIRECT_URI, "--audiences", RESOURCE),
            *(
                "--grant-types",
                ",".join(GRANT_TYPES),
                "--scopes",
                "openid,email,offline_access,orders",
            ),
        )
        self.client_id = added["clientId"]
        self.authorization = basic(added["clientId"], added["clientSecret"])
        self.authorize = rig.enter_context(store.latchkey("oauth-authorize"))

    def new_code(self) -> str:
        query = {
            "client_id": self.client_id,
            "response_type": "code",
            "redirect_uri": REDIRECT_URI,
            "resource": RESOURCE,
            "scope": "openid email offline_access orders",
            "code_challenge": CHALLENGE,
            "code_challenge_method": "S256",
        }
        cookie = {"cookie": f"__Host-latchkey_refresh={self.store.pool[0].refresh_token}"}
        url = f"/oauth/authorize?{urlencode(query)}"
        request = http_event("GET", url, cookie, source=self.rig.new_source())
        return query_of(self.authorize.invoke(request))["code"]

    def ours(self, function: Function) -> Client:
        headers = {"authorization": self.authorization, "content-type": FORM}
        return Client(
            lambda form: function.invoke(http_event("POST", "/oauth/token", headers, form)),
            self.new_code,
        )

    def theirs(self) -> tuple[Client, Process]:
        key = self.rig.directory / "server.key"
        server = self.rig.start(
            NODE, PEERS / "oidc-provider.js", key, REDIRECT_URI, RESOURCE, CHALLENGE
        )
        # On Node 20 it first warns that it wants a later one.
        while not (line := server.read_line()).strip().isdigit():
            assert line, "oidc-provider did not start"
        post = partial(
            HttpClient(int(line)).call, "/oauth/token", authorization=basic("bench", "bench")
        )
        return Client(post, lambda: server.read_line("\n").strip()), server

    def cold(self) -> Timings:
        def ours() -> float:
            with self.store.latchkey("oauth-token") as function:
                return self.ours(function).use("client_credentials")

        def theirs() -> float:
            started = time.perf_counter()
            client, server = self.theirs()
            client.use("client_credentials")
            millis = (time.perf_counter() - started) * 1000
            server.child.kill()
            server.child.wait()
            return millis

        return interleave(COLD_ROUNDS, {"Latchkey": ours, "oidc-provider": theirs}, 2)

    def warm(self, repeats: int) -> tuple[dict[str, Timings], dict[str, float]]:
        """Timings by grant, and each contender's peak memory."""
        theirs, server = self.theirs()
        with self.store.latchkey("oauth-token") as function:
            clients = {"Latchkey": self.ours(function), "oidc-provider": theirs}
            timings = {
                grant: interleave(
                    WARM_ROUNDS * repeats,
                    {name: partial(client.use, grant) for name, client in clients.items()},
                    WARM_UP_ROUNDS * repeats,
                )
                for grant in GRANT_TYPES
            }
            pids = {"Latchkey": function.process.pid, "oidc-provider": server.child.pid}
            return timings, {name: peak_mib(pid) for name, pid in pids.items()}


def callbacks(rig: Rig, store: Store) -> Timings:
    """A returning user. A cold function must also fetch the provider's documents."""
    certificate = [rig.directory / "server.pem", rig.directory / "server.key"]
    upstream = rig.start(NODE, PEERS / "upstream.js", *certificate)
    options = ["--issuer", upstream.read_line().strip(), "--client-id", "bench", "--trust-email"]
    store.command("providers", "add", "corp", *options, "--secret-stdin", stdin="bench")
    path = "/api/v1/auth/login/provider/corp"
    warm = rig.enter_context(store.latchkey("login-provider"))

    def come_back(function: Function) -> float:
        away = warm.invoke(http_event("GET", path, {}, source=rig.new_source())).expect(302)
        asked = query_of(away)
        query = {"state": asked["state"], "code": upstream.read_line(f"{asked['nonce']}\n").strip()}
        url = f"{path}/callback?{urlencode(query)}"
        answer = function.invoke(http_event("GET", url, {"cookie": away.cookie})).expect(302)
        assert "latchkey_refresh=lkr_" in answer.cookie, answer.headers["location"]
        return answer.millis

    def cold() -> float:
        with store.latchkey("login-provider") as function:
            return come_back(function)

    return interleave(COLD_ROUNDS, {"Cold": cold, "Warm": partial(come_back, warm)}, 10)
