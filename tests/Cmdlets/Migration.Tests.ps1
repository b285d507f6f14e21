BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The migration cmdlets' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid())))
        Copy-Item "$Samples/src", "$Samples/copy" . -Recurse
    }
    AfterEach { Pop-Location }

    It 'go on past a bad file, and past what is no program' {
        [IO.File]::WriteAllBytes("$PWD/src/a.cbl", [byte[]](0xFF, 0xFE, 0x00, 0xD8))
        Set-Content src/notes.txt 'STRING A INTO B'
        $found = Get-CobolStatement . -Recurse -CopyPath copy -ErrorVariable errors -ErrorAction SilentlyContinue
        $found.Paragraph | Should -Be MAKE-BADGE, SPLIT-NAME, SHORTEN-STREET
        Get-ErrorId $errors | Should -Be EncodingMismatch
        @(Get-Item src, src/labels.cbl | Get-CobolStatement -ErrorAction Ignore).Count | Should -Be 3
    }

    It 'give a finding that replays' {
        $statement = (Get-CobolStatement src/labels.cbl -CopyPath copy)[1]
        $finding = $statement | Test-CobolStatement -From Ibm -To GnuCobol
        $finding.Kind, $finding.Line, $finding.Evidence | Should -Be Differs, 12, Observed
        $values = 'Ibm', 'GnuCobol' | ForEach-Object { Invoke-CobolInspect $statement.Statement -Layout $statement.Layout -Variable $finding.Variable -Dialect $_ }
        $values.Value.Trim() | Should -BeExactly BROAD, BRD
    }

    It 'say which statements they could not run' {
        $null = Get-CobolStatement src | Test-CobolStatement -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '2 statements could not be run*badges.cbl:9*'
    }

    It 'report losses only when asked' {
        $split = @{ Statement = 'UNSTRING S DELIMITED BY "," INTO A'; Layout = '01 S PIC X(5). 01 A PIC XX.' }
        Test-CobolStatement @split | Should -BeNullOrEmpty
        $result = Invoke-CobolUnstring @split -Variable (Test-CobolStatement @split -Kind Loses).Variable
        $result.Overflow -or $result.Truncated | Should -BeTrue
    }

    It 'give cases that replay after JSON, with tables, pointers and no layout' -ForEach @(
        @{ Statement = 'UNSTRING T(I) DELIMITED BY ALL D INTO A V POINTER P'; Options = @{ Layout = '01 G. 05 T PIC X(9) OCCURS 4. 01 I PIC 9. 01 D PIC X VALUE ";". 01 A PIC XXX. 01 V PIC 9V9. 01 P PIC 99.' } }
        @{ Statement = 'UNSTRING S DELIMITED BY "," INTO A B'; Options = @{} }
    ) {
        $cases = Get-CobolTestCase $Statement @Options | ConvertTo-Json | ConvertFrom-Json -AsHashtable
        $cases.Overflow | Sort-Object -Unique | Should -Be $false, $true
        foreach ($case in $cases) {
            $result = Invoke-CobolUnstring $Statement @Options -Variable $case.Given
            $case.Expected.Keys | ForEach-Object { $result.Fields.$_ | Should -BeExactly $case.Expected[$_] }
            $result.Overflow | Should -Be $case.Overflow
        }
    }

    It 'compare files across code pages, without the excluded fields' {
        $read = @{ Path = "$Samples/accounts.dat"; Layout = "$Samples/account.cpy"; Encoding = 37 }
        $null = Convert-CobolFile @read -Destination new.dat -DestinationEncoding latin1 -Statement 'ADD 1 TO VISITS' -WarningAction Ignore
        (Compare-CobolFile @read -DifferencePath new.dat -DifferenceEncoding latin1).Difference | Should -Be 13, 4, 141
        Compare-CobolFile @read -DifferencePath new.dat -DifferenceEncoding latin1 -ExcludeProperty VIS* | Should -BeNullOrEmpty
        { Compare-CobolFile @read -DifferencePath new.dat -Key NOPE } | Should -Throw -ErrorId 'UnknownName,*'
    }
}
