param([Parameter(Mandatory)] [string] $Pester, [Parameter(Mandatory)] [string] $ResultPath, [string[]] $ExcludeTag = @())
$ErrorActionPreference = 'Stop'
Import-Module $Pester
$ErrorActionPreference = 'Continue'
$root = Split-Path $PSScriptRoot
Write-Host "PowerShell $($PSVersionTable.PSVersion)"
$run = Invoke-Pester -Configuration @{
    Run          = @{ Path = "$root/tests/Cmdlets", "$root/docs/samples"; PassThru = $true }
    Filter       = @{ ExcludeTag = $ExcludeTag }
    # No test uses it, and Wine cannot make one.
    TestRegistry = @{ Enabled = $false }
}
@{
    Passed  = $run.PassedCount
    Failed  = [Math]::Max($run.FailedCount, [int]($run.Result -ne 'Passed' -or $run.PassedCount -eq 0))
    Skipped = $run.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
exit 0
