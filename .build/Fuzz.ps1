# Gives the inputs on which the target crashed or hung.
function Invoke-FuzzTarget([string] $Target, [double] $Minutes, [string] $Folder) {
    $work = (New-Item -ItemType Directory "$Folder/$Target").FullName
    Invoke-Checked dotnet (Get-Program CobolStrings.Fuzz), 'seed', $Target, $work
    $serve = (Get-Command dotnet).Source, "$Folder/instrumented/CobolStrings.Fuzz.dll", 'serve', $Target, $work
    $options = '-i', "$work/seeds", '-x', "$work/words.dict", '-o', "$work/out", '-t', 10000, '-m', 'none', '-G', 4096, '-V', [int](60 * $Minutes)
    Invoke-Checked afl-fuzz ($options + '--' + $serve) > "$work/log.txt"
    Write-Host "${Target}: $((Get-Content "$work/out/default/fuzzer_stats") -match '^(execs_done|corpus_found|edges_found|saved_)' -replace ' +:' -join ', ')"
    Get-ChildItem "$work/out/default/crashes", "$work/out/default/hangs" -Filter id*
}

function Invoke-Fuzzer([double] $Minutes, [string[]] $Targets) {
    if (-not (Get-Command afl-fuzz -ErrorAction Ignore)) { throw 'The Fuzz task needs AFL++. On Debian, install afl++.' }
    Build-Project tests/CobolStrings.Fuzz
    $folder = "$Root/artifacts/fuzz"
    Remove-Item -LiteralPath $folder -Recurse -Force -ErrorAction Ignore
    $built = Split-Path (Get-Program CobolStrings.Fuzz)
    Copy-Item -LiteralPath $built "$folder/instrumented" -Recurse
    Invoke-Checked dotnet (Get-Program CobolStrings.Fuzz), 'instrument', "$folder/instrumented/CobolStrings.Core.dll"

    # The program is .NET, which AFL++ cannot look into. The others spare it changes to the system's settings.
    $env:AFL_SKIP_BIN_CHECK = $env:AFL_NO_UI = $env:AFL_SKIP_CPUFREQ = $env:AFL_NO_AFFINITY = $env:AFL_FAST_CAL = '1'
    # Caches make the coverage of an input vary, so trimming it would only take time.
    $env:AFL_DISABLE_TRIM = '1'
    $findings = foreach ($target in $Targets) {
        Invoke-FuzzTarget $target $Minutes $folder | ForEach-Object { "dotnet $(Get-Program CobolStrings.Fuzz) replay $target '$_'" }
    }
    $findings
    if ($findings) { throw 'The fuzzer found the inputs above. Each line replays one.' }
}
