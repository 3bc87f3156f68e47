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
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the API is compared with the commit of release 1
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: .ci/run
