<#
.SYNOPSIS
Writes the tables of the code pages that .NET lacks. It needs ICU's uconv, and iconv.
.DESCRIPTION
src/CobolStrings.Core/Text/PageTable.cs describes the format.
#>
param([string] $Folder = "$PSScriptRoot/../src/CobolStrings.Core/Text/Tables")
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest

$mixed = 930, 933, 935, 937, 939, 1388, 1390, 1399
$single = 274, 275, 1112, 1122, 1123, 1153, 1154, 1155, 1156, 1157, 1158, 1160, 1164
# This byte has the same value in Unicode, and is no half of a pair.
$separator = "`u{1C}"
$bytes = [Text.Encoding]::Latin1

function Convert-Text([int] $Page, [byte[]] $Data, [switch] $ToPage) {
    $in, $out = (New-TemporaryFile).FullName, (New-TemporaryFile).FullName
    [IO.File]::WriteAllBytes($in, $Data)
    $from, $to = $ToPage ? ('UTF-8', "IBM-$Page") : ("IBM-$Page", 'UTF-8')
    if ($Page -in 274, 275) { iconv -c -f $from.Replace("M-", "M") -t $to.Replace("M-", "M") -o $out $in }
    else { uconv --callback skip -f $from -t $to -o $out $in }
    , [IO.File]::ReadAllBytes($out)
    Remove-Item -LiteralPath $in, $out
}

foreach ($page in $single + $mixed) {
    $reserved = $page -in $mixed ? (0x0E, 0x0F, 0x1C) : @(0x1C)
    $codes = @(0..255 | ForEach-Object { $_ -in $reserved ? '' : "$([char]$_)" })
    if ($page -in $mixed) {
        $codes += foreach ($lead in 0x40..0xFE) { foreach ($trail in 0x40..0xFE) { "`u{0E}$([char]$lead)$([char]$trail)`u{0F}" } }
    }
    $decoded = Convert-Text $page $bytes.GetBytes($codes -join $separator)
    $texts = [Text.Encoding]::UTF8.GetString($decoded).Split($separator)
    $again = $bytes.GetString((Convert-Text $page $decoded -ToPage)).Split($separator)
    if ($texts.Count -ne $codes.Count -or $again.Count -ne $codes.Count) { throw "Page $page lost a separator." }

    for ($i = 0; $i -lt $codes.Count; $i++) {
        $isOneWay = $texts[$i].Length -gt 0 -and -not $again[$i].Equals($codes[$i])
        if ($isOneWay) { $texts[$i] = "`u{FFFE}$($texts[$i])" }
    }
    $reserved | ForEach-Object { $texts[$_] = "$([char]$_)" }

    $file = [IO.File]::Create((Join-Path (New-Item -ItemType Directory -Force $Folder) "$page.gz"))
    $gzip = [IO.Compression.GZipStream]::new($file, [IO.Compression.CompressionLevel]::SmallestSize)
    $gzip.Write([Text.Encoding]::Unicode.GetBytes($texts -join "`u{FFFF}"))
    $gzip.Dispose()
}
