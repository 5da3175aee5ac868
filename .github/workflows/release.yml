name: Release

# A tag such as v0.1.0 makes a draft release. A run started by hand only builds.
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # Linked statically on Windows and Linux: a plant's machine may have an old C library, and cannot fetch another.
        include:
          - { platform: win32-x64, os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe, flags: -Ctarget-feature=+crt-static }
          - { platform: darwin-arm64, os: macos-latest, target: aarch64-apple-darwin }
          - { platform: darwin-x64, os: macos-latest, target: x86_64-apple-darwin }
          - { platform: linux-x64, os: ubuntu-latest, target: x86_64-unknown-linux-musl }
    runs-on: ${{ matrix.os }}
    env:
      RUSTFLAGS: ${{ matrix.flags }}
      FOLDER: target/${{ matrix.target }}/release
      BINARY: clextol${{ matrix.suffix }}
      NAME: clextol-${{ matrix.platform }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install --yes musl-tools
      - run: rustup default 1.95 && rustup target add ${{ matrix.target }}
      - run: cargo build --release --locked --target ${{ matrix.target }}
      - name: Pack the binary and the extension
        run: |
          mkdir release
          if [[ $RUNNER_OS == Windows ]]; then
            7z a "release/$NAME.zip" "./$FOLDER/$BINARY"
          else
            tar -czf "release/$NAME.tar.gz" -C "$FOLDER" "$BINARY"
          fi
          npm --prefix editors/vscode ci --ignore-scripts
          npm --prefix editors/vscode run package -- \
            --server "$FOLDER/$BINARY" --target ${{ matrix.platform }} --out "release/$NAME.vsix"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: release

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum clextol-* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes clextol-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
