BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $accounts = @{ Path = "$Samples/accounts.dat"; Layout = "$Samples/account.cpy"; Encoding = 'IBM037' }
    $layout = '01 R. 05 A PIC X(3). 05 N PIC S9(4)V99.'
    function Get-Hex([string] $Path) { [Convert]::ToHexString([byte[]](Get-Content -LiteralPath $Path -AsByteStream -Raw)) }
}

Describe 'The file cmdlets' {
    BeforeEach {
        $folder = (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))).FullName
        Push-Location $folder
    }
    AfterEach { Pop-Location }

    It 'give records that the standard cmdlets understand' {
        $records = Import-CobolRecord @accounts
        ($records | Where-Object BALANCE -gt 0 | Sort-Object BALANCE -Descending | Select-Object ACCT-NO).'ACCT-NO' | Should -Be AC-10003, AC-10001
        ($records | Group-Object { $_.BALANCE -lt 0 }).Name | Should -Be False, True
        ($records | ConvertTo-Csv)[2] | Should -BeExactly '"AC-10002","BIRCH, BO","-42.10","20211130","3"'
        ($records | ConvertTo-Json | ConvertFrom-Json).VISITS | Should -Be 12, 3, 140
        $records | Format-Table | Out-String | Should -BeLike '*CEDAR, CY*'
        $records | Export-Clixml r.xml
        (Import-Clixml r.xml)[1].BALANCE | Should -Be (-42.10d)
    }

    It 'write back the same bytes, also through CSV and under <_>' -ForEach 'en-US', 'de-DE', 'tr-TR' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            Import-CobolRecord @accounts | Export-CobolRecord same.dat
            'acct-no,Holder,balance,opened,visits', 'AC-10001,"ALDER, ANA","1,250.75",+20190304, 12 ' | ConvertFrom-Csv | Export-CobolRecord typed.dat -Layout $accounts.Layout -Encoding 37
            (Import-CobolRecord @accounts -First 1 | Invoke-CobolInspect 'inspect holder tallying i for trailing space').Tally | Should -Be 6
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        Get-Hex same.dat | Should -Be (Get-Hex $accounts.Path)
        Get-Hex typed.dat | Should -Be (Get-Hex $accounts.Path).Substring(0, 72)
    }

    It 'read a decimal comma only when told' {
        { @{ N = '12,5' } | Export-CobolRecord n.dat -Layout $layout -ErrorAction Stop } | Should -Throw '*-Culture*'
        @{ N = '12,5' } | Export-CobolRecord n.dat -Layout $layout -Culture de-DE
        Get-Content n.dat | Should -Be '   001250'
    }

    It 'let properties be set, within their fields' {
        $record = Import-CobolRecord @accounts -First 1 -NameStyle Pascal
        $record.Balance = -1
        $record.GetBytes('BALANCE') | Should -Be 0, 0, 0, 0x10, 0x0D
        { $record.AcctNo = 'far too long' } | Should -Throw '*does not fit*'
        $record.AcctNo | Should -Be AC-10001
        $record.Visits, $record.Holder = ('7', 'x' | Write-Output)
        $record | Add-Member Note 1
        $record.Note = 2
        $record.Visits, $record.Holder, $record.Note | Should -Be 7, x, 2
    }

    It 'give groups and tables with -Nested, and take them back' {
        $nested = '01 R. 05 K PIC 9. 05 G OCCURS 3 DEPENDING K. 10 U PIC X. 10 V PIC 9.'
        Set-Content t.txt 2a1b2
        $json = Import-CobolRecord t.txt -Layout $nested -Nested | ConvertTo-Json -Compress
        $json | Should -BeExactly '{"K":2,"G":[{"U":"a","V":1},{"U":"b","V":2}]}'
        $json | ConvertFrom-Json | Export-CobolRecord back.txt -Layout $nested -RecordFormat Line
        Get-Content back.txt | Should -Be 2a1b2
    }

    It 'pick variants, and report a type that has none without dropping it' {
        $records = Import-CobolRecord "$Samples/ledger.txt" -Layout "$Samples/ledger.cpy" -SelectBy KIND -Variant @{ P = 'POSTING' } -ErrorVariable faults -ErrorAction SilentlyContinue
        $records | ForEach-Object ToString | Should -Be '{KIND="H"}', '{KIND="P", ITEM="RENT", AMOUNT=-450.00}', '{KIND="P", ITEM="SALE", AMOUNT=129.95}'
        Get-ErrorId $faults | Should -Be UnknownVariant
        $records | Export-CobolRecord l.txt
        Get-Hex l.txt | Should -Be (Get-Hex "$Samples/ledger.txt")
    }

    It 'treat a damaged number as -OnInvalid says, and show control characters escaped' {
        Set-Content d.txt "a`e 00x100"
        Import-CobolRecord d.txt -Layout $layout -ErrorVariable faults -ErrorAction SilentlyContinue | Out-String | Should -BeLike '*a\x1B*'
        "$faults" | Should -BeLike 'Record 1 *field N*hex 303078313030*offset 3*-Skip 1*'
        (Import-CobolRecord d.txt -Layout $layout -OnInvalid Null -ErrorAction Stop).N | Should -BeNullOrEmpty
        (Import-CobolRecord d.txt -Layout $layout -OnInvalid Text).N | Should -Be 00x100
    }

    It 'follow the rules for paths' {
        Set-Content -LiteralPath 'a[1].txt' 'one000100'
        Set-Content b.txt 'two000200'
        $null = New-PSDrive Data FileSystem $folder
        (Import-CobolRecord *.txt -Layout $layout).A | Should -Be one, two
        (Get-ChildItem | Import-CobolRecord -Layout $layout).A | Should -Be one, two
        (Import-CobolRecord -LiteralPath 'Data:/a[1].txt' -Layout $layout).A | Should -Be one
        { Import-CobolRecord none.txt -Layout $layout } | Should -Throw -ErrorId 'FileNotFound,*'
    }

    It 'honour -Append, -NoClobber, -WhatIf and -Force' {
        Set-Content a.txt 'one000100' -NoNewline
        @{ A = 'two' } | Export-CobolRecord a.txt -Layout $layout -RecordFormat Line -Append
        { @{ A = 'x' } | Export-CobolRecord a.txt -Layout $layout -NoClobber } | Should -Throw -ErrorId 'FileExists,*'
        { @{ A = 'x' } | Export-CobolRecord a.txt -Layout $layout -Append } | Should -Throw -ErrorId 'FormatMismatch,*'
        @{ A = 'x' } | Export-CobolRecord a.txt -Layout $layout -WhatIf
        { Convert-CobolFile a.txt a.txt -Layout $layout } | Should -Throw -ErrorId 'FileExists,*'
        Convert-CobolFile a.txt a.txt -Layout $layout -Statement 'MOVE "new" TO A' -Force -WhatIf
        Get-Content a.txt | Should -Be one000100, two000000
        (Convert-CobolFile a.txt a.txt -Layout $layout -Statement 'INSPECT A TALLYING OS FOR ALL "o" REPLACING ALL "o" BY "O"' -Force).Tallies.OS | Should -Be 2
        Get-Content a.txt | Should -BeExactly One000100, twO000000
    }

    It 'refuse a receiver that could not reach the output' {
        { Convert-CobolFile @accounts -Destination o.dat -Statement 'UNSTRING ACCT-NO DELIMITED "-" INTO HOLDR' } | Should -Throw '*Did you mean HOLDER*'
    }

    It 'run in sequence with -Accumulate' {
        Set-Content a.txt 'aab', 'abb', 'aaa'
        $null = Convert-CobolFile a.txt b.txt -Layout '01 R PIC XXX. 01 N PIC 99.' -Statement 'INSPECT R TALLYING N FOR ALL "a"' -OutputRecord N -Accumulate
        Get-Content b.txt | Should -Be 02, 03, 06
    }

    It 'show progress on a large file' {
        [IO.File]::WriteAllText("$folder/big.dat", 'x' * 3000000)
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Path)
                Import-Module $Manifest
                Import-CobolRecord $Path -Layout '01 R PIC X(1000).'
                Convert-CobolFile $Path -Layout '01 R PIC X(1000).'
            }).AddParameters(@("$Root/CobolStrings.psd1", "$folder/big.dat"))
        $shell.Invoke().Count | Should -Be 3001
        $shell.Streams.Progress.Where({ $_.RecordType -eq 'Completed' }).Activity | Should -Be 'Reading records', 'Converting records'
        $shell.Dispose()
    }

    It 'split a job over processes with -Skip and -First' {
        $manifest = "$Root/CobolStrings.psd1"
        $jobs = 0, 2 | ForEach-Object { Start-Job { Import-Module $using:manifest; Convert-CobolFile @using:accounts -Destination "$using:folder/part$using:_" -Skip $using:_ -First 2 } }
        ($jobs | Receive-Job -Wait -AutoRemoveJob).Records | Sort-Object | Should -Be 1, 2
        (Get-Hex part0) + (Get-Hex part2) | Should -Be (Get-Hex $accounts.Path)
    }

    Context 'leave the old file whole, and no handle open,' {
        BeforeEach { Set-Content old.txt 'one000100', 'two000200', 'a line that is too long' }
        AfterEach {
            Get-Content old.txt | Should -Be 'one000100', 'two000200', 'a line that is too long'
            [IO.File]::Open("$folder/old.txt", 'Open', 'ReadWrite', 'None').Dispose()
        }

        It 'after a bad record' {
            @{ A = 'ok' }, @{ A = 'too long' } | Export-CobolRecord old.txt -Layout $layout -ErrorVariable faults -ErrorAction SilentlyContinue
            Get-ErrorId $faults | Should -Be 'ValueDoesNotFit,NotWritten'
            { Convert-CobolFile old.txt old.txt -Layout $layout -Force } | Should -Throw '*-RejectPath*'
            (Get-ChildItem -Force).Name | Should -Be old.txt
        }

        It 'when its own records could not all be read' {
            { Import-CobolRecord old.txt -Layout $layout -ErrorAction Ignore | Export-CobolRecord old.txt } | Should -Throw -ErrorId 'NotWritten,*'
        }

        It 'when the pipeline ends early' {
            (Import-CobolRecord old.txt -Layout $layout | Select-Object -First 1).A | Should -Be one
            { Import-CobolRecord old.txt -Layout $layout | ForEach-Object { $_; throw 'stop' } | Export-CobolRecord old.txt } | Should -Throw stop
            (Get-ChildItem -Force).Name | Should -Be old.txt
        }

        It 'when the pipeline is stopped' {
            $started = [Threading.ManualResetEventSlim]::new()
            $shell = [powershell]::Create().AddScript({
                    param($Manifest, $Path, $Started)
                    Import-Module $Manifest
                    & { @{ A = 'x' }; $Started.Set(); Start-Sleep 60 } | Export-CobolRecord $Path -Layout '01 A PIC X.'
                }).AddParameters(@("$Root/CobolStrings.psd1", "$folder/old.txt", $started))
            $null = $shell.BeginInvoke()
            $started.Wait(60000) | Should -BeTrue
            $shell.Stop()
            $shell.Dispose()
            (Get-ChildItem -Force).Name | Should -Be old.txt
        }

        It 'when the process is killed' {
            $script = 'Import-Module $env:MANIFEST; & { 1..50 | % { @{ A = "x" } }; [Console]::WriteLine("writing"); Start-Sleep 60 } | Export-CobolRecord $env:TARGET -Layout "01 A PIC X(99999)."'
            $process = Start-PowerShell $script @{ MANIFEST = "$Root/CobolStrings.psd1"; TARGET = "$folder/old.txt" }
            $process.StandardOutput.ReadLine() | Should -Be writing
            $process.Kill()
            $process.WaitForExit()
        }

        It 'when it is locked' {
            $lock = [IO.File]::Open("$folder/old.txt", 'Open', 'ReadWrite', 'None')
            try {
                { Import-CobolRecord old.txt -Layout $layout } | Should -Throw -ErrorId 'FileError,*'
                { @{ A = 'x' } | Export-CobolRecord old.txt -Layout $layout } | Should -Throw -ErrorId 'FileError,*'
            }
            finally { $lock.Dispose() }
        }

        It 'when a source vanishes' {
            Set-Content a1.txt 'one000100'
            Set-Content a2.txt 'two000200'
            { Import-CobolRecord a?.txt -Layout $layout | ForEach-Object { Remove-Item a2.txt; $_ } | Export-CobolRecord old.txt } | Should -Throw -ErrorId 'FileNotFound,*'
        }

        # A limit on file size fails a write midway just as a full disk does, and needs no privileges.
        It 'when there is no more room' -Skip:(-not $IsLinux) {
            $script = 'Import-Module $env:MANIFEST; try { 1..99 | % { @{ A = "x" } } | Export-CobolRecord old.txt -Layout "01 A PIC X(999999)." } catch { $_.FullyQualifiedErrorId }'
            $program = @([Environment]::ProcessPath) + @("$PSHOME/pwsh.dll").Where({ [Environment]::ProcessPath -like '*dotnet' })
            env "MANIFEST=$Root/CobolStrings.psd1" DOTNET_EnableWriteXorExecute=0 bash -c 'trap "" XFSZ; ulimit -f 20000; exec "$@"' bash @program -NoProfile -Command $script | Should -BeLike 'FileError,*'
            (Get-ChildItem -Force).Name | Should -Be old.txt
        }
    }
}
