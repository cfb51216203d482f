"""The README's walk-through works as printed, and the docs point at things that exist."""

import re
import subprocess

import pytest
from local_server import ROOT

DOCS = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def test_the_curl_walk_through(server):
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    [script] = [block for block in blocks if "curl" in block]
    script = script.replace("localhost:3000", server.url.removeprefix("http://"))
    printed = subprocess.check_output(["bash", "-euo", "pipefail", "-c", script], text=True)

    # Each comment shows the start of what its command prints.
    shown = re.findall(r"# (\{.*?)(?:…|$)", script, re.MULTILINE)
    assert len(shown) >= 3
    assert re.search(".*".join(map(re.escape, shown)), printed, re.DOTALL), printed


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"(?s)```.*?```", "", page.read_text())
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert anchor in slugs, target


def test_every_test_that_the_security_page_cites_exists():
    sources = [*(ROOT / "tests/api").rglob("*.rs"), *(ROOT / "tests").glob("*/test_*.py")]
    defined = {
        name for path in sources for name in re.findall(r"(?:fn|def) (\w+)\(", path.read_text())
    }
    page = (ROOT / "docs/security.md").read_text()
    cited = set(re.findall(r"`\w+::(\w+)`", page))
    assert len(cited) > 30
    assert cited - defined == set()
