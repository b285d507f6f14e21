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
        "$warnings" | Should -BeLike '2 statements could not be run*unchecked*badges.cbl:9*missing most often are PERSON (2)*' }

    It 'account for every statement, and count one whose receiver may be in a missing member as unchecked' {
        $code = 'UNSTRING S DELIMITED BY "," INTO LOST.', 'INSPECT S REPLACING ALL X"40" BY "_".', 'INSPECT S REPLACING ALL "a" BY "b".'
        Set-Content p.cbl (@('PROGRAM-ID. P. DATA DIVISION. 01 S PIC X(9). COPY GONE. PROCEDURE DIVISION.') + $code)
        $summary = Get-CobolStatement p.cbl | Test-CobolStatement -From Ibm -To GnuCobol -Summary -WarningAction Stop -ReportPath 'my report.sarif'
        $summary.Statements, $summary.Clean, $summary.WithFindings, $summary.Unchecked | Should -Be 3, 1, 1, 1
        $summary.UncheckedReasons.Reason | Should -BeLike '*not found: GONE'
        $run = (Get-Content 'my report.sarif' -Raw | ConvertFrom-Json).runs[0]
        $run.results.ruleId, $run.results.level, $run.results.locations.physicalLocation.artifactLocation.uri | Should -Be CodePage, error, p.cbl
        $run.invocations.toolExecutionNotifications.locations.physicalLocation.region.startLine | Should -Be 2
    }

    It 'write no report over a source' {
        { Get-CobolStatement src -CopyPath copy | Test-CobolStatement -ReportPath copy/PERSON.cpy } | Should -Throw -ErrorId 'InvalidArgument,*'
    }

    It 'give a finding in a member once, with its programs' {
        Set-Content copy/SHARED.cpy 'INSPECT S REPLACING ALL X"40" BY "_".'
        'A', 'B' | ForEach-Object { Set-Content "$_.cbl" "PROGRAM-ID. $_. DATA DIVISION. 01 S PIC X(9). PROCEDURE DIVISION. COPY SHARED." }
        $found = Get-CobolStatement . -CopyPath copy
        $finding = $found | Test-CobolStatement -From Ibm -To GnuCobol
        @($finding).Count, "$($finding.Programs)" | Should -Be 1, 'A B'
        $found | Test-CobolStatement -From Ibm -To GnuCobol -ExcludeRule codepage | Should -BeNullOrEmpty
        { $found | Test-CobolStatement -ExcludeRule CodePages } | Should -Throw '*Did you mean CodePage*'
    }

    It 'give cases that catch trimming in place of delimiting' {
        $cases = Get-CobolStatement src/badges.cbl -CopyPath copy | Get-CobolTestCase
        $cases.Where({ ($_.Given['GIVEN-NAME'].TrimEnd() + ' ' + $_.Given['FAMILY-NAME'].TrimEnd()).PadRight(12, '*').Substring(0, 12) -cne $_.Expected.BADGE }) |
            Should -Not -BeNullOrEmpty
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

Describe 'In a migration check' {
    It 'a statement is unchecked if it fails on every input' {
        $statement = 'MOVE 0 TO N INSPECT S(N:2) REPLACING ALL "a" BY "b" ALL "b" BY "c"'
        $null = Test-CobolStatement $statement -Layout '01 S PIC X(3). 01 N PIC 9.' -From Ibm -To GnuCobol -WarningVariable said 3>$null
        "$said" | Should -BeLike '*1 statement could not be run, and is unchecked*'
    }

    It 'a phrase never matches behind a shorter one with the same delimiter' {
        $statement = 'INSPECT S REPLACING ALL "a" BY "b" AFTER "," ALL "ab" BY "cd" AFTER ","'
        (Test-CobolStatement $statement -Layout '01 S PIC X(9).' -From Ibm -To MicroFocus).Rule | Should -Be NeverMatches
    }

    It 'Tab completes a rule' {
        (TabExpansion2 'Test-CobolStatement -ExcludeRule PassP').CompletionMatches.CompletionText | Should -Be PassPerOperand
    }
}
