name: Belt drives
on:
  push:
    branches: [main] # Dependabot's pushes may not upload SARIF
  pull_request:
permissions:
  actions: read # for upload-sarif, in a private repository
  contents: read
  security-events: write
jobs:
  beltcheck:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - run: npx --no beltcheck check designs --output beltcheck.sarif --output beltcheck.html --output beltcheck.md
      - run: head -c 1000000 beltcheck.md >> "$GITHUB_STEP_SUMMARY"
        if: always()
      - uses: github/codeql-action/upload-sarif@v4
        if: always()
        with:
          sarif_file: beltcheck.sarif
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: belt-report
          path: beltcheck.html
