function Write-Skipped([string] $Reason) {
    Write-Host "Skipped: $Reason"
    @{ Passed = 0; Failed = 0; Skipped = 1 }
}

# Windows has .NET Framework itself. Elsewhere, Mono stands in for it.
function Invoke-FrameworkTests {
    if (-not $IsWindows -and -not (Get-Command mono -ErrorAction Ignore)) { return Write-Skipped 'the tests of the net472 build need Mono.' }
    Build-Project tests/CobolStrings.FrameworkTests
    $program = (Get-Program CobolStrings.FrameworkTests) -replace 'dll$', 'exe'
    $lines = @($IsWindows ? (Invoke-Checked $program) : (Invoke-Checked mono $program))
    $lines | Out-Host
    $lines[-1] | ConvertFrom-Json -AsHashtable
}

# Debian keeps wine64 off the path. Its wine command would start the 32-bit one, if that is there.
function Find-Wine {
    (Get-Command /usr/lib/wine/wine64, wine64, wine -CommandType Application -ErrorAction Ignore | Select-Object -First 1 -ExpandProperty Source)
}

function Build-WindowsHost([string] $Folder) {
    Build-Project tests/CobolStrings.WindowsHost
    Copy-Item -LiteralPath "$Root/artifacts/bin/CobolStrings.WindowsHost/release" $Folder -Recurse
    Copy-Item -LiteralPath "$Folder/runtimes/win/lib/net10.0/Modules" $Folder -Recurse -Force
}

# The clone's own build may hold machine code for Linux, so the tests get a copy with the portable one.
function Copy-TestedFiles([string] $Folder) {
    Copy-Module $Folder
    Copy-Portable $Folder
    $null = New-Item -ItemType Directory "$Folder/tests", "$Folder/.build"
    Copy-Item -LiteralPath "$Root/tests/Cmdlets", "$Root/tests/cases" "$Folder/tests" -Recurse
    Copy-Item "$Root/.build/*.ps1" "$Folder/.build"
    Invoke-Checked dotnet 'restore', "$Root/tests/CobolStrings.Core.Tests", '--verbosity', 'quiet' | Out-Host
    Copy-Item -LiteralPath (Split-Path (Find-Pester)) "$Folder/pester" -Recurse
}

function Invoke-WineTests {
    $isIntelLinux = $IsLinux -and [Runtime.InteropServices.RuntimeInformation]::OSArchitecture -eq 'X64'
    if (-not $isIntelLinux -or -not ($wine = Find-Wine)) { return Write-Skipped 'the tests of PowerShell for Windows need Wine, on Linux for x64.' }
    $folder = "$Root/artifacts/wine"
    Remove-Item -LiteralPath "$folder/host", "$folder/module" -Recurse -Force -ErrorAction Ignore
    Copy-TestedFiles "$folder/module"
    Build-WindowsHost "$folder/host"
    Invoke-Checked sh "$Root/.build/wine.sh", $wine, $folder | Out-Host
    Get-Content -LiteralPath "$folder/module/results.json" -Raw | ConvertFrom-Json -AsHashtable
}
