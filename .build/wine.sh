#!/bin/sh
# Runs the Pester tests in PowerShell for Windows. $1 is Wine, and $2 the folder that Platforms.ps1 has filled.
set -eu
# Wine's folder links to the root of the disk, so it stays out of the clone, where tools would follow the link.
WINEPREFIX=$(mktemp -d)
trap 'wineserver -w || true; rm -rf "$WINEPREFIX"' EXIT
export WINE="$1" WINEPREFIX WINEDEBUG=-all
# Without these, Wine would ask to download Mono and Gecko.
WINEDLLOVERRIDES='mscoree,mshtml=' "$WINE" wineboot -i
"$WINE" winecfg -v win10
export DOTNET_EnableWriteXorExecute=0 POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off
cd "$2/module"
# PowerShell needs a terminal, which script provides. Through cat, its output is plain text.
script -qec '"$WINE" ../host/pwsh.exe -NoProfile -ExecutionPolicy Bypass -File .build/Invoke-Pester.ps1 ./pester/Pester.psd1 results.json -ExcludeTag Build 2>&1 | cat' /dev/null </dev/null
