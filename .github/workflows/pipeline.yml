# Checks every pull request. On main, the build that passed goes to staging and then to prod.
# docs/deploying.md says how to set up the two environments.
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
    timeout-minutes: 60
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
      contents: read
      id-token: write # To assume the deploy role.
    uses: $/.github/workflows/deploy.yml
    with:
      stage: staging
    secrets:
      SMOKE_PASSWORD: ${{ secrets.SMOKE_PASSWORD }}

  # The approval is the prod environment's "required reviewers" rule.
  prod:
    name: Prod
    needs: staging
    permissions:
      contents: read
      id-token: write # To assume the deploy role.
    uses: $/.github/workflows/deploy.yml
    with:
      stage: prod
    secrets:
      SMOKE_PASSWORD: ${{ secrets.SMOKE_PASSWORD }}
