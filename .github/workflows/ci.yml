name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs Debian's etcd and Chromium. The init process reaps what the tests kill.
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      # Helm, kustomize, sops and Vault come from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba
      - run: bash .ci/run

  pack:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run tarballs
      - run: cp -r apps/release/checks/programs/systems tarballs/
      - uses: actions/upload-artifact@v4
        with:
          name: packed
          path: tarballs

  # The test suite needs Linux's tools, so these systems get the packed packages, as their users do.
  systems:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: packed
      - run: |
          echo '{ "private": true }' > package.json
          npm install --no-audit --no-fund --legacy-peer-deps ./*.tgz cmd-shim@7
      - run: node --test systems/loading.mjs systems/watching.mjs systems/commands.mjs systems/programs.mjs

  # Signals and descriptors take other paths where there is no /proc.
  macos-run:
    runs-on: macos-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npx --yes pnpm@12.29.0 run ready
      - run: npx vitest run packages/cli/test/child.test.ts
