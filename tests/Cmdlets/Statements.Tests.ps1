BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The cases' {
    It 'in <_>.jsonl pass through the cmdlets' -ForEach manuals, edges, random, dialects {
        $cmdlets = @{ INSPECT = 'Invoke-CobolInspect'; UNSTRING = 'Invoke-CobolUnstring'; STRING = 'Join-CobolString' }
        $cases = Get-Content "$Root/tests/cases/$_.jsonl" -Encoding utf8 | ConvertFrom-Json -AsHashtable
        $passed = foreach ($case in $cases) {
            $verb = [regex]::Matches($case.statement.ToUpperInvariant(), '(?<![\w-])(INSPECT|UNSTRING|STRING) ')[-1].Value.Trim()
            try {
                $result = & $cmdlets[$verb] $case.statement -Layout $case.layout -Variable $case.given -Dialect ($case.dialect ?? 'Default') -ca:([bool]$case.restartForClauses) -WarningAction Ignore
                $wrong = $case.expect.GetEnumerator() | Where-Object { $_.Value -cne ($_.Value -is [string] ? $result.GetText($_.Key) : $result.GetValue($_.Key)) }
                if (-not $wrong -and $result.Overflow -eq $case.overflow) { $case.id }
            }
            catch { if ((Get-ErrorId $_) -eq $case.error) { $case.id } }
        }
        $passed | Should -Be $cases.id
    }
}

Describe 'A first guess' {
    It 'is warned once of an overflow that -As <_> hides' -ForEach Value, Record {
        $null = 'a b   ', 'a b c', 'd e f' | Invoke-CobolUnstring -DelimitedBy ' ' -Into A, B -As $_ -WarningVariable said 3>$null
        "$said" | Should -BeLike 'Overflow in record 2: "c" was left over*'
        $said.Count | Should -Be 1
        $null = 'a b c' | Invoke-CobolUnstring -DelimitedBy ' ' -Into A, B -As $_ -OverflowAction Continue -WarningVariable said
        $said | Should -BeNullOrEmpty
    }

    It 'finds an item on the result, unless a member has its name' {
        $results = 'b-2-x', 'a-1-y' | Invoke-CobolUnstring -DelimitedBy - -Into L, 'Count 9', Tally
        $results[0].L, $results[0].Count, $results[0].Tally, $results[0].None | Should -Be b, 2, 3, $null
        ($results | Sort-Object L | Select-Object L).L | Should -Be a, b
        $results[0] | Add-Member L own
        $results[0].L | Should -Be own
    }

    It 'joins into -Name <Name>' -ForEach @{ Name = 'NEW' }, @{ Name = 'C' }, @{ Name = 'A' } {
        $record = 'a    b    xxxxx' | ConvertFrom-CobolRecord -Layout '01 R. 05 A PIC X(5). 05 B PIC X(5). 05 C PIC X(5).'
        ($record | Join-CobolString -Property B, A -DelimitedBy ' ' -Name $Name -As Record).$Name | Should -BeExactly ba
    }

    It 'is warned that a field is joined with its padding' {
        $record = 'a  b  ' | ConvertFrom-CobolRecord -Layout 'A X(3)', 'B X(3)'
        $record | Join-CobolString -Property A, B -Separator - -As Value -WarningVariable said 3>$null | Should -BeExactly 'a  -b  '
        "$said" | Should -BeLike '*spaces at its end*'
        $record | Select-Object * | Join-CobolString -Property A, B -Separator - -As Value -WarningVariable said | Should -BeExactly 'a-b'
        $said | Should -BeNullOrEmpty
    }

    It 'is warned of -Into <Into>: <Count>' -ForEach @{ Into = 'FullName'; Count = 1 }, @{ Into = 'OUT X(9)'; Count = 1 }, @{ Into = 'xxxx'; Count = 0 }, @{ Into = '****'; Count = 0 } {
        $null = 'a' | Join-CobolString -Into $Into -WarningVariable said 3>$null
        $said.Count | Should -Be $Count
    }

    It 'of a stray <Text> gets advice for its own verb' -ForEach @{ Text = ',' }, @{ Text = '-' } {
        { 'a' | Invoke-CobolUnstring $Text } | Should -Throw '*-DelimitedBy*'
        { 'a' | Join-CobolString $Text } | Should -Throw '*-Separator*'
        { 'a' | Invoke-CobolInspect $Text } | Should -Throw '*-TallyAll*'
    }
}

Describe 'The plain forms' {
    It 'give <Expected>' -ForEach @(
        @{ Expected = '0042'; Run = { '  42' | Invoke-CobolInspect -ReplaceLeading ' ' -By '0' -As Value } }
        @{ Expected = 'x-y+c'; Run = { 'a-b+c' | Invoke-CobolInspect -ReplaceAll a, b -By x, y -As Value } }
        @{ Expected = 'a(**)b'; Run = { 'a(xy)b' | Invoke-CobolInspect -ReplaceCharacters -By '*' -After '(' -Before ')' -As Value } }
        @{ Expected = "' BY '"; Run = { '" BY "' | Invoke-CobolInspect -Convert '"' -To "'" -As Value } }
        @{ Expected = '2 1xx'; Run = { '100' | Invoke-CobolInspect -TallyTrailing 0 -ReplaceTrailing 0 -By x | ForEach-Object { "$($_.Tally) $($_.Value)" } } }
        @{ Expected = 'a||b'; Run = { ('a,,b' | Invoke-CobolUnstring -DelimitedBy ',' -As Value) -join '|' } }
        @{ Expected = 'b|c'; Run = { ('a,b;;c' | Invoke-CobolUnstring -DelimitedBy ',', ';' -All -Pointer 3 -As Value) -join '|' } }
        @{ Expected = 'ab|12'; Run = { ('ab012' | Invoke-CobolUnstring -Into 'A XX', 'N 9(3)' -As Value) -join '|' } }
        @{ Expected = 'JANE D True'; Run = { 'JANE  ', 'DOE   ' | Join-CobolString -DelimitedBy ' ' -Separator ' ' -Length 6 | ForEach-Object { "$($_.Value) $($_.Overflow)" } } }
        @{ Expected = 'ab False'; Run = { 'ab', '' | Join-CobolString -Length 2 | ForEach-Object { "$($_.Value) $($_.Overflow)" } } }
        @{ Expected = '.ab..'; Run = { 'a', 'b' | Join-CobolString -Into '.....' -Pointer 2 -As Value } }
        @{ Expected = '2-x'; Run = { [pscustomobject]@{ 'A b' = 'x'; N = 2 } | Join-CobolString -Property N, 'A b' -Separator '-' -As Value } }
    ) { & $Run | Should -BeExactly $Expected }

    It 'refuse parameters that do not go together' {
        { 'a' | Invoke-CobolInspect -ReplaceAll a } | Should -Throw -ErrorId 'InvalidArgument,*'
        { 'a' | Invoke-CobolInspect -TallyAll a -TallyLeading b } | Should -Throw -ErrorId 'InvalidArgument,*'
        { 'a' | Invoke-CobolUnstring -DelimitedBy ',' -Into A, a } | Should -Throw -ErrorId 'InvalidArgument,*'
    }
}

Describe 'Input' {
    It 'may be bytes in a code page' {
        $result = , [byte[]](0xC1, 0x6B, 0xC2) | Invoke-CobolInspect 'REPLACING ALL X"6B" BY SPACE' -Encoding IBM037
        $result.Value | Should -BeExactly 'A B'
        $result.GetBytes() | Should -Be 0xC1, 0x40, 0xC2
    }

    It 'may be any object, whose other properties come through as they were' {
        $record = [pscustomobject]@{ Name = 'a-b'; When = [datetime]'2020-01-02' } | Invoke-CobolInspect 'INSPECT NAME REPLACING ALL "-" BY "+"' -As Record
        $record.Name | Should -BeExactly 'a+b'
        $record.When | Should -BeOfType datetime
    }

    It 'may be an earlier result, with all its items' {
        Get-Content "$Samples/customers.txt" -TotalCount 1 |
            Invoke-CobolUnstring 'UNSTRING CUST-ADDRESS DELIMITED BY ";" INTO STREET CITY' -Layout "$Samples/customer.cpy" |
            Join-CobolString 'CUST-ID CITY DELIMITED BY SPACE INTO TAG' -Layout '01 TAG PIC X(10).' -As Value | Should -BeExactly '0001LEEDS '
    }

    It 'fills the record that -RecordName names' {
        'ab' | Invoke-CobolInspect 'INSPECT S REPLACING ALL K BY "x"' -Layout '01 S PIC XXX VALUE "cab".', '01 K PIC X.', '01 B REDEFINES K PIC XX.' -RecordName B -As Value | Should -BeExactly 'cxb'
    }

    It 'starts afresh unless -Accumulate is given, and a bad record then counts for nothing' {
        $statement = 'INSPECT S TALLYING N FOR ALL "1" MOVE S TO D'
        ('11', '1' | Invoke-CobolInspect $statement -Layout '01 S PIC XX. 01 D PIC 99.' -Variable @{ N = 8 }).Tallies.N | Should -Be 10, 9
        ('11', '1x', '1' | Invoke-CobolInspect $statement -Layout '01 S PIC XX. 01 D PIC 99.' -Accumulate -ErrorAction Ignore).Tallies.N | Should -Be 2, 3
    }

    It 'streams' {
        $order = [Collections.Generic.List[string]]::new()
        1..2 | ForEach-Object { $order.Add("in$_"); "$_" } | Invoke-CobolInspect -TallyCharacters | ForEach-Object { $order.Add("out$_") }
        $order | Should -Be in1, out1, in2, out2
    }

    It 'sees a copybook that has changed between calls' {
        3, 4 | ForEach-Object {
            Set-Content TestDrive:/s.cpy "01 S PIC X($_)."
            ('a' | Invoke-CobolInspect -TallyCharacters -Layout TestDrive:/s.cpy).Tally
        } | Should -Be 3, 4
    }

    It 'can run in parallel, where records read even without the module' {
        $manifest = "$Root/CobolStrings.psd1"
        $records = Import-CobolRecord "$Samples/customers.txt" -Layout "$Samples/customer.cpy"
        $records[0].'CUST-ID' | Should -Be 1
        $records | ForEach-Object -Parallel { $_.'CUST-ID' } | Sort-Object | Should -Be 1, 2, 3
        1..8 | ForEach-Object -Parallel { Import-Module $using:manifest; ('a' * $_ | Invoke-CobolInspect -TallyAll a).Tally } | Sort-Object | Should -Be (1..8)
    }
}

Describe 'Errors' {
    It 'in a statement or layout come before any input is read: <Id>' -ForEach @(
        @{ Id = 'SyntaxError'; Arguments = @{ Statement = 'TALLYING N FOR' } }
        @{ Id = 'SizeMismatch'; Arguments = @{ Statement = 'REPLACING ALL "&" BY "and"' } }
        @{ Id = 'NotInDialect'; Arguments = @{ TallyTrailing = '0'; Dialect = 'Ibm' } }
        @{ Id = 'FileNotFound'; Arguments = @{ TallyAll = 'a'; Layout = 'no such file.cpy' } }
        @{ Id = 'InvalidLayout'; Arguments = @{ TallyAll = 'a'; Layout = '01 A.' } }
    ) {
        $read = [Collections.Generic.List[int]]::new()
        { 1 | ForEach-Object { $read.Add($_); 'a' } | Invoke-CobolInspect @Arguments } | Should -Throw -ErrorId "$Id,*"
        $read.Count | Should -Be 0
    }

    It 'in a record name it and its field, and the rest go on' {
        $results = '1', 'x', '3' | Invoke-CobolUnstring -DelimitedBy ',' -Into 'N 9' -ErrorVariable faults -ErrorAction SilentlyContinue
        $results.Fields.N | Should -Be 1, 3
        Get-ErrorId $faults | Should -Be NotNumeric
        "$($faults[0])" | Should -BeLike 'Record 2, field N: *'
        $faults[0].TargetObject | Should -Be x
    }

    It 'follow -OverflowAction' {
        ('a,b' | Invoke-CobolUnstring -DelimitedBy ',' -Into A -OverflowAction Warn -WarningVariable warnings -WarningAction SilentlyContinue).Overflow | Should -BeTrue
        $warnings.Count | Should -Be 1
        { 'a,b' | Invoke-CobolUnstring -DelimitedBy ',' -Into A -OverflowAction Error -ErrorAction Stop } | Should -Throw -ErrorId 'Overflow,*'
    }

    It 'warn once of a cut that -As would hide, and of overlap' {
        'abc', 'def' | Invoke-CobolUnstring -DelimitedBy ',' -Into 'A X' -As Value -WarningVariable cut -WarningAction SilentlyContinue | Out-Null
        'ab', 'cd' | Invoke-CobolInspect 'INSPECT S REPLACING ALL S(1:1) BY "x"' -Layout '01 S PIC XX.' -WarningVariable overlap -WarningAction SilentlyContinue | Out-Null
        $cut.Count, $overlap.Count | Should -Be 1, 1
    }
}

Describe 'Results' {
    BeforeAll { $result = "a`e ,42" | Invoke-CobolUnstring -DelimitedBy ',' -Into 'A X(4)', 'N 9(3)' }

    It 'cannot be changed' {
        { $result.Fields.A = 'x' } | Should -Throw
        $result.Value[0] = 'x'
        $result.Value[0] | Should -BeExactly "a`e  "
    }

    It 'show padding, and no control character, through <_>' -ForEach Format-Table, Format-List {
        $shown = $result | & $_ | Out-String -Width 80
        $shown | Should -BeLike '*"a\x1B  "*'
        $shown | Should -Not -BeLike "*a`e*"
    }

    It 'survive Export-Clixml and ConvertTo-Json' {
        $result | Export-Clixml TestDrive:/r.xml
        (Import-Clixml TestDrive:/r.xml), ($result | ConvertTo-Json | ConvertFrom-Json) | ForEach-Object { $_.Fields.N, $_.Parts[0].Count, $_.Pointer } | Should -Be 42, 3, 7, 42, 3, 7
    }
}

Describe 'Compare-CobolDialect' {
    It 'gives one row for each outcome or refusal' {
        $rows = 'A0' | Compare-CobolDialect 'TALLYING N FOR TRAILING "0" M FOR ALL "0"'
        $rows | ForEach-Object { "$($_.Dialects)=$($_.Error)$($_.Fields.M)" } |
            Should -Be 'Default IsCobol GnuCobol=0', 'Ibm NonStop=NotInDialect', 'MicroFocus AcuCobol=NotInDialect', 'IsCobol -ca=1'
        $rows[0].Evidence, $rows[3].Evidence | Should -Be 'Documented: Default, IsCobol; Observed: GnuCobol', 'Assumed'
    }

    It 'shows only the records on which dialects part' {
        ('CAT', 'CART', 'ART' | Compare-CobolDialect 'REPLACING ALL "AR" BY "12" ALL "CA" BY "34"' -DifferencesOnly).InputObject | Should -Be CART, CART
    }
}
