name: Deploy

on:
  workflow_call:
    inputs:
      stage:
        description: A GitHub environment, and the stage of that name in samconfig.toml
        type: string
        required: true
      commit:
        description: The commit to deploy
        type: string
        required: true
      run:
        description: The id of the Pipeline run that built it
        type: string
        required: true
    secrets:
      SMOKE_PASSWORD:
        description: The password of SMOKE_EMAIL. The environment's own secret takes precedence
        required: false

permissions: {}

jobs:
  deploy:
    name: Deploy and smoke test
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    environment: ${{ inputs.stage }}
    permissions:
      actions: read # To download another run's build.
      contents: read
      id-token: write # To assume the deploy role.
    env:
      STAGE: ${{ inputs.stage }}
      SAM_CLI_TELEMETRY: "0"
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
          ref: ${{ inputs.commit }}
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: build
          run-id: ${{ inputs.run }}
          github-token: ${{ github.token }}
      - run: tar -xzf build.tar.gz && .ci/install sam
      # A private repository on GitHub Free has no environment variables, so each may also be a
      # repository variable whose name starts with the stage.
      - uses: aws-actions/configure-aws-credentials@8df5847569e6427dd6c4fb1cf565c83acfa8afa7 # v6.0.0
        with:
          role-to-assume: ${{ vars[format('{0}_DEPLOY_ROLE_ARN', inputs.stage)] || vars.DEPLOY_ROLE_ARN }}
          aws-region: ${{ vars.AWS_REGION }}
      - name: Deploy
        env:
          BUCKET: ${{ vars[format('{0}_ARTIFACT_BUCKET', inputs.stage)] || vars.ARTIFACT_BUCKET }}
          ROLE: ${{ vars[format('{0}_CLOUDFORMATION_ROLE_ARN', inputs.stage)] || vars.CLOUDFORMATION_ROLE_ARN }}
          BOUNDARY: ${{ vars[format('{0}_PERMISSIONS_BOUNDARY_ARN', inputs.stage)] || vars.PERMISSIONS_BOUNDARY_ARN }}
        run: |
          PATH=~/.cache/latchkey-tools/sam/bin:$PATH
          scripts/deploy_stage.py "$STAGE" --s3-bucket "$BUCKET" --role-arn "$ROLE" \
            ${BOUNDARY:+--parameter-overrides "PermissionsBoundary=$BOUNDARY"}
      - name: Smoke test
        env:
          SMOKE_EMAIL: ${{ vars[format('{0}_SMOKE_EMAIL', inputs.stage)] || vars.SMOKE_EMAIL }}
          SMOKE_PASSWORD: ${{ secrets.SMOKE_PASSWORD }}
        run: |
          url=$(aws cloudformation describe-stacks --stack-name "latchkey-$STAGE" \
            --query "Stacks[0].Outputs[?OutputKey=='Url'].OutputValue" --output text)
          scripts/smoke_test.py "$url"
