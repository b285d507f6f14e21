BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $counted = @{ Layout = '01 R. 05 NM PIC X(6). 05 QTY PIC 9(3).' }
    $doubling = $counted + @{ Statement = 'MULTIPLY 2 BY QTY' }
    $lines = 'ALPHA 001', 'BETA  002'
    $doubled = 'ALPHA 002', 'BETA  004'
    function Get-Text($Name) { [IO.File]::ReadAllText((Convert-Path $Name)) }
}

Describe 'On Windows' -Skip:(-not $IsWindows) {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid())))
        Set-Content f.txt $lines
    }
    AfterEach { Pop-Location }

    It 'a file that another program holds open is not replaced, and nothing is left behind' {
        (Get-Item f.txt).IsReadOnly = $true
        $held = [IO.File]::Open("$PWD\f.txt", 'Open', 'Read', 'Read')
        try {
            { Convert-CobolFile f.txt f.txt @doubling -Force } | Should -Throw -ErrorId 'FileError,*' -ExpectedMessage '*f.txt*'
            { @{ NM = 'NEW' } | Export-CobolRecord f.txt @counted -Force } | Should -Throw -ErrorId 'FileError,*'
        }
        finally { $held.Dispose() }
        Get-Content f.txt | Should -Be $lines
        (Get-Item f.txt).IsReadOnly | Should -BeTrue
        (Get-ChildItem -Force).Name | Should -Be f.txt
    }

    It 'a destination is put back when its rejects cannot be replaced' {
        Add-Content f.txt 'GAMMA xxx'
        Set-Content out.txt, bad.txt old
        $held = [IO.File]::Open("$PWD\bad.txt", 'Open', 'Read', 'Read')
        try { { Convert-CobolFile f.txt out.txt @doubling -RejectPath bad.txt -Force 3>$null } | Should -Throw -ErrorId 'FileError,*' }
        finally { $held.Dispose() }
        Get-Content out.txt, bad.txt | Should -Be old, old
        (Get-ChildItem -Force).Name | Should -Be bad.txt, f.txt, out.txt
    }

    It 'a file that another program has locked gives an error that names it' {
        $held = [IO.File]::Open("$PWD\f.txt", 'Open', 'ReadWrite', 'None')
        try { { Import-CobolRecord f.txt @counted -ErrorAction Stop } | Should -Throw -ErrorId 'FileError,*' -ExpectedMessage '*f.txt*' }
        finally { $held.Dispose() }
    }

    It 'a file is replaced by the pipeline that reads it' {
        Import-CobolRecord f.txt @counted | ForEach-Object { $_.QTY *= 2; $_ } | Export-CobolRecord f.txt
        Get-Content f.txt | Should -Be $doubled
    }

    It 'a read-only file is replaced only with -Force, and stays read-only' {
        (Get-Item f.txt).IsReadOnly = $true
        { @{ NM = 'NEW' } | Export-CobolRecord f.txt @counted } | Should -Throw '*read-only*-Force*'
        $null = Convert-CobolFile f.txt f.txt @doubling -Force
        Get-Content f.txt | Should -Be $doubled
        (Get-Item f.txt).IsReadOnly | Should -BeTrue
        (Get-ChildItem -Force).Name | Should -Be f.txt
    }

    It '<Name> is the same file as f.txt' -ForEach @(@{ Name = 'F.TXT' }, @{ Name = '.\sub\..\f.txt' }, @{ Name = './F.txt' }) {
        $null = New-Item -ItemType Directory sub
        { Convert-CobolFile f.txt @counted -RejectPath $Name -Force } | Should -Throw -ErrorId 'InvalidArgument,*'
        { Import-CobolRecord f.txt @counted | Out-Null | Export-CobolRecord $Name } | Should -Throw -ErrorId 'NotWritten,*'
        Get-Content f.txt | Should -Be $lines
    }

    It 'a layout is not replaced under a name in another case' {
        Set-Content r.cpy $counted.Layout
        { Convert-CobolFile f.txt R.CPY -Layout r.cpy -Force } | Should -Throw -ErrorId 'InvalidArgument,*'
        Get-Content r.cpy | Should -Be $counted.Layout
    }

    It 'a path may have a drive, backslashes, or a PowerShell drive' {
        $null = New-Item -ItemType Directory 'my copy'
        Set-Content 'my copy\R.cpy' $counted.Layout
        Set-Content main.cpy '       COPY "my copy\r.cpy".'
        $null = New-PSDrive Data FileSystem $PWD.ProviderPath
        "$PWD" | Should -Match '^[A-Z]:\\'
        $null = Convert-CobolFile "$PWD\f.txt" 'Data:\my copy\out.txt' -Layout 'Data:\my copy\r.cpy'
        (Import-CobolRecord 'my copy\*.txt' -Layout "$PWD\main.cpy").QTY | Should -Be 1, 2
    }

    It 'a new file of lines gets CRLF, and an old one keeps its line ends' {
        @{ NM = 'NEW' } | Export-CobolRecord new.txt @counted -RecordFormat Line
        Get-Text new.txt | Should -BeExactly "NEW   000`r`n"
        foreach ($end in "`n", "`r`n") {
            Set-Content f.txt "ALPHA 001$end" -NoNewline
            $null = Convert-CobolFile f.txt f.txt @doubling -Force
            @{ NM = 'NEW' } | Export-CobolRecord f.txt @counted -RecordFormat Line -Append
            Get-Text f.txt | Should -BeExactly "ALPHA 002${end}NEW   000$end"
        }
    }
}
