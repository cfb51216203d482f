# Looks the locked crates up in RustSec's database. It is apart from the pipeline, so that a new
# advisory does not hold up an unrelated deploy.
name: Advisories

on:
  pull_request:
    paths: [Cargo.lock, deny.toml]
  schedule:
    - cron: "17 5 * * *"

permissions: {}

jobs:
  advisories:
    name: Advisories
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: .ci/install deny
      - run: ~/.cache/latchkey-tools/deny/bin/cargo-deny --workspace --locked check advisories
