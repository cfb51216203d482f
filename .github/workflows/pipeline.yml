# Checks every pull request. On main, the build that passed goes to staging. Only promote.yml,
# which a person starts, takes it on to prod.
# docs/pipeline.md says how to set up the two environments.
name: Pipeline

on:
  pull_request:
  push:
    branches: [main]

permissions: {}

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  # A deploy under way is never cancelled.
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    name: Checks
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
          fetch-depth: 0 # tests/installed has Cargo clone this checkout.
      - run: rustup toolchain install 1.95 --profile default && rustup default 1.95
      - run: .ci/run
      # In a tar file, because an artifact loses the executable bit.
      - if: github.event_name == 'push'
        run: tar -czf build.tar.gz .aws-sam/build
      - if: github.event_name == 'push'
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: build
          path: build.tar.gz
          retention-days: 30

  staging:
    name: Staging
    if: github.event_name == 'push' && vars.AWS_REGION != ''
    needs: checks
    permissions:
      actions: read # To download the build.
      contents: read
      id-token: write # To assume the deploy role.
    uses: $/.github/workflows/deploy.yml
    with:
      stage: staging
      commit: ${{ github.sha }}
      run: ${{ github.run_id }}
    secrets:
      SMOKE_PASSWORD: ${{ secrets.STAGING_SMOKE_PASSWORD || secrets.SMOKE_PASSWORD }}
