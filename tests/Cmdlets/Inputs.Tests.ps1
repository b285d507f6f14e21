BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $counting = 'TALLYING N FOR ALL "a"'
    $varying = '01 R. 05 N PIC 9. 05 T PIC XX OCCURS 0 TO 3 DEPENDING ON N. 05 Z PIC 99.'
}

Describe 'Piped input' {
    It 'keeps a running tally when text and bytes take turns' {
        ('aa', [byte[]](97, 97, 97), 'a' | Invoke-CobolInspect $counting -Accumulate).N | Should -Be 2, 5, 6
    }

    It 'is an object''s only property, and otherwise needs a name' {
        ([pscustomobject]@{ A = 'aa' } | Invoke-CobolInspect $counting).Tally | Should -Be 2
        { [pscustomobject]@{ A = 'aa'; B = 'a' } | Invoke-CobolInspect $counting } | Should -Throw '*-Property*A, B*'
        { [pscustomobject]@{ A = 'aa' } | Join-CobolString } | Should -Throw '*-Property*'
    }

    It 'goes on after a null or a list' {
        ($null, @(1, 2), 'a' | Invoke-CobolInspect $counting -ErrorVariable errors 2>$null).Tally | Should -Be 1
        Get-ErrorId $errors | Should -Be 'InvalidInput,InvalidInput'
    }

    It 'may be single bytes only for ConvertFrom-CobolRecord' {
        ([byte[]][char[]]'1ab07' | ConvertFrom-CobolRecord -Layout $varying).Z | Should -Be 7
        { 5 | ConvertFrom-CobolRecord -Layout $varying -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
        { [byte[]](97, 98) | Invoke-CobolInspect $counting } | Should -Throw '*comma before it*'
    }

    It 'may be results and bytes for Join-CobolString' {
        $parts = 'a,b' | Invoke-CobolUnstring -DelimitedBy ','
        $replaced = 'cc' | Invoke-CobolInspect 'REPLACING FIRST "c" BY "d"'
        $parts, $replaced, [byte[]]101 | Join-CobolString -Separator '-' -As Value | Should -BeExactly 'a-b-dc-e'
    }

    It 'is split into as many fields as it has parts' {
        $records = 'a,b,c', 'd,e' | Invoke-CobolUnstring -DelimitedBy ',' -As Record
        $records | ForEach-Object { "$($_.GetNames()) $($_.Part2)" } | Should -Be 'Part1 Part2 Part3 b', 'Part1 Part2 e'
    }

    It 'is edited into a field only if it is not edited already' {
        @{ D = '12/31' }, @{ D = '1231' } | ConvertTo-CobolRecord -Layout '01 R. 05 D PIC XX/XX.' | Should -BeExactly '12/31', '12/31'
    }

    It 'for a DBCS item must be double-byte text' {
        $japanese = @{ Layout = '01 R. 05 A PIC G(2) DISPLAY-1.'; Encoding = '932'; As = 'Bytes' }
        [Convert]::ToHexString((@{ A = "`u{3042}" } | ConvertTo-CobolRecord @japanese)) | Should -Be 82A08140
        { @{ A = 'a' } | ConvertTo-CobolRecord @japanese -ErrorAction Stop } | Should -Throw -ErrorId 'NotInCodePage,*'
    }

It 'that is one unsplit column points to -Delimiter' {
        { [pscustomobject]@{ 'N;Z' = '1;2' } | ConvertTo-CobolRecord -Layout $varying } | Should -Throw '*Import-Csv*-Delimiter*'
    }
}

Describe 'A record with a table of varying length' {
    BeforeEach { $record = '1ab07' | ConvertFrom-CobolRecord -Layout $varying }

    It 'moves what follows the table when its count is set' {
        $record.N = 2
        $record | ConvertTo-CobolRecord | Should -BeExactly '2ab  07'
        $record.N = 0
        $record | ConvertTo-CobolRecord | Should -BeExactly '007'
    }

    It 'takes no value past its count' {
        { $record.'T(2)' = 'x' } | Should -Throw '*Raise N first*'
        { @{ N = 1; 'T(2)' = 'x' } | ConvertTo-CobolRecord -Layout $varying -ErrorAction Stop } | Should -Throw -ErrorId 'OutOfRange,*'
    }

    It 'finds a field by an identifier with spaces or qualifiers' {
        $record['T (1)'], $record['Z OF R'] | Should -Be 'ab', 7
    }

    It 'checks a value that is set through its PSObject' {
        $record.psobject.Properties['Z'].Value = 5
        { $record.psobject.Properties['Z'].Value = 500 } | Should -Throw '*does not fit PIC 99*'
        $record.Z | Should -Be 5
    }
}

Describe 'An error says what to do' {
    BeforeEach { Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))) }
    AfterEach { Pop-Location }

    It 'for a table with too many fields' {
        { 'a' | ConvertFrom-CobolRecord -Layout '01 A. 05 T PIC X OCCURS 999999.' -ErrorAction Stop } | Should -Throw '*one PIC X item*'
    }

    It 'for a title line, which Test-CobolFile then skips' {
        Set-Content f 'NAME  QTY', 'ALPHA 001', 'BETA  002'
        $layout = '01 R. 05 NAME PIC X(6). 05 QTY PIC 999.'
        { Import-CobolRecord f -Layout $layout -ErrorAction Stop } | Should -Throw '*-Skip 1*'
        $found = (Test-CobolFile f -Layout $layout).Parameters
        (Import-CobolRecord f @found).QTY | Should -Be 1, 2
    }

It 'for a statement of another cmdlet' {
        { 'a' | Invoke-CobolUnstring "INSPECT S $counting" } | Should -Throw '*For INSPECT use Invoke-CobolInspect*'
    }

    It 'for <_> records that are to be counted in characters' -ForEach Fixed, Unframed {
        Set-Content f abc -NoNewline
        { Import-CobolRecord f -Layout '01 A PIC XXX.' -RecordFormat $_ -Encoding utf8 -WidthUnit Characters } | Should -Throw '*counted in bytes*'
    }

    It 'for <Line>, which is too precise for Parquet' -ForEach @(
        @{ Line = '1.25'; With = @{ Layout = '01 A PIC 9(4).'; LooseNumbers = $true } }
        @{ Line = '2024-01-31 10:00:00.1234567'; With = @{ Layout = '01 A PIC X(27).'; DateFormat = @{ A = 'yyyy-MM-dd HH:mm:ss.fffffff' } } }
    ) {
        Set-Content f $Line
        { Convert-CobolFile f out -As Parquet @With } | Should -Throw -ErrorId 'ValueDoesNotFit,*' -ExpectedMessage '*-As Csv*'
        'out' | Should -Not -Exist
    }
}
