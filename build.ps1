<#
.SYNOPSIS
Builds, tests and packs the module. It needs only the .NET SDK.
.EXAMPLE
dotnet dnx powershell ./build.ps1 Test
#>
[CmdletBinding()]
param(
    # docs/contributing.md says what each task does.
    [ValidateSet('Build', 'Demo', 'Shell', 'Test', 'Wine', 'Mono', 'Lint', 'Bench', 'Fuzz', 'Docs', 'Package', 'Install')]
    [string] $Task = 'Build',

    # Fuzz: how long to run each target.
    [double] $Minutes = 1,

    # Fuzz: the kinds of input.
    [ValidateSet('statement', 'program', 'file')]
    [string[]] $Target = ('statement', 'program', 'file'),

    # Bench: the records in the file job.
    [ValidateRange(100000, 100000000)]
    [int] $Records = 2000000,

    # Install: the module folder to install into, if not the current user's.
    [string] $Destination
)
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/.build/Common.ps1"
. "$PSScriptRoot/.build/Module.ps1"
. "$PSScriptRoot/.build/Checks.ps1"
. "$PSScriptRoot/.build/Platforms.ps1"
. "$PSScriptRoot/.build/Fuzz.ps1"

if ($Task -notin 'Lint', 'Fuzz', 'Mono') { Build-Module }
switch ($Task) {
    Demo { Invoke-PowerShell -File "$Root/docs/samples/Demo.ps1" }
    Shell { Start-Shell }
    Test { exit (Write-Counts (Invoke-Tests)) }
    Wine { exit (Write-Counts (Invoke-WineTests)) }
    Mono { exit (Write-Counts (Invoke-FrameworkTests)) }
    Lint { Invoke-Linter }
    Bench { Invoke-Benchmarks -Records $Records }
    Fuzz { Invoke-Fuzzer -Minutes $Minutes -Targets $Target }
    Docs { Invoke-PowerShell -File "$Root/.build/Test-Pages.ps1" "$Root/docs/cmdlets" }
    Package { New-Package }
    Install { Install-FromClone -Destination $Destination }
}
exit 0
