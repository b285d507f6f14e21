param([Parameter(Mandatory)] [string] $Pester, [Parameter(Mandatory)] [string] $ResultPath, [string[]] $ExcludeTag = @())
$ErrorActionPreference = 'Stop'
Import-Module $Pester
$ErrorActionPreference = 'Continue'
$root = Split-Path $PSScriptRoot
Write-Host "PowerShell $($PSVersionTable.PSVersion)"
$run = Invoke-Pester -ExcludeTagFilter $ExcludeTag -Path "$root/tests/Cmdlets", "$root/docs/samples" -PassThru
@{
    Passed  = $run.PassedCount
    Failed  = [Math]::Max($run.FailedCount, [int]($run.Result -ne 'Passed' -or $run.PassedCount -eq 0))
    Skipped = $run.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
exit 0
