name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    name: Lint, types and tests with other programs' readers
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  systems:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        python: ["3.11", "3.13"]
    steps:
      - run: git config --global core.autocrlf false # tests compare files byte for byte
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install -e ".[test]"
      - name: Build the sample in PowerShell 5.1, and see that every file inherits its permissions
        if: runner.os == 'Windows'
        shell: powershell
        run: |
          python -m betondraw build samples/ruko.yaml -o out --only all
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          $expected = (Get-Acl README.md).AccessToString
          $odd = Get-ChildItem out -Recurse -File | Where-Object { (Get-Acl $_.FullName).AccessToString -ne $expected }
          if ($odd) { throw "Not inherited: $odd" }
      - run: python -m pytest -n auto
        env:
          PYTHONUTF8: "1" # for the tests' own files; the step above runs the product without it

  lowest:
    name: Lowest declared versions
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/lowest -n auto
