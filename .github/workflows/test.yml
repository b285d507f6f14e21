name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Install GnuCOBOL
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y gnucobol3
      - run: dotnet dnx powershell ./build.ps1 Test
      - name: Run the demo in Windows PowerShell 5.1
        if: runner.os == 'Windows'
        shell: powershell
        run: ./docs/samples/Demo.ps1
