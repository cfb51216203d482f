"""Prints a template as CloudFormation sees it after SAM's transform. Runs in SAM's own Python."""

import json
import sys
from pathlib import Path

from samtranslator.translator.transform import transform
from samtranslator.yaml_helper import yaml_parse

template = yaml_parse(Path(sys.argv[1]).read_text())
# The transform takes only code that has been uploaded.
template["Globals"]["Function"]["CodeUri"] = "s3://bucket/key"
print(json.dumps(transform(template, {}, None), indent=1, sort_keys=True))
