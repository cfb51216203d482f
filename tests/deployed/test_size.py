"""A stack holds 500 resources, and an HTTP API 300 routes. Latchkey leaves a fifth to spare."""

import json
from pathlib import Path

from deployed.tools import TOOLS, run
from local_server import ROOT


def test_the_translated_template_is_well_within_the_quotas():
    translate = Path(__file__).with_name("translate.py")
    done = run(TOOLS / "sam/bin/python", translate, ROOT / "template.yaml")
    resources = json.loads(done.stdout)["Resources"]
    paths = resources["Api"]["Properties"]["Body"]["paths"]
    routes = sum(len(methods) for methods in paths.values())
    functions = len(list((ROOT / "events").iterdir()))
    # Each function has a role too.
    assert 2 * functions < len(resources) < 400
    assert functions < routes < 240
