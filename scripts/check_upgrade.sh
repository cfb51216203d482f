#!/usr/bin/env bash
# Deploys the first release to MiniStack, and updates it to this checkout's build. Run .ci/run
# first. It is no part of that, because the release takes minutes to build.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=.ci/environment
source .ci/environment

commit=46520b2
release=$tools/releases/$commit
mkdir -p "$release"
git archive "$commit" | tar -x -C "$release"
(cd "$release" && build_functions)

RELEASED_TEMPLATE=$release/.aws-sam/build/template.yaml pytest tests/deployed/upgrade_from_release.py
