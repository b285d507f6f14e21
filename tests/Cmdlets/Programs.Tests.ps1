BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    Push-Location $TestDrive
    function Save-Program([string] $Path, [string[]] $Data, [string] $Name = 'P') {
        Add-Content $Path ('IDENTIFICATION DIVISION.', "PROGRAM-ID. $Name.", 'DATA DIVISION.' + $Data + 'PROCEDURE DIVISION.', "END PROGRAM $Name.")
    }
    $send = 'STRING "abcdef" DELIMITED BY SIZE INTO B'
}
AfterAll { Pop-Location }

Describe 'A program as the layout' {
    It 'finds members in -CopyPath, and sees one that appears later' {
        Save-Program p.cbl 'COPY ROW.'
        $null = New-Item -ItemType Directory lib
        (Join-CobolString $send -Layout p.cbl -CopyPath lib -WarningVariable said 3>$null).Value | Should -BeExactly abcdef
        "$said" | Should -Match 'read without ROW.*B is treated as a new item'
        Set-Content lib/ROW.cpy '01 B PIC X(4).'
        (Join-CobolString $send -Layout p.cbl -CopyPath lib -WarningVariable said).Value | Should -BeExactly abcd
        $said | Should -BeNullOrEmpty
    }

    It 'takes the first of several programs, or the one named' {
        Save-Program two.cbl '01 B PIC XX.'
        Save-Program two.cbl '01 B PIC XXX.' Q
        (Get-CobolLayout two.cbl -WarningVariable said 3>$null).Length | Should -Be 2
        "$said" | Should -Match 'For Q'
        (Get-CobolLayout two.cbl -Program Q).Length | Should -Be 3
    }
}

Describe 'With no layout' {
    It 'takes a list as a table' {
        (Join-CobolString 'STRING T(I) T(1) INTO B' -Variable @{ T = 'x', 'y'; I = 2 }).Value | Should -BeExactly yx
        { Join-CobolString 'STRING T(I) INTO B' -Variable @{ T = 'x', 'y'; I = 3 } } | Should -Throw -ErrorId 'OutOfRange,*'
    }

    It 'implies subscripted and qualified names' {
        $result = 'a,b,c' | Invoke-CobolUnstring 'UNSTRING S OF G DELIMITED BY "," INTO T(2) A OF X A OF Y'
        $result.GetText('T(2)'), $result.GetText('A OF X'), $result.GetText('A OF Y') | Should -BeExactly a, b, c
    }

    It 'fills an implied table in a loop' {
        $text = 'MOVE 1 TO P PERFORM UNTIL P > LENGTH OF S ADD 1 TO N UNSTRING S DELIMITED "," INTO T(N) POINTER P END-PERFORM'
        $result = 'a,bb,c' | Invoke-CobolUnstring $text
        $result.Fields.N, $result.GetText('T(2)') | Should -BeExactly 3, bb
    }
}

Describe 'Positions as bytes' {
    It 'counts the bytes of -Encoding under -WidthUnit Bytes' {
        $result = Join-CobolString 'STRING "東京" "!" INTO B' -Layout '01 B PIC X(6).' -Encoding utf-8 -WidthUnit Bytes
        $result.Value, $result.Overflow | Should -BeExactly '東京', $true
    }

    It 'measures a literal in bytes on byte input' {
        $result = Invoke-CobolInspect 'REPLACING ALL "  " BY "　"' -InputObject ([byte[]](97, 32, 32)) -Encoding 932
        $result.GetBytes() | Should -Be 97, 0x81, 0x40
    }
}

Describe 'DISPLAY' {
    It 'writes to the information stream' {
        $null = 'a,b' | Invoke-CobolInspect 'TALLYING N FOR ALL "," DISPLAY "commas: " N' -InformationVariable shown
        "$shown" | Should -BeExactly 'commas: 1'
    }

    It 'keeps the order of a file' {
        Set-Content many.txt (1..60000 | ForEach-Object { '{0:000000000}' -f $_ })
        $null = Convert-CobolFile many.txt -Layout '01 K PIC 9(9).' -Statement 'IF FUNCTION MOD(K 20000) = 1 DISPLAY K' -InformationVariable shown
        "$shown" | Should -BeExactly '000000001 000020001 000040001'
    }


    It 'lets a later statement use a record of a large layout that the first did not' {
        $layout = '01 S PIC X(4). 01 BIG PIC X(900000). 01 TAIL PIC X(2) VALUE "yz".'
        'abcd' | Invoke-CobolInspect 'INSPECT S REPLACING ALL "a" BY "A"' -Layout $layout -As Record |
            Join-CobolString 'STRING S TAIL DELIMITED SIZE INTO OUT' -As Value | Should -BeExactly Abcdyz
    }
}
