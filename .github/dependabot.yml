version: 2

updates:
  - package-ecosystem: cargo
    directory: /
    schedule:
      interval: weekly
    # A release that is withdrawn as malicious is mostly gone within days.
    cooldown:
      default-days: 7
    groups:
      # The SDK's crates work only in matching versions.
      aws:
        patterns: ["aws-*", "lambda_*"]
      compatible:
        update-types: [minor, patch]

  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
    groups:
      actions:
        patterns: ["*"]

  - package-ecosystem: pip
    directory: /tests
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
    groups:
      test-tools:
        patterns: ["*"]

  - package-ecosystem: npm
    directories: [/tests, /bench/peers, /client, /examples/mcp-server]
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
    groups:
      test-tools:
        patterns: ["*"]
    ignore:
      # Its version and hash are pinned in the API reference too: see CONTRIBUTING.md.
      - dependency-name: "@scalar/api-reference"
