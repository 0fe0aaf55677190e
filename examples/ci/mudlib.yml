# A GitHub workflow for a repository that has its mudlib in lib/, and lpcc pinned in its package.json.
# Copy it to .github/workflows/.
name: mudlib
on: [push, pull_request]

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # Any earlier output will do: lpcc checks each module before it uses it.
      - uses: actions/cache@v4
        with:
          path: .lpcc-out
          key: lpcc-${{ github.sha }}
          restore-keys: lpcc-
      - run: npx --no lpcc build lib --out-dir .lpcc-out --format github
      - run: npx --no lpcc test lib
