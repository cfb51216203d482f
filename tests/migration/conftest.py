import json
import subprocess

import bcrypt
import pytest
from local_server import BINARY


class Store:
    """The `latchkey` command on one data directory, whether or not a server has it open."""

    def __init__(self, directory, name):
        self.directory = directory
        self.data_dir = directory / name

    def command(self, *arguments):
        return [BINARY, *arguments, "--data-dir", self.data_dir]

    def run(self, *arguments, stdin=""):
        return subprocess.run(
            self.command(*arguments), input=stdin, capture_output=True, text=True, check=False
        )

    def save(self, content, name="users"):
        """Bytes and text are saved as they are, and anything else as JSON."""
        if not isinstance(content, str | bytes):
            content = json.dumps(content, indent=2)
        path = self.directory / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def load(self, content, *options, rejected=0):
        """Imports, and returns the report."""
        done = self.run("import", self.save(content), "--json", *options)
        assert done.stdout, done.stderr
        report = json.loads(done.stdout)
        assert report["rejected"] == rejected, report
        assert done.returncode == (1 if rejected else 0), done.stderr
        return report

    def refusal(self, content, *options):
        """The message for a file that is refused as a whole."""
        done = self.run("import", self.save(content), *options)
        assert (done.returncode, done.stdout) == (1, "")
        assert not self.data_dir.exists()
        return done.stderr

    def accounts(self):
        """Exports, and returns the accounts by email or else username."""
        done = self.run("export")
        assert done.returncode == 0, done.stderr
        rows = [json.loads(line) for line in done.stdout.split("\n") if line]
        by_name = {row["email"] or row["username"]: row for row in rows}
        assert len(by_name) == len(rows)
        return by_name

    def credentials(self):
        """The same for each account's credentials."""
        path = self.directory / "credentials.jsonl"
        assert self.run("export", path, "--with-credentials", "--force").returncode == 0
        rows = [json.loads(line) for line in path.read_text().splitlines()]
        return {row["email"] or row["username"]: row["credentials"] for row in rows}


@pytest.fixture
def store(tmp_path):
    """The directory that `server` and `start_server` use."""
    return Store(tmp_path, "data")


@pytest.fixture
def other_store(tmp_path):
    return Store(tmp_path, "other")


@pytest.fixture(scope="session")
def old_password():
    return "öld pw"


@pytest.fixture(scope="session")
def old_hash(old_password):
    return bcrypt.hashpw(old_password.encode(), bcrypt.gensalt(4)).decode()


@pytest.fixture
def log_in(server, old_password):
    def log_in(name, password=old_password, status=200):
        reply = server.request("POST", "login", json={"username": name, "password": password})
        assert reply.status_code == status, f"{name}: {reply.text}"
        return reply.json().get("user")

    return log_in
