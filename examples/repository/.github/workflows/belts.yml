name: Belt drives
on: [push, pull_request]
permissions:
  contents: read
  security-events: write
jobs:
  beltcheck:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npx --no beltcheck check designs --output beltcheck.sarif --output beltcheck.html
      - uses: github/codeql-action/upload-sarif@v3
        if: always()
        with:
          sarif_file: beltcheck.sarif
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: belt-report
          path: beltcheck.html
