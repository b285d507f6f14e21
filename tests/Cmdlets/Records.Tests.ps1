BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    Push-Location $TestDrive
    $counted = '01 R. 05 NM PIC X(6). 05 QTY PIC 9(3).'
    function Save-Hex($Path, $Hex) { [IO.File]::WriteAllBytes("$PWD/$Path", [Convert]::FromHexString($Hex -replace ' ')) }
}
AfterAll { Pop-Location }

Describe 'Formats' {
    It 'have the names of job control' -ForEach @{ Name = 'F'; Size = 9 }, @{ Name = 'FB'; Size = 9 }, @{ Name = 'V'; Size = 13 }, @{ Name = 'VB'; Size = 17 } {
        @{ NM = 'a'; QTY = 1 } | Export-CobolRecord f -Layout $counted -RecordFormat $Name
        (Get-Item f).Length | Should -Be $Size
        (Import-CobolRecord f -Layout $counted -RecordFormat $Name).QTY | Should -Be 1
    }

    It 'refuse a wrong prefix' -ForEach @{ Prefix = @{ Sise = 2 } }, @{ Prefix = @{ Size = 2; Width = 4 } }, @{ Prefix = @{ Form = 'Big' } } {
        { Import-CobolRecord f -Layout $counted -Prefix $Prefix } | Should -Throw -ErrorId 'InvalidArgument,*'
    }

    It 'say what Auto chose' {
        Set-Content f 'ALPHA 001'
        "$(Import-CobolRecord f -Layout $counted -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] })" | Should -BeLike '*read as lines*'
    }

    It 'warn of what -Where drops from a file that is rewritten' {
        Set-Content f 'ALPHA 001', 'BETA  002'
        Import-CobolRecord f -Layout $counted -Where 'QTY = 2' | Export-CobolRecord f -WarningVariable said 3>$null
        "$said" | Should -BeLike '*-KeepSkipped*'
        Get-Content f | Should -BeExactly 'BETA  002'
    }
}

Describe 'A layout of columns' {
    It 'is taken by -Layout as <Kind>' -ForEach @(
        @{ Kind = 'widths'; Layout = [ordered]@{ Id = 4; Name = 6 } }
        @{ Kind = 'pictures'; Layout = [ordered]@{ Id = '9(4)'; Name = 'X(6)' } }
        @{ Kind = 'texts'; Layout = 'Id 9(4)', 'Name PIC X(6)' }
        @{ Kind = 'rows'; Layout = 'Name,Start,End', 'Name,5,10', 'Id,1,4' | ConvertFrom-Csv }
    ) {
        $record = '1234Bo' | ConvertFrom-CobolRecord -Layout $Layout
        $record.Id, $record.Name | Should -Be 1234, Bo
        @{ Id = 1234; Name = 'Al' } | Export-CobolRecord TestDrive:/full -Layout $Layout -NoTrim
        Get-Content TestDrive:/full | Should -BeExactly '1234Al    '
    }

    It 'is told how to write <Layout>' -ForEach @{ Layout = 'Id 9(4), Name X(6)' }, @{ Layout = 'Id 4', 'Name 6' }, @{ Layout = 4, 6 } {
        { '1' | ConvertFrom-CobolRecord -Layout $Layout } | Should -Throw "*'Id 9(4)', 'Name X(20)'*"
    }

    It 'comes from names and widths, or from rows' {
        (Get-CobolLayout -Column ([ordered]@{ Name = 4; Length = 6 })).Fields.Start | Should -Be 1, 5
        (Get-CobolLayout -Column @{ Name = 'a'; Start = 3; Length = 2 }).Fields.Name | Should -BeExactly FILLER, a
        { Get-CobolLayout -Column @{ a = 1; b = 2 } } | Should -Throw '*ordered*'
    }

    It 'works with statements, variants and objects' {
        $layout = Get-CobolLayout -Column ('Name,Length,Type', 'Full name,6', 'Net (EUR),5,Number' | ConvertFrom-Csv)
        'a,b     1.5 rest' | Invoke-CobolInspect 'INSPECT Full-name REPLACING ALL "," BY ";" ADD 1 TO Net-EUR' -Layout $layout -As Record |
            ConvertTo-CobolRecord | Should -BeExactly 'a;b     2.5 rest'
        ('a,b' | Invoke-CobolUnstring -Property 'Full name' -DelimitedBy ',' -Layout $layout).Tally | Should -Be 2
        [pscustomobject]@{ 'Full name' = 'Zoë'; 'Net (EUR)' = -2 } | Export-CobolRecord f -Layout $layout
        Get-Content f | Should -BeExactly 'Zoë      -2'
    }
}

Describe 'Dates' {
    BeforeAll { $read = @{ Layout = 'D 9(8)', 'TS X(19)'; DateFormat = @{ D = 'ddMMyyyy' } } }

    It 'are assigned as Get-Date gives them' {
        $record = '31012024' | ConvertFrom-CobolRecord @read
        $record.D = $record.D.AddDays(30)
        $record.TS = Get-Date '2024-02-03 04:05:06'
        $record | ConvertTo-CobolRecord @read | Should -BeExactly '010320242024-02-03 04:05:06'
    }

    It 'lose a part of a second only with a warning' {
        @{ TS = [datetime]'2024-02-03 04:05:06.7' } | ConvertTo-CobolRecord @read -WarningVariable said 3>$null | Should -BeLike '*04:05:06'
        "$said" | Should -BeLike '*fraction of a second*TS*'
    }

    It 'change their form through plain objects, and not as records' {
        $record = '31012024' | ConvertFrom-CobolRecord @read
        $other = @{ Layout = $read.Layout; DateFormat = @{ D = 'yyyyMMdd' } }
        { $record | ConvertTo-CobolRecord @other } | Should -Throw '*Select-Object*'
        $record | Select-Object * | ConvertTo-CobolRecord @other | Should -BeLike '20240131*'
    }

    It 'are not compared with ISO text by -Where' {
        { '31012024' | ConvertFrom-CobolRecord @read -Where 'D = "2024-01-31"' } | Should -Throw '*"31012024"*'
    }

    It 'get their year first in another layout only with a warning' {
        '31012024' | ConvertFrom-CobolRecord @read | ConvertTo-CobolRecord -Layout 'D 9(8)', 'TS X' -WarningVariable said 3>$null | Should -Be '20240131 '
        "$said" | Should -BeLike '*year first*'
    }

    It 'come from the heading Format, if that is a format for dates' {
        $columns = 'Name,Length,Format', 'A,6,yyMMdd', 'B,2,$CHAR2.', 'C,4,YYYY' | ConvertFrom-Csv
        $record = '240131ab2024' | ConvertFrom-CobolRecord -Layout $columns -WarningVariable said 3>$null
        $record.A, $record.B, $record.C | Should -Be ([datetime]'2024-01-31'), ab, 2024
        "$said" | Should -BeLike '*"C" is not read as dates*'
    }

    It 'are compared by value, but zeros are not nines' {
        Set-Content TestDrive:/a '31012024', '00000000'
        Set-Content TestDrive:/b '31012024', '99999999'
        Compare-CobolFile TestDrive:/a TestDrive:/b @read | ForEach-Object { "$($_.Key) $($_.Reference) $($_.Difference)" } | Should -Be '2 zeros nines'
    }
}

Describe 'Records in the pipeline' {
    It 'come from lines, and go back at full width' {
        $records = "title`r`nALPHA 001`n`nBETA  002", 'end' | ConvertFrom-CobolRecord -Layout $counted -Skip 1 -SkipLast 1
        $records[0].QTY++
        $records | ConvertTo-CobolRecord | Should -BeExactly 'ALPHA 002', 'BETA  002'
        @{ NM = 'Bo' } | ConvertTo-CobolRecord -Layout '01 R. 05 NM PIC X(4).' | Should -BeExactly 'Bo  '
    }

    It 'come from bytes, and go back as bytes' {
        $bytes = [byte[]](0xC1, 0x12, 0x3D)
        $record = ConvertFrom-CobolRecord $bytes -Layout '01 R. 05 K PIC X. 05 P PIC S999 COMP-3.' -Encoding 37
        $record.K, $record.P | Should -BeExactly A, -123
        $record | ConvertTo-CobolRecord | Should -BeOfType ([byte[]])
        ($record | ConvertTo-CobolRecord) -join ',' | Should -Be ($bytes -join ',')
        ($bytes + $bytes | ConvertFrom-CobolRecord -Layout '01 R. 05 K PIC X. 05 P PIC S999 COMP-3.' -Encoding 37).P | Should -Be -123, -123
    }

    It 'report a bad one and go on' {
        $records = 'ALPHA 001 too long', 'BETA  002' | ConvertFrom-CobolRecord -Layout $counted -ErrorVariable faults 2>$null
        $records.NM, (Get-ErrorId $faults) | Should -BeExactly BETA, RecordTooLong
    }
}

Describe 'Test-CobolFile' {
    It 'gives all that a later call needs, which may still name its layout' {
        $found = (Test-CobolFile "$Samples/accounts.dat" -Layout "$Samples/account.cpy").Parameters
        (Import-CobolRecord "$Samples/accounts.dat" @found).VISITS | Should -Be 12, 3, 140
        (Import-CobolRecord "$Samples/accounts.dat" -Layout 'K X(8)' @found -RecordLength 36)[0].K | Should -Be AC-10001
    }

    It 'gives parameters to splat, with those that were stated' {
        Save-Hex f ('0009 C1D3D7C8C140 40F0F1' * 40)
        $report = Test-CobolFile f -Layout $counted -LooseNumbers
        $found = $report.Parameters
        $report.IsValid, $report.IsEncodingGuessed | Should -Be $true, $true
        (Import-CobolRecord f -Layout $counted @found | Measure-Object QTY -Sum).Sum | Should -Be 40
    }

    It 'reports a stated format that is wrong, and gives the right one' {
        $report = Test-CobolFile f -Layout $counted -LooseNumbers -RecordFormat Variable
        $report.IsValid, $report.Parameters.RecordFormat, $report.Parameters.Prefix.Size | Should -Be $false, $null, 2
    }

    It 'draws the text of a damaged record over its hex' {
        Set-Content f 'ALPHA 001', "BE`e[  0x2"
        Test-CobolFile f -Layout $counted | Out-String | Should -Match '(?s)2 problems.*BE\.\[  0x2\s+441522373\s+25BB00082\r?\n {10}\^\^\^'
    }
}

Describe 'A file that 1.1.0 wrote by a table of columns' {
    It 'opens as text without the heading Format' {
        $columns = [pscustomobject]@{ Name = 'D'; Length = 8; Format = 'yyyyMMdd' }
        ('20240131' | ConvertFrom-CobolRecord -Layout ($columns | Select-Object -ExcludeProperty Format)).D | Should -BeExactly '20240131'
    }

    It 'opens without the heading that was ignored' {
        Set-Content TestDrive:/old.txt '  1250'
        $columns = [pscustomobject]@{ Name = 'N'; Length = 6; Type = 'Number'; Scale = 2 }
        $layout = Get-CobolLayout -Column ($columns | Select-Object -ExcludeProperty Scale)
        (Import-CobolRecord TestDrive:/old.txt -Layout $layout).N | Should -Be 1250
    }

    It 'opens as it is where a number has a point' {
        Set-Content TestDrive:/old.txt ' 12.50'
        $layout = Get-CobolLayout -Column ([pscustomobject]@{ Name = 'N'; Length = 6; Type = 'Number'; Decimals = 2 })
        (Import-CobolRecord TestDrive:/old.txt -Layout $layout).N | Should -Be 12.5
    }
}
