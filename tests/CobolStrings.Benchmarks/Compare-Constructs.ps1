# Times each construct of Job/constructs.txt beside cobc, on one thread, and checks that the outputs are equal.
param([string] $Only = '.')
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../.build/Common.ps1"
if (-not (Get-Command cobc -ErrorAction Ignore)) { return Write-Warning 'cobc is not installed, so the constructs are left out.' }
Import-Module "$Root/CobolStrings.psd1"
$Records = 4000
$Turns = 40 * 25

function Get-Least([scriptblock] $Work, [int] $Rounds) {
    $times = foreach ($round in 1..$Rounds) {
        Remove-Item new.out -ErrorAction Ignore
        (Measure-Command $Work).TotalMilliseconds
    }
    ($times | Measure-Object -Minimum).Minimum
}

# Milliseconds for us and for cobc. The program keeps its storage from record to record, so the job resets it.
function Measure-Job([string] $Statements) {
    $job = "INITIALIZE RESULTS ROWS ALL TO VALUE THEN TO DEFAULT $Statements MOVE RESULTS TO ORDER-OUT"
    [regex]::Matches($job, '(?:"[^"]*"|[^\s"]| [*/-])+').Value | ForEach-Object { ' ' * 11 + $_ } | Set-Content job.cbl
    Invoke-Checked cobc '-x', '-O2', '-w', '-o', 'peer', "$PSScriptRoot/Job/peer.cob"
    $convert = { Convert-CobolFile orders.dat new.out -Layout order.cpy -StatementPath job.cbl -OutputRecord ORDER-OUT -ThrottleLimit 1 -WarningAction Ignore }
    # The two take turns, so that a change in the machine's load falls on both.
    $ours = $theirs = [double]::MaxValue
    foreach ($round in 1..3) {
        $theirs = [Math]::Min($theirs, (Get-Least { ./peer } 1))
        $ours = [Math]::Min($ours, (Get-Least $convert 2))
    }
    if ((Get-FileHash new.out).Hash -ne (Get-FileHash peer.out).Hash) { throw "The outputs differ for: $Statements" }
    $ours, $theirs
}

Push-Location (New-Item -ItemType Directory -Force "$Root/artifacts/construct-data")
try {
    Invoke-Checked dotnet (Get-Program CobolStrings.Benchmarks), 'orders', $Records, "$PWD/orders"
    Get-Content "$PSScriptRoot/Job/order.cpy", "$PSScriptRoot/Job/constructs.cpy" | Set-Content order.cpy
    $null = Measure-Job 'CONTINUE'
    $ourStart, $theirStart = Measure-Job 'CONTINUE'
    '| Construct, with its turn of a loop | Ours, ns | cobc -O2, ns | Times as fast |', '| --- | --- | --- | --- |'
    foreach ($line in (Get-Content "$PSScriptRoot/Job/constructs.txt") -notlike '#*' -match $Only) {
        $name, $statement = $line -split ' \| '
        $ours, $theirs = Measure-Job "PERFORM 40 TIMES PERFORM VARYING I FROM 1 BY 1 UNTIL I > 25 $(@($statement)[0]) END-PERFORM END-PERFORM"
        $ourEach, $theirEach = ($ours - $ourStart), ($theirs - $theirStart) | ForEach-Object { 1e6 * $_ / ($Records * $Turns) }
        [string]::Format([cultureinfo]::InvariantCulture, '| {0} | {1:0.0} | {2:0.0} | {3:0.0} |', $name, $ourEach, $theirEach, $theirEach / $ourEach)
    }
}
finally {
    Pop-Location
    Remove-Item "$Root/artifacts/construct-data" -Recurse
}
