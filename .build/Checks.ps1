function Invoke-Xunit([string] $Name, [string[]] $Arguments = @()) {
    $results = "$Root/artifacts/results/$Name.trx"
    Remove-Item -LiteralPath $results -ErrorAction Ignore
    dotnet test "$Root/tests/CobolStrings.Core.Tests" --configuration Release --no-build --logger "trx;LogFileName=$results" @Arguments | Out-Host
    $hasFailed = $LASTEXITCODE -ne 0
    $counts = ([xml](Get-Content -LiteralPath $results -Raw)).TestRun.ResultSummary.Counters
    # A crash, or a run of no tests, has no failure of its own to count.
    @{ Passed = [int]$counts.passed; Failed = [Math]::Max([int]$counts.failed, [int]($hasFailed -or $counts.passed -eq 0)); Skipped = $counts.total - $counts.executed }
}

# Restoring the xunit project downloads Pester.
function Find-Pester {
    $assets = Get-Content -LiteralPath "$Root/artifacts/obj/CobolStrings.Core.Tests/project.assets.json" -Raw | ConvertFrom-Json -AsHashtable
    $version = $assets.project.frameworks.Values.downloadDependencies.Where({ $_.name -eq 'Pester' }).version.Trim('[]').Split(',')[0]
    $assets.packageFolders.Keys | ForEach-Object { Join-Path $_ pester $version tools Pester.psd1 } | Where-Object { Test-Path -LiteralPath $_ } | Select-Object -First 1
}

function Invoke-PesterTests([string[]] $Shell, [string[]] $Arguments = @()) {
    $results = "$Root/artifacts/results/pester.json"
    Remove-Item -LiteralPath $results -ErrorAction Ignore
    Invoke-PowerShell -Shell $Shell -File "$Root/.build/Invoke-Pester.ps1" (@((Find-Pester), $results) + $Arguments) | Out-Host
    Get-Content -LiteralPath $results -Raw | ConvertFrom-Json -AsHashtable
}

function Invoke-Tests {
    Build-Project tests/CobolStrings.Core.Tests
    Build-Project tests/CobolStrings.OldestHost
    Invoke-Xunit core
    Invoke-Xunit no-intrinsics '--filter', 'FastPathTests|CompiledTextTests', '--environment', 'DOTNET_EnableHWIntrinsic=0'
    Invoke-PesterTests -Shell $PowerShell
    # That host has no PSResourceGet to make packages with.
    Invoke-PesterTests -Shell "$Root/artifacts/bin/CobolStrings.OldestHost/release/pwsh" -Arguments '-ExcludeTag', 'Build'
}

# Gives the exit code.
function Write-Counts([hashtable[]] $Runs) {
    $passed, $failed, $skipped = 'Passed', 'Failed', 'Skipped' | ForEach-Object { [int]($Runs.$_ | Measure-Object -Sum).Sum }
    Write-Host "$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
    [int]($failed -gt 0)
}

function Invoke-Linter {
    Push-Location -LiteralPath $Root
    try {
        Invoke-Checked dotnet 'tool', 'restore', '--verbosity', 'quiet'
        Invoke-Checked dotnet 'csharpier', 'check', '.'
    }
    finally {
        Pop-Location
    }

    # The analyzers and the style rules run in the compiler.
    Build-Project CobolStrings.slnx
}

function Invoke-Benchmarks([int] $Records) {
    Build-Project tests/CobolStrings.Benchmarks
    Invoke-PowerShell -File "$Root/tests/CobolStrings.Benchmarks/Compare-Peers.ps1" '-Records', $Records
    Invoke-PowerShell -File "$Root/tests/CobolStrings.Benchmarks/Compare-Constructs.ps1"
    Invoke-Checked dotnet (Get-Program CobolStrings.Benchmarks), "$Root/artifacts/benchmarks" | Select-String -Raw '^\|'
}

