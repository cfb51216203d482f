"""What the measurements share: certificates, seeded stores, and the functions' environment."""

import base64
import hashlib
import itertools
import json
import shutil
import ssl
import subprocess
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from function import SOURCE, Function, event

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / "target/release"
# Where `sam build` has cargo-lambda put each function, and copies it from.
LAMBDAS = ROOT / "target/lambda"
PEERS = ROOT / "bench/peers"
NODE = shutil.which("node") or "node"
PASSWORD = "Plum-tractor-river-7"
POOL_SIZE = 100
TEMPLATE = (ROOT / "template.yaml").read_text()
# What a call to DynamoDB is taken to cost on AWS.
ROUND_TRIP_MS = 5
OFFLINE = {
    "AWS_ACCESS_KEY_ID": "bench",
    "AWS_SECRET_ACCESS_KEY": "bench",
    "AWS_REGION": "us-east-1",
    "AWS_ENDPOINT_URL": "http://127.0.0.1:9",
    "AWS_EC2_METADATA_DISABLED": "true",
}


class Rig(ExitStack):
    """Leaving it ends every process that it started."""

    def __init__(self) -> None:
        super().__init__()
        self.directory = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.numbers = itertools.count()
        self.openssl("ca", "-subj", "/CN=bench")
        self.openssl(
            *("server", "-subj", "/CN=localhost", "-CA", "ca.pem", "-CAkey", "ca.key"),
            *("-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"),
            *("-addext", "basicConstraints=CA:FALSE"),
        )
        system_roots = Path(ssl.get_default_verify_paths().cafile).read_text()
        roots = system_roots + (self.directory / "ca.pem").read_text()
        (self.directory / "roots.pem").write_text(roots)
        self.root_count = roots.count("BEGIN CERTIFICATE")

    def openssl(self, name: str, *options: str) -> None:
        command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-noenc", *options]
        files = ["-keyout", f"{name}.key", "-out", f"{name}.pem"]
        subprocess.run(command + files, cwd=self.directory, check=True, capture_output=True)

    def start(self, *command: str | Path, **env: str) -> "Process":
        log = self.enter_context((self.directory / f"{next(self.numbers)}.log").open("w"))
        pipe = subprocess.PIPE
        child = subprocess.Popen(
            command, env=OFFLINE | env, stdin=pipe, stdout=pipe, stderr=log, text=True, bufsize=1
        )
        self.enter_context(child)
        self.callback(child.kill)
        return Process(child)

    def new_email(self) -> str:
        return f"new{next(self.numbers)}@example.com"

    def new_source(self) -> str:
        return f"2001:db8:{next(self.numbers):x}::1"


@dataclass
class Process:
    child: "subprocess.Popen[str]"

    def read_line(self, after_sending: str = "") -> str:
        assert self.child.stdin and self.child.stdout
        self.child.stdin.write(after_sending)
        return str(self.child.stdout.readline())


@dataclass
class User:
    email: str
    access_token: str = ""
    refresh_token: str = ""

    def event_for(self, route: str, source: str = SOURCE) -> object:
        if route == "login":
            return event(route, {"email": self.email, "password": PASSWORD}, source=source)
        if route == "refresh-token":
            return event(route, {"refreshToken": self.refresh_token})
        return event(route, token=self.access_token)

    def call(self, function: Function, route: str) -> float:
        """Returns the milliseconds, and keeps any tokens for the next call."""
        answer = function.invoke(self.event_for(route)).expect(200)
        if tokens := answer.body.get("tokens"):
            self.access_token, self.refresh_token = tokens["accessToken"], tokens["refreshToken"]
        return answer.millis


class Store:
    """`count` users behind TLS. Those in `pool` are spread evenly among them and have signed in."""

    def __init__(self, rig: Rig, count: int, delay_ms: int = 0, is_metered: bool = False) -> None:
        self.rig = rig
        self.data_dir = data_dir = rig.directory / f"store{next(rig.numbers)}"
        certificate = [rig.directory / "server.pem", rig.directory / "server.key"]
        meter = data_dir.with_suffix(".calls")
        self.meter = rig.enter_context(meter.open("w+"))
        flags = [str(delay_ms), *([str(meter)] if is_metered else [])]
        self.port = int(
            rig.start(RELEASE / "tls-store", data_dir, *certificate, *flags).read_line()
        )

        emails = [f"user{number}@example.com" for number in range(count)]
        self.import_users(emails)
        self.pool = [User(email) for email in emails[:: max(1, count // POOL_SIZE)]]
        with self.latchkey("login") as login:
            for user in self.pool:
                user.call(login, "login")

    def env(self) -> dict[str, str]:
        return OFFLINE | {
            # Two host names, so that each service costs a handshake of its own, as on AWS.
            "AWS_ENDPOINT_URL": f"https://localhost:{self.port}",
            "LATCHKEY_DYNAMODB_ENDPOINT": f"https://127.0.0.1:{self.port}",
            "AWS_LAMBDA_FUNCTION_NAME": "bench",
            "AWS_LAMBDA_FUNCTION_MEMORY_SIZE": "1769",
            "AWS_LAMBDA_FUNCTION_VERSION": "$LATEST",
            "LATCHKEY_MAIL_FROM": "no-reply@example.com",
            "LATCHKEY_PUBLIC_URL": "https://auth.example.com",
            "LATCHKEY_ROOT_SECRET_ARN": "root",
        }

    def latchkey(self, name: str, **settings: str) -> Function:
        trust = {"SSL_CERT_FILE": str(self.rig.directory / "roots.pem")}
        # One session refreshes here without a pause. No real one does, so none is counted.
        if name in ("refresh-token", "oauth-token"):
            settings = {"LATCHKEY_RATE_LIMITS": "off"} | settings
        return Function([str(LAMBDAS / name / "bootstrap")], self.env() | trust | settings)

    def node(self, name: str) -> Function:
        trust = {"NODE_EXTRA_CA_CERTS": str(self.rig.directory / "ca.pem"), "NODE_NO_WARNINGS": "1"}
        return Function([NODE, str(PEERS / "dist" / f"{name}.cjs")], self.env() | trust)

    def command(self, *arguments: str, stdin: str = "") -> Any:
        """Runs `latchkey` on this store, and returns its JSON."""
        command = [
            str(RELEASE / "latchkey"),
            *arguments,
            "--data-dir",
            str(self.data_dir),
            "--json",
        ]
        done = subprocess.run(command, env=OFFLINE, input=stdin, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def import_users(self, emails: list[str]) -> None:
        """With a cheap hash in Django's format, which the first sign-in replaces by Argon2id."""
        digest = base64.b64encode(hashlib.pbkdf2_hmac("sha256", PASSWORD.encode(), b"salt", 1000))
        row = {
            "password_hash": f"pbkdf2_sha256$1000$salt${digest.decode()}",
            "email_verified": True,
        }
        file = self.data_dir.with_suffix(".jsonl")
        file.write_text("".join(json.dumps({"email": email} | row) + "\n" for email in emails))
        self.command("import", str(file))

    def calls(self) -> list[dict[str, Any]]:
        """Those that a metered store has answered since this was last asked."""
        return [json.loads(line) for line in self.meter.readlines()]
