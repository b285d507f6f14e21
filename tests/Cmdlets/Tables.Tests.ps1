BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $layout = '01 R. 05 A PIC X(5). 05 G. 10 N PIC 9. 10 E PIC 9V9 OCCURS 0 TO 2 DEPENDING ON N.'
}

Describe 'Convert-CobolFile -As' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid())))
        Set-Content in.txt 'a,b  115', 'c    0'
    }
    AfterEach { Pop-Location }

    It 'adds what the statements imply, and picks by -Property' {
        $null = Convert-CobolFile in.txt out.csv -Layout $layout -As Csv -Statement 'UNSTRING A DELIMITED BY "," INTO X Y' -Property Y, 'E*' -Where 'N > 0'
        Get-Content out.csv | Should -BeExactly '"Y","E(1)","E(2)"', '"b",1.5,'
    }

    It 'takes a delimiter and a style of names' {
        $null = Convert-CobolFile in.txt out.csv -Layout 'THE-TEXT X(5)', 'THE-COUNT 9' -As Csv -Delimiter ';' -NameStyle Pascal -Property THE-COUNT, TheText
        Get-Content out.csv -First 2 | Should -BeExactly '"TheCount";"TheText"', '1;"a,b"'
        { Convert-CobolFile in.txt other.csv -Layout $layout -As Csv -Delimiter . } | Should -Throw '*cannot be the -Delimiter*'
    }

    It 'keeps a row with -OnInvalid <Action>' -ForEach @{ Action = 'Null'; Row = '"d",' }, @{ Action = 'Text'; Row = '"d","x"' } {
        Add-Content in.txt 'd    x'
        $null = Convert-CobolFile in.txt out.csv -Layout 'A X(5)', 'N 9' -As Csv -OnInvalid $Action
        Get-Content out.csv -Last 1 | Should -BeExactly $Row
    }

    It 'says which column of a workbook is text' {
        Set-Content long.txt '1234567890123456', '0000000000000001'
        $null = Convert-CobolFile long.txt out.xlsx -Layout 'N 9(16)' -As Xlsx -WarningVariable said 3>$null
        "$said" | Should -BeLike '*column "N" is text*'
    }

    It 'compresses a <_> table that is named .gz' -ForEach 'Csv', 'JsonLines', 'Parquet' {
        $null = Convert-CobolFile in.txt plain -Layout $layout -As $_
        $null = Convert-CobolFile in.txt out.gz -Layout $layout -As $_
        $unpacked = [IO.MemoryStream]::new()
        [IO.Compression.GZipStream]::new([IO.MemoryStream]::new([IO.File]::ReadAllBytes("$PWD/out.gz")), [IO.Compression.CompressionMode]::Decompress).CopyTo($unpacked)
        $unpacked.ToArray() -join ',' | Should -Be ([IO.File]::ReadAllBytes("$PWD/plain") -join ',')
    }

    It 'is not needed for a warning that records named .gz are not compressed' {
        $null = Convert-CobolFile in.txt out.gz -Layout $layout -WarningVariable said 3>$null
        "$said" | Should -BeLike '*not compressed*'
    }

    It 'is asked for when <Name> would get something else' -ForEach @{ Name = 'o.csv'; With = @{} }, @{ Name = 'o.xlsx'; With = @{ As = 'Csv' } } {
        $null = Convert-CobolFile in.txt $Name -Layout $layout @With -WarningVariable said 3>$null
        "$said" | Should -BeLike '*has the extension of*-As*'
    }

    It 'names each table by a script block, and skips a piped folder' {
        Copy-Item in.txt two.txt
        $null = New-Item -ItemType Directory sub
        $results = Get-ChildItem | Convert-CobolFile -Destination { "sub/$($_.BaseName).csv" } -Layout $layout -As Csv -WarningVariable said 3>$null
        "$said" | Should -BeLike '*sub*is a folder*'
        $results | Out-String -Width 80 | Should -BeLike '*in.txt*two.txt*'
        $null = Convert-CobolFile *.txt { $_.BaseName + '.dat' } -Layout $layout
        (Get-ChildItem -Recurse -File -Exclude *.txt).Name | Sort-Object | Should -Be in.csv, in.dat, two.csv, two.dat
        { Convert-CobolFile *.txt { } -Layout $layout } | Should -Throw '*must give one path*'
        { 'in.txt' | Convert-CobolFile -Destination { "$($_.BaseName).csv" } -Layout $layout } | Should -Throw '*Get-ChildItem*'
        { Convert-CobolFile *.txt { 'same' } -Layout $layout } | Should -Throw
        'same' | Should -Not -Exist
    }

    It 'nests JSON' {
        $null = Convert-CobolFile in.txt out.jsonl -Layout $layout -As JsonLines -Nested
        Get-Content out.jsonl | Should -BeExactly '{"A":"a,b","G":{"N":1,"E":[1.5]}}', '{"A":"c","G":{"N":0,"E":[]}}'
    }

    It 'writes no <_> for a damaged number, unless the record is rejected' -ForEach 'Csv', 'JsonLines', 'Parquet', 'Xlsx' {
        Add-Content in.txt 'd    1x5'
        { Convert-CobolFile in.txt out -Layout $layout -As $_ } | Should -Throw -ErrorId 'NotNumeric,*'
        (Get-ChildItem -Force).Name | Should -Be in.txt
        (Convert-CobolFile in.txt out -Layout $layout -As $_ -RejectPath bad -WarningAction Ignore).Files | Should -Exist
        Get-Content bad | Should -BeExactly 'd    1x5'
    }

    It 'warns once of formulas, and changes none' {
        Set-Content in.txt '-12  0', '=1+1 0', '@x   0'
        $null = Convert-CobolFile in.txt out.csv -Layout $layout -As Csv -WarningVariable warnings -WarningAction SilentlyContinue
        @($warnings -match 'Xlsx').Count | Should -Be 1
        (Import-Csv out.csv).A | Should -BeExactly '-12', '=1+1', '@x'
    }

    It 'keeps its libraries from other modules' {
        $null = Convert-CobolFile in.txt out.parquet -Layout $layout -As Parquet
        [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.FullName -like 'Parquet,*' | Should -BeNullOrEmpty
        [AppDomain]::CurrentDomain.GetAssemblies().FullName -like 'Parquet,*' | Should -Not -BeNullOrEmpty
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'its own source'; With = @{ Destination = 'in.txt'; As = 'Csv'; Force = $true }; Id = 'InvalidArgument' }
        @{ Why = 'nested CSV'; With = @{ Destination = 'out'; As = 'Csv'; Nested = $true }; Id = 'InvalidArgument' }
        @{ Why = 'columns without a table'; With = @{ Destination = 'out.csv'; Property = 'A' }; Id = 'InvalidArgument' }
        @{ Why = 'an unknown column'; With = @{ Destination = 'out'; As = 'Csv'; Property = 'B' }; Id = 'UnknownName' }
    ) {
        { Convert-CobolFile in.txt -Layout $layout @With } | Should -Throw -ErrorId "$Id,*"
    }
}
