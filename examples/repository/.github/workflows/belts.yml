name: Belt drives
on: [push, pull_request]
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
      - run: npx --no beltcheck check designs --output beltcheck.sarif --output beltcheck.html
      - uses: github/codeql-action/upload-sarif@v4
        if: always()
        with:
          sarif_file: beltcheck.sarif
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: belt-report
          path: beltcheck.html
