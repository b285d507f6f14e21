BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    Push-Location $Samples
}
AfterAll { Pop-Location }

Describe 'A view' {
    It 'of <Kind> is the same after Export-Clixml, and fits 80 columns' -ForEach @(
        @{ Kind = 'records'; Get = { Import-CobolRecord accounts.dat -Layout account.cpy -Encoding 37 -DateFormat @{ OPENED = 'yyyyMMdd' } } }
        @{ Kind = 'untrimmed records'; Get = { Import-CobolRecord accounts.dat -Layout account.cpy -Encoding 37 -NoTrim } }
        @{ Kind = 'a layout'; Get = { Get-CobolLayout ledger.cpy } }
        @{ Kind = 'a report'; Get = { Test-CobolFile customers.txt -Layout 'A 9(6)' } }
        @{ Kind = 'problems'; Get = { (Test-CobolFile customers.txt -Layout 'A 9(6)').Problems } }
        @{ Kind = 'a conversion'; Get = { Convert-CobolFile customers.txt -Layout customer.cpy } }
        @{ Kind = 'dialects'; Get = { 'CART' | Compare-CobolDialect 'REPLACING ALL "AR" BY "12" ALL "CA" BY "34"' } }
        @{ Kind = 'findings'; Get = { Get-CobolStatement src -CopyPath copy | Test-CobolStatement -From Ibm -To GnuCobol } }
        @{ Kind = 'a summary'; Get = { Get-CobolStatement src -CopyPath copy | Test-CobolStatement -From Ibm -To GnuCobol -Summary } }
    ) {
        $objects = & $Get
        $objects | Export-Clixml TestDrive:/copy.xml
        $shown = $objects | Out-String -Width 120
        $shown | Should -Match '^\r?\n *\S'
        $shown | Should -Not -Match '\S[^\r\n]{80}'
        Import-Clixml TestDrive:/copy.xml | Out-String -Width 120 | Should -BeExactly $shown
    }

    It 'of records has a heading in each output, and again only where a column must grow' {
        $records = 'a,1', 'b,2', 'a-long-name-indeed,3', 'c,4' | Invoke-CobolUnstring -DelimitedBy ',' -Into Name, N -As Record
        $records[0] | Out-String | Should -Match 'Name'
        $lines = ($records | Out-String).Trim() -split '\r?\n'
        $lines -match '^Name' | Should -HaveCount 2
        $lines[-1].IndexOf('4') | Should -Be $lines[-4].IndexOf('N', 1)
    }
}

Describe 'Progress' {
    It 'counts records' {
        Set-Content TestDrive:/large (, ('x' * 99) * 30000)
        $shell = [powershell]::Create().AddCommand('Import-Module').AddArgument("$Root/CobolStrings.psd1").AddStatement()
        $null = $shell.AddCommand('Import-CobolRecord').AddArgument("$TestDrive/large").AddParameter('Layout', 'A X(99)').Invoke()
        $shell.Streams.Progress[0].StatusDescription | Should -Match '^large: [1-9]\S* records$'
    }
}
