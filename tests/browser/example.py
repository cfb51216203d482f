"""The React example, as `npm start` runs it."""

from contextlib import contextmanager

from deployed.tools import listening
from local_server import ROOT

EXAMPLE = ROOT / "examples/react-app"


@contextmanager
def running_example(server, directory, port):
    assert not (EXAMPLE / "node_modules/@latchkey/client").is_symlink()
    command = ["node", f"--env-file={EXAMPLE}/.env", EXAMPLE / "server.js"]
    env = {"PORT": str(port), "VITE_LATCHKEY_URL": server.url}
    with listening(command, port, directory / "app.log", env):
        yield f"http://localhost:{port}"
