"""Runs the `latchkey` binary as a user would."""

import json
import os
import re
import subprocess
import time
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("LATCHKEY_BINARY", ROOT / "target/debug/latchkey"))
PASSWORD = "Plum-tractor-river-7"


def wait_for(find, what, seconds=30):
    """Polls until `find` returns something: mail and erasure arrive through the stream."""
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


def link_in(mail_text):
    return re.search(r"^\S+://\S+$", mail_text, re.MULTILINE).group()


class LocalServer:
    def __init__(self, directory, settings=None, port=0, binary=BINARY):
        self.binary = binary
        self.data_dir = Path(directory) / "data"
        self.log = Path(directory) / "server.log"
        self.env = {**os.environ, **(settings or {})}
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [binary, "dev", "--port", str(port), "--data-dir", self.data_dir],
                env=self.env,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        banner = self.process.stdout.readline()
        assert "running at" in banner, self.log.read_text()
        self.url = banner.split()[-1]

    def request(self, method, path, token=None, **options):
        """A path without a leading slash is below /api/v1/auth/."""
        path = path if path.startswith("/") else f"/api/v1/auth/{path}"
        headers = options.pop("headers", {})
        if token:
            headers["Authorization"] = f"Bearer {token}"
        return requests.request(method, self.url + path, headers=headers, timeout=30, **options)

    def mails(self, to):
        return self.request("GET", "/_dev/mail.json", params={"to": to}).json()

    def wait_for_mail(self, to, subject):
        """The newest mail whose subject contains `subject`."""
        return wait_for(
            lambda: [mail for mail in self.mails(to) if subject in mail["subject"]],
            f"a mail about {subject!r}",
        )[-1]

    def command(self, *arguments, stdin=""):
        return subprocess.run(
            [self.binary, *arguments, "--data-dir", self.data_dir],
            env=self.env,
            input=stdin,
            capture_output=True,
            text=True,
            check=False,
        )

    def json(self, *arguments, stdin=""):
        """Runs a command that must succeed."""
        done = self.command(*arguments, "--json", stdin=stdin)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def make_user(self, email):
        self.json("users", "create", email, "--verified", "--password-stdin", stdin=PASSWORD)

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()
