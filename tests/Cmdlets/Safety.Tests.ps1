BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $counted = @{ Layout = '01 R. 05 NM PIC X(6). 05 QTY PIC 9(3).' }
    $asLines = $counted + @{ RecordFormat = 'Line' }
    $sound = '12,3  001', 'BETA  002', '45,6  003'
}

Describe 'Nothing is lost' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid())))
        Set-Content f $sound
    }
    AfterEach { Pop-Location }

    It 'when <Case>' -ForEach @(
        @{ Case = 'no record can be read'; Run = { Import-CobolRecord f -Layout '01 R PIC X.' -ErrorAction Ignore | Export-CobolRecord f -Force } }
        @{ Case = 'a statement drops one'; Run = { Import-CobolRecord f @counted | Invoke-CobolUnstring 'UNSTRING NM DELIMITED "," INTO QTY' -ErrorAction Ignore | Export-CobolRecord f -Force } }
        @{ Case = 'a script drops one through an error'; Run = { Import-CobolRecord f @counted | ForEach-Object { $_.QTY -eq 2 ? (Write-Error no 2>$null) : $_ } | Sort-Object NM | Export-CobolRecord f } }
        @{ Case = 'a script emits nothing'; Run = { Import-CobolRecord f @counted | ForEach-Object { $_.QTY = 0 } | Export-CobolRecord f } }
        @{ Case = 'the input fails to open'; Run = { Get-Content missing.csv 2>$null | ConvertFrom-Csv | Export-CobolRecord f @counted } }
        @{ Case = 'Get-Content reads it, and a script drops one'; Run = { Get-Content f | ConvertFrom-CobolRecord @counted | ForEach-Object { $_.QTY -eq 2 ? (Write-Error no 2>$null) : $_ } | Export-CobolRecord f -Force } }
        @{ Case = 'only other commands read it'; Run = { [IO.File]::ReadAllLines("$PWD/f") | ForEach-Object { try { @{ QTY = [int]$_.Substring(0, 2) } } catch { } } | Export-CobolRecord f @counted } }
        @{ Case = 'the file is read in parentheses'; Run = {
                Add-Content f 'a line that is too long'
                try {
                    (Import-CobolRecord f @counted -ErrorAction Ignore) |
                        Select-Object NM, QTY |
                        Export-CobolRecord f @asLines
                }
                finally { Set-Content f (Get-Content f).Where({ $_ -notlike 'a line*' }) }
            }
        }
    ) {
        $Run | Should -Throw -ErrorId 'NotWritten,*'
        Get-Content f | Should -Be $sound
    }

    It 'but a sound filter, an empty result elsewhere, -Force and a later pipeline all write' {
        Add-Content f 'DAMAGE0x4'
        Import-CobolRecord f @counted -ErrorAction SilentlyContinue | Where-Object QTY -ne 2 | Export-CobolRecord f
        Get-Content f | Should -Be '12,3  001', '45,6  003', 'DAMAGE0x4'
        Set-Content other old
        Import-CobolRecord f @counted -First 2 | Where-Object QTY -eq 9 | Export-CobolRecord other
        (Get-Item other).Length | Should -Be 0
        Import-CobolRecord f -Layout '01 R PIC X.' -ErrorAction SilentlyContinue; @{ NM = 'NEW' } | Export-CobolRecord f @asLines
        Get-Content f | Should -Be 'NEW   000'
        Import-CobolRecord f @counted | Where-Object QTY -eq 9 | Export-CobolRecord f -Force
        (Get-Item f).Length | Should -Be 0
    }

    It 'in silence to -Skip or -First, and -KeepSkipped keeps it' {
        $null = Convert-CobolFile f f @counted -Skip 1 -First 1 -KeepSkipped -Force -Statement 'MOVE 9 TO QTY' -WarningAction Stop
        Get-Content f | Should -Be '12,3  001', 'BETA  009', '45,6  003'
        { Convert-CobolFile f f @counted -First 2 -Force -WarningAction Stop 3>$null } | Should -Throw '*-KeepSkipped*'
        (Convert-CobolFile f f @counted -First 3 -Force -WarningAction Stop).Records | Should -Be 3
        { Convert-CobolFile f o @counted -Skip 1 -KeepSkipped -DestinationEncoding 37 } | Should -Throw -ErrorId 'InvalidArgument,*'
        Import-CobolRecord f @counted -Skip 1 | Export-CobolRecord f 3>&1 | Should -BeLike '*left out*'
    }

    It 'of what was added since the records were read, but they can be saved twice' {
        $records = Import-CobolRecord f @counted
        $records | Export-CobolRecord f
        $records | Export-CobolRecord f
        Add-Content f 'LATER 004'
        { $records | Export-CobolRecord f } | Should -Throw '*has changed*'
        { Import-CobolRecord f @counted | Sort-Object NM | ForEach-Object { $_; Add-Content f 'LATER 005' } | Export-CobolRecord f -Force } | Should -Throw '*meanwhile*'
        Get-Content f | Should -Contain 'LATER 005'
        $records | Export-CobolRecord f -Force
        Get-Content f | Should -Be $sound
    }

    It 'but an error in reading one file does not keep another from being replaced' {
        Copy-Item f other
        Add-Content f 'a line that is too long'
        Get-Content f | ConvertFrom-CobolRecord @counted 2>$null | Select-Object -First 1 | Export-CobolRecord other
        Get-Content other | Should -Be $sound[0]
    }

    It 'to a warning that stops the command' {
        { Import-CobolRecord f @counted -First 1 | Export-CobolRecord f -WarningAction Stop 3>$null } | Should -Throw
        { @{ NM = 'a'; Other = 1 } | Export-CobolRecord f @counted -WarningAction Stop 3>$null } | Should -Throw
        Get-Content f | Should -Be $sound
    }

    It 'to a destination that is another input' {
        Copy-Item f g
        Set-Content r.cpy $counted.Layout
        Set-Content s.cbl 'MOVE 1 TO QTY'
        { Convert-CobolFile f, g @counted -RejectPath g -Force } | Should -Throw '*one of the sources*'
        { Get-Item f, g | Convert-CobolFile -Destination g @counted -Force } | Should -Throw '*one of the sources*'
        { Convert-CobolFile f s.cbl @counted -StatementPath s.cbl -Force } | Should -Throw '*one of the sources*'
        { Import-CobolRecord f -Layout r.cpy | Select-Object NM | Export-CobolRecord r.cpy @counted } | Should -Throw '*one of the sources*'
        { @{ NM = 'a' } | Export-CobolRecord r.cpy -Layout (Get-Content r.cpy) } | Should -Throw '*one of the sources*'
        Get-Content r.cpy, s.cbl | Should -Be $counted.Layout, 'MOVE 1 TO QTY'
    }

    It 'and nothing is half written when a later source is refused' {
        Copy-Item f g
        { Get-Item f, g | Convert-CobolFile -Destination all.csv @counted -As Csv } | Should -Throw '*Several files*'
        $null = New-Item out/g -Force
        { Get-Item f, g | Convert-CobolFile -Destination out @counted } | Should -Throw -ErrorId 'FileExists,*'
        Test-Path all.csv, out/f | Should -Be $false, $false
    }

    It 'to content that is piped in place of a path' {
        { Get-Content f -AsByteStream | Import-CobolRecord @counted } | Should -Throw -ErrorId 'InvalidInput,*'
        Set-Content list.txt f
        (Get-Content list.txt | Import-CobolRecord @counted).QTY | Should -Be 1, 2, 3
    }

    Context 'on Linux' -Skip:(-not $IsLinux) {
        It 'through a linked folder' {
            ln -s . here
            { Convert-CobolFile f @counted -RejectPath here/f -Force } | Should -Throw -ErrorId 'InvalidArgument,*'
            { Convert-CobolFile f new @counted -RejectPath here/new } | Should -Throw -ErrorId 'InvalidArgument,*'
            { Import-CobolRecord f @counted | Out-Null | Export-CobolRecord here/f } | Should -Throw -ErrorId 'NotWritten,*'
            $null = mkdir -p real/sub
            ln -s real/sub s
            ln -s ../f real/sub/link
            @{ NM = 'NEW' } | Export-CobolRecord s/link @asLines
            Get-Content f, real/f | Should -Be ($sound + 'NEW   000')
        }

        It 'not even disk space, when <Records> of 60 large records are written' -ForEach @(
            @{ Options = @{ Skip = 40 }; Records = 20 }
            @{ Options = @{ Skip = 5; First = 21 }; Records = 21 }
            @{ Options = @{ SkipLast = 38 }; Records = 22 }
            @{ Options = @{ Where = 'N = 1' }; Records = 30 }
            @{ Options = @{ Statement = 'MOVE S(N:1) TO S'; RejectPath = 'rejects' }; Records = 30 }
        ) {
            Set-Content large -NoNewline ((0, 1).ForEach({ "$_".PadRight(1MB) }) * 30)
            $null = Convert-CobolFile large new -Layout '01 R. 05 N PIC 9. 05 S PIC X(1048575).' -RecordFormat Fixed @Options -WarningAction Ignore
            (Get-Item new).Length | Should -Be ($Records * 1MB)
            512 * (stat -c %b new) | Should -BeLessThan (($Records + 1) * 1MB)
        }

        It 'and nothing hangs on a loop of links, a pipe or a device' {
            ln -s loop loop
            mkfifo pipe
            foreach ($path in 'loop', 'pipe') {
                { @{ NM = 'a' } | Export-CobolRecord $path @counted } | Should -Throw -ErrorId 'FileError,*'
                { Import-CobolRecord $path @counted } | Should -Throw -ErrorId 'FileError,*'
                { Get-CobolLayout $path } | Should -Throw -ErrorId 'FileError,*'
            }
            { Import-CobolRecord /dev/zero @counted } | Should -Throw '*device*'
        }

        It 'of the mode, or as root of the owner' {
            chmod 640 f
            if ((id -u) -eq 0) { chown 4321:8765 f }
            $before = stat -c '%a %u:%g' f
            Import-CobolRecord f @counted | Export-CobolRecord f
            stat -c '%a %u:%g' f | Should -Be $before
        }
    }
}

Describe 'A record' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid())))
        Set-Content f 'ALPHA 001'
        $record = Import-CobolRecord f @counted
    }
    AfterEach { Pop-Location }

    It 'shows an added property, last, and still writes its fields' {
        $record | Add-Member Note hello
        $record.QTY = 5
        $record | ConvertTo-Csv | Should -Be '"NM","QTY","Note"', '"ALPHA","5","hello"'
        $record | ConvertTo-Json -Compress | Should -Be '{"NM":"ALPHA","QTY":5,"Note":"hello"}'
        $record | Out-String | Should -BeLike '*QTY*Note*ALPHA*5*hello*'
        $record | Export-CobolRecord o
        Get-Content o | Should -Be 'ALPHA 005'
    }

    It 'has copies of its own' {
        $plain = $record.psobject.Copy()
        $record | Add-Member Note hello
        $noted = $record.psobject.Copy()
        $plain.QTY, $noted.QTY = 7, 8
        $record.QTY, $plain.QTY, $noted.QTY, $noted.Note | Should -Be 1, 7, 8, hello
    }

    It 'shows after Import-Clixml, as <Kind> do' -ForEach @(
        @{ Kind = 'records'; Make = { $record }; Shown = '*NM*QTY*ALPHA*1*' }
        @{ Kind = 'results'; Make = { $record | Invoke-CobolUnstring 'UNSTRING NM DELIMITED "P" INTO A' }; Shown = '*A="AL"*' }
        @{ Kind = 'outcomes'; Make = { $record | Compare-CobolDialect 'INSPECT NM TALLYING N FOR ALL "A"' }; Shown = '*N=2*Default*' }
    ) {
        & $Make | Export-Clixml x.xml
        Import-Clixml x.xml | Out-String | Should -BeLike $Shown
    }

    It 'has Item and PSBASE only as fields, which Tab completes' {
        $record.Item | Should -BeNullOrEmpty
        $record.Item('NM'), $record['NM'] | Should -Be ALPHA, ALPHA
        $record.Item('QTY') = 4
        $record.QTY | Should -Be 4
        $global:odd = Import-CobolRecord f -Layout '01 R. 05 ITEM PIC X(6). 05 PSBASE PIC 9(3).'
        $odd | ConvertTo-Csv | Should -Be '"ITEM","PSBASE_"', '"ALPHA","1"'
        $completed = (TabExpansion2 '$odd.').CompletionMatches.ListItemText
        Remove-Variable odd -Scope Global
        $completed | Should -Contain PSBASE_
        $completed | Should -Contain ITEM
    }

    It 'names its file in a later error' {
        { $record | Invoke-CobolUnstring 'UNSTRING NM INTO QTY' -ErrorAction Stop } | Should -Throw "Record 1 (from 'f')*"
    }

    It 'takes a statement that would not suit text' {
        ($record | Invoke-CobolInspect 'INSPECT QTY TALLYING QTY FOR ALL "0" INSPECT NM(QTY:1) REPLACING ALL "P" BY "p"' 3>$null).Value | Should -BeExactly p
    }
}

Describe 'An escape code in what the user gives' {
    BeforeAll {
        $code = "`e[2J"
        $columns = [pscustomobject]@{ Name = "A$code"; Width = 8 }, [pscustomobject]@{ Name = "N$code"; Width = 1; Type = 'Number' }
        $layout = Get-CobolLayout -Column $columns
        $file = Join-Path $TestDrive ($IsWindows ? 'f' : "f$code")
        Set-Content -LiteralPath $file "$code    1", "$code    x"
        $statement = "INSPECT S REPLACING ALL '$code' BY '$code' ALL '$code' BY 'abcd'"
    }

    It 'does not reach the terminal from <Name>' -ForEach @(
        @{ Name = 'DISPLAY'; Run = { $code | Invoke-CobolInspect 'INSPECT S TALLYING N FOR CHARACTERS DISPLAY S' } }
        @{ Name = 'a layout'; Run = { $layout } }
        @{ Name = 'its fields'; Run = { $layout.Fields } }
        @{ Name = 'its problems'; Run = { (Get-CobolLayout -Definition 'DATA DIVISION.', '01 A PIC X.', "COPY '$code'.").Problems } }
        @{ Name = 'records'; Run = { Import-CobolRecord -LiteralPath $file -Layout $layout -Verbose } }
        @{ Name = 'a report'; Run = { Test-CobolFile -LiteralPath $file -Layout $layout } }
        @{ Name = 'a syntax error'; Run = { Invoke-CobolInspect "INSPECT $code" } }
        @{ Name = 'a missing file'; Run = { Import-CobolRecord -LiteralPath "none$code" -Layout $layout } }
        @{ Name = 'an explanation'; Run = { $code | Invoke-CobolInspect $statement -Explain } }
        @{ Name = 'dialects'; Run = { $code | Compare-CobolDialect $statement | Format-List } }
        @{ Name = 'findings'; Run = { Test-CobolStatement $statement } }
        @{ Name = 'test cases'; Run = { Get-CobolTestCase $statement } }
    ) {
        $rendering, $PSStyle.OutputRendering = $PSStyle.OutputRendering, 'Ansi'
        try { $shown = @(try { & $Run *>&1 } catch { $_ }) | Out-String -Width 300 }
        finally { $PSStyle.OutputRendering = $rendering }
        $shown.Contains($code) | Should -BeFalse
        $shown | Should -Match 'x1B|Unexpected'
    }
}

Describe 'Under a heap of 1 GB' {
    It 'ends <Name> in LimitExceeded' -ForEach @(
        @{ Name = 'an item that doubles'; Statement = 'PERFORM UNTIL A = "x" STRING T T DELIMITED SIZE INTO U MOVE U TO T END-PERFORM' }
        @{ Name = 'nested SUBSTITUTE'; Statement = 'MOVE ' + 'FUNCTION SUBSTITUTE(' * 12 + 'T' + ' "b" "bbbbbbbbbbbbbbbb")' * 12 + ' TO U' }
    ) {
        Invoke-Fresh -Environment @{ DOTNET_GCHeapHardLimit = '0x40000000' } "
            Import-Module '$Root/CobolStrings.psd1'
            try { 'a,b' | Invoke-CobolUnstring 'UNSTRING S DELIMITED BY `",`" INTO A T $Statement' -ErrorAction Stop }
            catch { `$_.FullyQualifiedErrorId }" | Should -BeLike 'LimitExceeded,*'
    }
}

Describe 'A record that was dropped after the file was read into a variable' {
    BeforeEach { Set-Content TestDrive:/f 'ALPHA 001', 'BETA  002YY', 'GAMMA 003' }

    It 'keeps the file from being replaced: <Name>' -ForEach @(
        @{ Name = 'lines'; Read = { [IO.File]::ReadAllLines("$TestDrive/f") }; Rows = { $input | ConvertFrom-CobolRecord @counted -ErrorAction Ignore } }
        @{ Name = 'plain objects'; Read = { Import-CobolRecord TestDrive:/f @counted -ErrorAction Ignore }; Rows = { $input | Select-Object NM, QTY } }
    ) {
        $kept = & $Read
        { $kept | & $Rows | Export-CobolRecord TestDrive:/f @asLines } | Should -Throw -ErrorId NotWritten*
        (Get-Content TestDrive:/f).Count | Should -Be 3
        $kept | & $Rows | Export-CobolRecord TestDrive:/f @asLines -Force
        (Get-Content TestDrive:/f).Count | Should -Be 2
    }
}

Describe 'A last line with no line end' {
    BeforeAll { $typed = @{ Layout = '01 D. 05 K PIC X. 05 N PIC 9(5). 01 T. 05 J PIC X. 05 C PIC 99.'; SelectBy = 'K'; Variant = @{ D = 'D'; T = 'T' } } }

    It 'is cut short <Name>: <IsCut>' -ForEach @(
        @{ Name = 'after a title'; IsCut = $true; Text = "HDR`nALPHA 001`nALPHA 002`nALPHA 003`nGAMM" }
        @{ Name = 'before a number'; IsCut = $true; Text = "ALPHA 001abc`nBETA  002defgh`nDELTA 003x`nGAM"; Layout = '01 R. 05 A PIC X(6). 05 N PIC 999. 05 B PIC X(10).' }
        @{ Name = 'among record types'; IsCut = $true; Text = "T03`nD00100`nT01`nD00200`nD"; IsTyped = $true }
        @{ Name = 'as a shorter record type'; IsCut = $false; Text = "D00100`nD00200`nD00300`nT03"; IsTyped = $true }
        @{ Name = 'with fewer accents'; IsCut = $false; Text = "María 001`nJosé  002`nBob   003" }
    ) {
        Set-Content TestDrive:/f $Text -NoNewline
        $options = $IsTyped ? $typed : @{ Layout = $_.Layout ?? $counted.Layout }
        (Test-CobolFile TestDrive:/f @options).IsValid | Should -Be (-not $IsCut)
        $null = Import-CobolRecord TestDrive:/f @options -WarningVariable warnings 3>$null 2>$null
        "$warnings".Contains('cut short') | Should -Be $IsCut
    }
}

Describe 'What could pass unseen' {
    It 'is told: <Name>' -ForEach @(
        @{ Name = 'the last bits of an IBM float'; Layout = '01 F COMP-2.'; Old = '41F0000000000001'; New = '41F0000000000002'; Page = 37 }
        @{ Name = 'a translated packed FILLER'; Layout = '01 R. 05 K PIC X. 05 PIC S999 COMP-3.'; Old = 'C1404C'; New = '41203C'; Page = 'latin1' }
    ) {
        [IO.File]::WriteAllBytes("$TestDrive/a", [Convert]::FromHexString($Old))
        [IO.File]::WriteAllBytes("$TestDrive/b", [Convert]::FromHexString($New))
        Compare-CobolFile TestDrive:/a TestDrive:/b -Layout $Layout -Encoding 37 -DifferenceEncoding $Page 3>&1 | Should -HaveCount 1
    }

    It 'is a scale beside cells that say n/a' {
        $layout = Get-CobolLayout -Column ('Name,Length,Type,Scale', 'A,6,Number,2', 'B,2,Text,n/a', 'C,2,Text,-' | ConvertFrom-Csv)
        ('001234abcd' | ConvertFrom-CobolRecord -Layout $layout).A | Should -Be 12.34
    }

    It 'is refused: <Name>' -ForEach @(
        @{ Name = 'a float that has lost digits'; Value = [float]1234567.89; Picture = '9(7)V99'; Id = 'ValueDoesNotFit'; With = @{} }
        @{ Name = 'such a double as text'; Value = 123456789012345678901234.5; Picture = 'X(30)'; Id = 'ValueDoesNotFit'; With = @{} }
        @{ Name = 'a variable record over -RecordLength'; Value = 'abcdefg'; Picture = 'X(9)'; Id = 'RecordTooLong'; With = @{ RecordFormat = 'Variable'; RecordLength = 5 } }
    ) {
        { @{ A = $Value } | Export-CobolRecord TestDrive:/v -Layout "01 A PIC $Picture." @With -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }

    It 'is noted where only some records were checked' {
        Set-Content TestDrive:/f 'ALPHA 001', 'GAMMA 0x3'
        (Test-CobolFile TestDrive:/f @counted -First 1).Notes | Should -BeLike 'Only the records*'
    }
}
