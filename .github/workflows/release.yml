# A tag vVERSION gets a release with the static program and the packages of each architecture.
name: Release
on:
  push:
    tags: ["v[0-9]*"]
permissions:
  contents: read
jobs:
  pack:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    container: debian:12
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      # Debian keeps the sources of current versions only, so the image's glibc must not be older.
      - run: |
          sed -i 's/^Types: deb$/Types: deb deb-src/' /etc/apt/sources.list.d/debian.sources
          apt-get update && apt-get upgrade -y && apt-get install -y --no-install-recommends python3
      - run: scripts/package
      - name: Test the static program
        run: |
          mkdir unpacked && tar -xzf build/release/packages/lzcheck-static-*.tar.gz -C unpacked
          test "$(chroot unpacked /lzcheck --version)" = "lzcheck ${GITHUB_REF_NAME#v}"
          LZCHECK_PROGRAM=$PWD/unpacked/lzcheck python3 -B -m unittest -v cli/any_system_test.py
      - name: Add the sources that the LGPL asks for
        run: |
          mkdir sources && cd sources
          awk '$1 == "glibc" || $1 == "libfec" { print $2 "=" $3 }' ../unpacked/licenses/SOURCES |
            xargs apt-get source --download-only
          tar -cf "../build/release/packages/lgpl-sources-$(uname -m).tar" ./*
      - uses: actions/upload-artifact@v6
        with:
          name: packages-${{ matrix.runner }}
          path: build/release/packages
          if-no-files-found: error
  publish:
    needs: pack
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: |
          sums=$(sha256sum -- *) && echo "$sums" >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
