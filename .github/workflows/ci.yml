name: CI
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          path: build/corpora
          key: corpora-${{ hashFiles('corpus/corpora.sha256') }}
      # Without the corpora, the papers' tests and the gates on sizes are skipped.
      - run: scripts/fetch-corpora build/corpora
      - run: git config --global --add safe.directory "$PWD" && LZCHECK_CORPORA=$PWD/build/corpora .ci/run
