# Runs the module and its peers side by side, checks that their outputs are equal, and prints ratios. docs/performance.md has the method.
param([int] $Records = 2000000, [string] $Only = '.')
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../.build/Common.ps1"
. "$Root/.build/Module.ps1"
$manifest = "$Root/CobolStrings.psd1"
Import-Module $manifest, (Get-Program CobolStrings.Benchmarks)
$Records -= $Records % 10000
$copybook = "$PSScriptRoot/Job/order.cpy"
$job = @{ Layout = $copybook; StatementPath = "$PSScriptRoot/Job/plain.cbl"; OutputRecord = 'ORDER-OUT' }

function Get-Median([double[]] $Values) { ($Values | Sort-Object)[[Math]::Floor($Values.Count / 2)] }

function Measure-Once([scriptblock] $Work) {
    Remove-Item new.out -ErrorAction Ignore
    [GC]::Collect()
    (Measure-Command $Work).TotalMilliseconds
}

function Write-Row([string] $Name, [string] $Against, [double] $Ours, [double] $Peer, [double] $Ratio = $Ours / $Peer) {
    [string]::Format([cultureinfo]::InvariantCulture, '| {0} | {1} | {2:0} | {3:0} | {4:0.00#} |', $Name, $Against, $Ours, $Peer, $Ratio)
}

# The two take turns, so that a change in the machine's load falls on both. The first rounds only warm up.
function Compare-Time([string] $Name, [string] $Against, [scriptblock] $Ours, [scriptblock] $Peer, [int] $Rounds = 9) {
    $times = -2..$Rounds | ForEach-Object { , @((Measure-Once $Ours), (Measure-Once $Peer)) } | Select-Object -Last $Rounds
    Write-Row $Name $Against (Get-Median $times.ForEach({ $_[0] })) (Get-Median $times.ForEach({ $_[1] })) (Get-Median $times.ForEach({ $_[0] / $_[1] }))
}

function Assert-Same([string] $One, [string] $Other) {
    if ((Get-FileHash $One).Hash -ne (Get-FileHash $Other).Hash) { throw "$One and $Other differ." }
}

function Invoke-Fresh([string] $Script, [string] $Module = $manifest) {
    $env:BENCH_MANIFEST = $Module
    $env:BENCH_JOB = "$PSScriptRoot/Job"
    Invoke-Checked $PowerShell[0] (@($PowerShell | Select-Object -Skip 1) + '-NoProfile', '-Command', $Script)
}

function Compare-Files {
    $fixed = { Convert-CobolFile orders.dat new.out @job }
    $null = Convert-CobolFile orders.dat ours.out @job
    Compare-Time 'plain' 'a file copy' $fixed { [IO.File]::Copy("$PWD/orders.dat", "$PWD/new.out") }
    Compare-Time 'The same over an old file' 'a new file' { Convert-CobolFile orders.dat ours.out @job -Force } $fixed
    $null = Convert-CobolFile orders.dat orders.rdw -Layout $copybook -DestinationFormat Variable
    $kind = '$0 05 FILLER REDEFINES IN-NUMBER. 10 FILLER PIC X(7). 10 KIND PIC X.'
    $typed = Get-CobolLayout -Definition ((Get-Content $copybook -Raw) -replace 'IN-NUMBER .*', $kind) -SourceFormat Free
    $forms = @(
        @{ Name = 'in EBCDIC'; Read = @{ Path = 'orders.ebcdic'; Encoding = 37 } }
        @{ Name = 'as lines'; Read = @{ Path = 'orders.txt' } }
        @{ Name = 'with RDWs'; Read = @{ Path = 'orders.rdw'; RecordFormat = 'Variable' } }
        @{ Name = 'with three record types'; Read = @{ Path = 'orders.dat'; Layout = $typed; SelectBy = 'KIND'; Variant = @{ 1 = 'ORDER-IN'; 2 = 'ORDER-IN' }; DefaultVariant = 'ORDER-IN' } }
    )
    foreach ($form in $forms) {
        $read = $job.Clone()
        $form.Read.Keys | ForEach-Object { $read[$_] = $form.Read[$_] }
        Compare-Time "The same $($form.Name)" 'fixed ASCII' { Convert-CobolFile @read -Destination new.out } $fixed -Rounds 5
        $read.DestinationFormat = 'Fixed'
        $null = Convert-CobolFile @read -Destination other.out -DestinationEncoding latin1 -Force
        Assert-Same ours.out other.out
    }
    Compare-Time 'Ten times the records' 'a tenth' $fixed { Convert-CobolFile tenth.dat new.out @job }
    $peaks = 'orders.dat', 'tenth.dat' | ForEach-Object {
        $env:BENCH_FILE = $_
        Invoke-Fresh 'Import-Module $env:BENCH_MANIFEST; $null = Convert-CobolFile $env:BENCH_FILE other.out -Force -Layout "$env:BENCH_JOB/order.cpy" -StatementPath "$env:BENCH_JOB/plain.cbl" -ProgressAction Ignore; (Get-Process -Id $PID).PeakWorkingSet64 -shr 20'
    }
    Write-Row 'Ten times the records, peak MB' 'a tenth' $peaks[0] $peaks[1]
}

function Compare-Compiled([string] $Name) {
    Copy-Item "$PSScriptRoot/Job/$Name.cbl" job.cbl
    Invoke-Checked cobc '-x', '-O2', '-I', "$PSScriptRoot/Job", '-o', 'peer', "$PSScriptRoot/Job/peer.cob"
    $convert = 'Convert-CobolFile orders.dat new.out -Layout "$env:BENCH_JOB/order.cpy" -StatementPath job.cbl -OutputRecord ORDER-OUT -WarningAction Ignore -ProgressAction Ignore'
    $fresh = '$clock = [Diagnostics.Stopwatch]::StartNew(); Import-Module $env:BENCH_MANIFEST; $null = ' + $convert + '; $clock.ElapsedMilliseconds'
    $rounds = 1..5 | ForEach-Object {
        Remove-Item new.out, peer.out -ErrorAction Ignore
        $first = Invoke-Fresh $fresh
        Remove-Item new.out
        $packaged = Invoke-Fresh $fresh -Module "$PWD/package/CobolStrings.psd1"
        $peer = Measure-Once { ./peer }
        $warm = 1..7 | ForEach-Object { Measure-Once ([scriptblock]::Create($convert)) }
        Assert-Same new.out peer.out
        [pscustomobject]@{ First = $first; Packaged = $packaged; Peer = $peer; Warm = Get-Median $warm }
    }
    Write-Row "$Name, warm" 'cobc -O2' (Get-Median $rounds.Warm) (Get-Median $rounds.Peer)
    Write-Row "$Name, first run" 'cobc -O2' (Get-Median $rounds.First) (Get-Median $rounds.Peer)
    Write-Row "$Name, first run of the package" 'cobc -O2' (Get-Median $rounds.Packaged) (Get-Median $rounds.Peer)
}

function Compare-Jobs {
    if (-not (Get-Command cobc -ErrorAction Ignore)) { return Write-Warning 'cobc is not installed, so the compiled programs are left out.' }
    Copy-Module "$PWD/package"
    Copy-Portable "$PWD/package"
    'plain', 'pointers', 'loop', 'functions', 'characters', 'masking', 'tax' | ForEach-Object { Compare-Compiled $_ }
}

function New-WideFile([int] $Count) {
    $pictures = 'S9(7)V99 COMP-3', 'S9(9) COMP', 'S9(13)V9(4) COMP-3', '9(4) COMP'
    $layout = Get-CobolLayout -Definition ("01 WIDE.`n" + -join (1..120).ForEach({ "05 F$_ PIC $($pictures[$_ % 4]).`n" }))
    $digits, $units = (9, 9, 17, 4), (0.01d, 1, 0.0001d, 1)
    $random = [Random]::new(1)

    # Lengths and signs vary, since a processor would learn any pattern and flatter the code.
    function New-Number([int] $Kind) {
        $sign = $Kind -ne 3 -and $random.Next(4) -eq 0 ? -1 : 1
        $sign * $units[$Kind] * $random.NextInt64([Math]::Pow(10, $random.Next($digits[$Kind] + 1)))
    }
    1..500 | ForEach-Object { $record = @{}; 1..120 | ForEach-Object { $record["F$_"] = New-Number ($_ % 4) }; $record } |
        Export-CobolRecord some.dat -Layout $layout -Encoding 37
    $bytes = [IO.File]::ReadAllBytes("$PWD/some.dat")
    $file = [IO.File]::Create("$PWD/wide.dat")
    1..($Count / 500) | ForEach-Object { $file.Write($bytes) }
    $file.Dispose()
    @{ Path = 'wide.dat'; Layout = $layout; Encoding = 37 }
}

function Compare-Tables([string] $Name, [hashtable] $Read) {
    $formats = 'Csv', 'JsonLines', 'Parquet'
    $rounds = -1..7 | ForEach-Object {
        $times = @{ Piped = Measure-Once { Import-CobolRecord @Read | Export-Csv piped.csv } }
        foreach ($format in $formats) { $times[$format] = Measure-Once { Convert-CobolFile @Read -Destination new.out -As $format } }
        $times
    } | Select-Object -Last 7
    foreach ($format in $formats) {
        Write-Row "$Name as $format" 'piping to Export-Csv' (Get-Median $rounds.$format) (Get-Median $rounds.Piped)
    }
    Compare-Time "$Name as Csv" 'a file copy' { Convert-CobolFile @Read -Destination new.out -As Csv } { [IO.File]::Copy("$PWD/$($Read.Path)", "$PWD/new.out") } -Rounds 15
    $null = Convert-CobolFile @Read -Destination table.csv -As Csv -Force
    'piped', 'table' | ForEach-Object { Set-Content "$_.bare" (Get-Content "$_.csv" -Raw).Replace('"', '') }
    Assert-Same piped.bare table.bare
}

function Compare-Pipeline {
    $lines = [IO.File]::ReadAllLines("$PWD/tenth.txt")
    $least = { $lines | Measure-SmallObject }
    foreach ($case in
        @('Invoke-CobolInspect', 'TALLYING N FOR ALL ","', 'INSPECT IN-DATE REPLACING ALL "-" BY "/"'),
        @('Invoke-CobolUnstring', 'DELIMITED BY ";" INTO A B C D', 'UNSTRING IN-ADDRESS DELIMITED BY ";" INTO OUT-STREET OUT-TOWN OUT-POSTCODE OUT-COUNTRY'),
        @('Join-CobolString', 'A DELIMITED BY "," "!" DELIMITED BY SIZE INTO B', 'IN-NAME DELIMITED BY "," IN-DATE DELIMITED BY SIZE INTO OUT-NAME')) {
        Compare-Time $case[0] 'one small object each' { $lines | & $case[0] $case[1] } $least
        Compare-Time "$($case[0]) -Layout" 'one small object each' { $lines | & $case[0] $case[2] -Layout $copybook } $least
    }
    Import-CobolRecord tenth.dat -Layout $copybook | Export-Csv tenth.csv
    Compare-Time 'Import-CobolRecord' 'Import-Csv' { Import-CobolRecord tenth.dat -Layout $copybook } { Import-Csv tenth.csv } -Rounds 5
    Compare-Time 'Both to Export-Csv' 'Import-Csv' { Import-CobolRecord tenth.dat -Layout $copybook | Export-Csv a.csv } { Import-Csv tenth.csv | Export-Csv b.csv } -Rounds 5
    Assert-Same a.csv b.csv

    $line, $statement = $lines[0], 'INSPECT IN-NAME TALLYING N FOR ALL ","'
    Compare-Time '20,000 calls in a loop' 'an empty cmdlet' { foreach ($i in 1..20000) { $line | Invoke-CobolInspect $statement } } { foreach ($i in 1..20000) { $line | Measure-Nothing $statement } }
    Compare-Time 'The same with a copybook' 'an empty cmdlet' { foreach ($i in 1..20000) { $line | Invoke-CobolInspect $statement -Layout $copybook } } { foreach ($i in 1..20000) { $line | Measure-Nothing $statement -Layout $copybook } }
}

function Compare-Start {
    $first = '$clock = [Diagnostics.Stopwatch]::StartNew(); Import-Module $env:BENCH_MANIFEST; $null = (''a'' | Invoke-CobolInspect -TallyAll a).Tally; $clock.ElapsedMilliseconds'
    Write-Row 'Import-Module and a first result' 'starting PowerShell' (Get-Median (1..7).ForEach({ Invoke-Fresh $first })) (Get-Median (1..7).ForEach({ Measure-Once { Invoke-Fresh exit } }))
    $large, $small = 20000, 2000 | ForEach-Object { "01 R.`n" + -join (1..$_).ForEach({ "05 FIELD-$_ PIC X(5).`n" }) }
    Compare-Time 'A copybook of 20,000 items' '2,000 items' { (Get-CobolLayout -Definition $large).Fields.Count } { (Get-CobolLayout -Definition $small).Fields.Count }
}

# Programs of 100 statements, each with a record that has an 80 KB table. Two statements in five have a finding.
function New-CodeBase([string] $Folder, [int] $Programs, [int] $Statements) {
    $null = New-Item -ItemType Directory $Folder
    $entry = '01 R#. 05 S# PIC X(60). 05 A# PIC X(10). 05 B# PIC X(20). 05 Q# PIC 9(5). 05 P# PIC S9(4) COMP. 05 T# PIC X(80) OCCURS 1000.'
    $forms = 'INSPECT S# REPLACING ALL LOW-VALUES BY X"40".',
        'MOVE 1 TO P# STRING A# DELIMITED BY SPACE ", " B# DELIMITED BY SIZE INTO S# WITH POINTER P#.',
        'UNSTRING S# DELIMITED BY "," OR ";" INTO A# B# Q# TALLYING IN P#.',
        'INSPECT S# REPLACING ALL "a" BY "b" ALL "c" BY "d".',
        'STRING A# B# DELIMITED BY SIZE INTO T#(P#).'
    $data = (1..$Statements).ForEach({ $entry.Replace('#', $_) })
    $code = (1..$Statements).ForEach({ $forms[$_ % $forms.Count].Replace('#', $_) })
    (1..$Programs).ForEach({ Set-Content "$Folder/p$_.cbl" (@("PROGRAM-ID. P$_.", 'DATA DIVISION.') + $data + 'PROCEDURE DIVISION.' + $code) })
}

function Compare-Migration {
    $check = { param([string] $Folder) Get-CobolStatement $Folder | Test-CobolStatement -From Ibm -To GnuCobol -Summary }
    New-CodeBase base 50 100
    New-CodeBase large 1 700
    New-CodeBase small 1 70
    $fresh = "Import-Module `$env:BENCH_MANIFEST; (Measure-Command { & {$check} '$PWD/base' }).TotalMilliseconds; (Get-Process -Id `$PID).PeakWorkingSet64 / 1MB"
    $milliseconds, $megabytes = Invoke-Fresh $fresh
    Write-Row 'Checking 5,000 statements' 'a budget of 20 s' $milliseconds 20000
    Write-Row 'Its peak memory, in MB' 'a budget of 500' $megabytes 500
    Compare-Time 'Checking a program of 700 statements' '70 statements' { & $check large } { & $check small } -Rounds 3
}

Push-Location (New-Item -ItemType Directory -Force "$Root/artifacts/bench-data")
try {
    Invoke-Checked dotnet (Get-Program CobolStrings.Benchmarks), 'orders', $Records, "$PWD/orders"
    Invoke-Checked dotnet (Get-Program CobolStrings.Benchmarks), 'orders', ($Records / 10), "$PWD/tenth"
    '| Work | Against | Ours, ms | Theirs, ms | Ratio |', '| --- | --- | --- | --- | --- |'
    $parts = [ordered]@{
        Jobs      = { Compare-Jobs }
        Files     = { Compare-Files }
        Tables    = { Compare-Tables Orders @{ Path = 'tenth.ebcdic'; Layout = $copybook; Encoding = 37 } }
        Wide      = { Compare-Tables '120 packed and binary fields' (New-WideFile ($Records / 40)) }
        Pipeline  = { Compare-Pipeline }
        Start     = { Compare-Start }
        Migration = { Compare-Migration }
    }
    $parts.Keys -match $Only | ForEach-Object { & $parts[$_] }
}
finally {
    Pop-Location
    Remove-Item "$Root/artifacts/bench-data" -Recurse
}
