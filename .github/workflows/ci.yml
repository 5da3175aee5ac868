name: CI

on:
  push:
    branches: [main]
  pull_request:

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    # Debian packages Chromium; Ubuntu has it only as a snap.
    container: rust:1.95-bookworm
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # This container has no micromamba, so Neovim 0.12 is its makers' own release.
      - id: neovim
        uses: rhysd/action-setup-vim@v1
        with:
          neovim: true
          version: v0.12.2
      - run: .ci/run
        env:
          NVIM_0_12: ${{ steps.neovim.outputs.executable }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failed-editor-windows
          path: target/editor-tests
          if-no-files-found: ignore

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: rustup default 1.95
      - run: cargo test --workspace --locked
