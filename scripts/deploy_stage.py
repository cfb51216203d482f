#!/usr/bin/env python3
"""Runs `sam deploy` for a stage of samconfig.toml. Options that it does not know go to SAM.

It adds parameters to the stage's own, where SAM would replace them. And it makes a new stack
without deletion protection and then turns that on, because a rollback cannot delete a protected
table.
"""

import argparse
import os
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

import boto3
from botocore.exceptions import BotoCoreError, ClientError


def stage_settings(config: Path, stage: str) -> dict[str, Any]:
    if not config.exists():
        sys.exit(f"There is no {config}. Run this in the repository's root")
    stages = tomllib.loads(config.read_text())
    if stage not in stages:
        sys.exit(f"{config} has no stage {stage}")
    settings: dict[str, Any] = {}
    for section in ("global", "deploy"):
        settings |= stages[stage].get(section, {}).get("parameters", {})
    return settings


def is_new(stack: str, region: str | None, profile: str | None) -> bool:
    # SAM reads this variable, and boto3 does not.
    region = region or os.environ.get("AWS_REGION")
    try:
        client = boto3.Session(profile_name=profile, region_name=region).client("cloudformation")
        [found] = client.describe_stacks(StackName=stack)["Stacks"]
    except (BotoCoreError, ClientError) as error:
        if isinstance(error, ClientError) and "does not exist" in str(error):
            return True
        sys.exit(f"cannot read the stack {stack}: {error}")
    if found["StackStatus"] in ("ROLLBACK_COMPLETE", "ROLLBACK_FAILED"):
        sys.exit(f"The first deploy of {stack} failed. Remove it with `sam delete`, and try again")
    return bool(found["StackStatus"] == "REVIEW_IN_PROGRESS")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("stage")
    parser.add_argument("--parameter-overrides", nargs="+", default=[], metavar="NAME=VALUE")
    parser.add_argument("--config-file", type=Path, default=Path("samconfig.toml"))
    parser.add_argument("--stack-name")
    parser.add_argument("--region")
    parser.add_argument("--profile")
    given, for_sam = parser.parse_known_args()
    settings = stage_settings(given.config_file, given.stage)
    command = ["sam", "deploy", "--config-env", given.stage, *for_sam]
    command += ["--config-file", str(given.config_file.resolve())]
    for name in ("stack_name", "region", "profile"):
        if value := getattr(given, name):
            settings[name] = value
            command += ["--" + name.replace("_", "-"), value]

    # `sam deploy --guided` saves one string. Of two values for a name, SAM takes the last.
    own = settings.get("parameter_overrides", [])
    overrides = [*([own] if isinstance(own, str) else own), *given.parameter_overrides]
    deploys = [overrides]
    is_first = is_new(settings["stack_name"], settings.get("region"), settings.get("profile"))
    if is_first and "DeletionProtection=true" in " ".join(overrides).replace('"', ""):
        deploys.insert(0, [*overrides, "DeletionProtection=false"])
    for each in deploys:
        options = ["--parameter-overrides", *each] if each else []
        if status := subprocess.run([*command, *options], check=False).returncode:
            sys.exit(status)


if __name__ == "__main__":
    main()
