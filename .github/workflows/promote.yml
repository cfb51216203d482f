# Takes a build that passed on staging to prod. Starting it is the approval: an environment's
# required reviewers are ignored in a private repository, except on GitHub Enterprise.
name: Promote

on:
  workflow_dispatch:
    inputs:
      commit:
        description: The full hash of the commit that you approve
        type: string
        required: true

permissions: {}

concurrency:
  group: promote
  cancel-in-progress: false

jobs:
  find:
    name: Find the build
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      actions: read # To list the pipeline's runs.
    outputs:
      run: ${{ steps.find.outputs.run }}
    steps:
      - id: find
        env:
          COMMIT: ${{ inputs.commit }}
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
        run: |
          refuse() { echo "::error::$1" && exit 1; }
          [[ $COMMIT =~ ^[0-9a-f]{40}$ ]] || refuse "Give the commit's full hash, of 40 characters"
          run=$(gh run list --workflow pipeline.yml --branch main --event push --commit "$COMMIT" \
            --status success --limit 1 --json databaseId --jq '.[].databaseId')
          [ -n "$run" ] || refuse "The pipeline has not passed on main for this commit"
          # A run passes with staging skipped, too.
          staging=$(gh run view "$run" --json jobs \
            --jq '.jobs[] | select(.name | startswith("Staging")) | .conclusion')
          [ "$staging" = success ] || refuse "This commit has not been deployed to staging"
          echo "run=$run" >>"$GITHUB_OUTPUT"

  prod:
    name: Prod
    needs: find
    permissions:
      actions: read # To download the build.
      contents: read
      id-token: write # To assume the deploy role.
    uses: $/.github/workflows/deploy.yml
    with:
      stage: prod
      commit: ${{ inputs.commit }}
      run: ${{ needs.find.outputs.run }}
    secrets:
      SMOKE_PASSWORD: ${{ secrets.PROD_SMOKE_PASSWORD || secrets.SMOKE_PASSWORD }}
