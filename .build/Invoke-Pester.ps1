param([Parameter(Mandatory)] [string] $Pester, [Parameter(Mandatory)] [string] $ResultPath)
$ErrorActionPreference = 'Stop'
Import-Module $Pester
$ErrorActionPreference = 'Continue'
$root = Split-Path $PSScriptRoot
$run = Invoke-Pester -Path "$root/tests/Cmdlets", "$root/docs/samples" -PassThru
@{
    Passed  = $run.PassedCount
    Failed  = [Math]::Max($run.FailedCount, [int]($run.Result -ne 'Passed' -or $run.PassedCount -eq 0))
    Skipped = $run.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
exit 0
