# What is too slow for .ci/run, and the action on the runner that its users have.
name: Portability
on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true
jobs:
  same-bytes:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        part: [aarch64, old-x86, recent-clang]
    steps:
      - uses: actions/checkout@v5
      - run: scripts/portability "$PART"
        env:
          PART: ${{ matrix.part }}
  slow-docs:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    if: github.event_name != 'pull_request'
    steps:
      - uses: actions/checkout@v5
      - run: scripts/test -N && scripts/fetch-corpora build/corpora
      - run: python3 -B -m unittest scripts/docs_test.py
        env:
          LZCHECK_SLOW_DOCS: "1"
          LZCHECK_CORPORA: build/corpora
  action:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: ./
        with:
          codec: gzip
          encoder: gzip -9
          fuzz-seconds: 10
