# While there are changesets, this keeps a pull request open that applies them. Once that is merged, it publishes.
# To turn it on, give the repository the variable PUBLISH with the value true, and the secret NPM_TOKEN.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  # The tests install other people's packages, so they run apart from the job that holds the tokens.
  test:
    if: vars.PUBLISH == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm test

  release:
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write # the version commit, the tags and the releases
      pull-requests: write
      id-token: write # provenance
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # a changelog names the commit of each changeset
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npx --yes pnpm@12.29.0 install --frozen-lockfile
      - uses: changesets/action@v1
        with:
          version: npm run release:version
          publish: npm run release:ci
          title: Set the versions and changelogs
          commit: Set the versions and changelogs
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
