# What is too slow for .ci/run, other systems, and the action on the runner that its users have.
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
  # Each with its own compiler and libraries. Only Ubuntu gets libfec.
  distributions:
    name: ${{ matrix.image }}
    runs-on: ubuntu-latest
    container: ${{ matrix.image }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - image: ubuntu:24.04
            install: >-
              apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y g++ cmake
              ninja-build pkg-config python3 libhwy-dev libfmt-dev libsodium-dev libcli11-dev
              nlohmann-json3-dev libpugixml-dev libboost-dev libfec-dev
          - image: fedora:latest
            install: >-
              dnf install -y gcc-c++ cmake ninja-build pkgconf python3 gzip tar highway-devel
              fmt-devel libsodium-devel cli11-devel json-devel pugixml-devel boost-devel
          - image: archlinux:latest
            install: >-
              pacman -Syu --noconfirm gcc cmake ninja pkgconf python highway fmt libsodium cli11
              nlohmann-json pugixml boost
    steps:
      - run: ${{ matrix.install }}
      - uses: actions/checkout@v5
      - run: cmake --preset release && cmake --build --preset release --target lzcheck
      - run: python3 -B -m unittest -v cli/any_system_test.py
  macos:
    runs-on: macos-15
    timeout-minutes: 45
    steps:
      - run: brew install ninja pkgconf highway fmt libsodium cli11 nlohmann-json pugixml boost
      - uses: actions/checkout@v5
      - run: cmake --preset release && cmake --build --preset release --target lzcheck
      - run: python3 -B -m unittest -v cli/any_system_test.py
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
