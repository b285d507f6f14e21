$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../../CobolStrings.psd1"

function Show([string] $Title, [scriptblock] $Example) {
    Write-Host "`n# $Title" -ForegroundColor Cyan
    Write-Host ($Example.ToString().Trim() -replace '(?m)^ {8}')
    Write-Host (& $Example | Out-String -Width 100).TrimEnd()
}

Push-Location -LiteralPath $PSScriptRoot
try {
    Show 'A statement: count the hyphens in each phone number, and fix the periods' {
        Get-Content customers.txt |
            Invoke-CobolInspect 'INSPECT CUST-PHONE TALLYING HYPHENS FOR ALL "-" REPLACING ALL "." BY "-"' -Layout customer.cpy
    }
    Show 'Results chain, and bring their items along' {
        Get-Content customers.txt |
            Invoke-CobolUnstring 'UNSTRING CUST-ADDRESS DELIMITED BY ";" INTO STREET CITY' -Layout customer.cpy |
            Join-CobolString 'STRING CUST-NAME DELIMITED BY "," " OF " CITY DELIMITED BY "  " INTO LABEL'
    }
    Show 'Why a statement gives what it gives' { 'CART' | Invoke-CobolInspect 'REPLACING ALL "AR" BY "12" ALL "CA" BY "34"' -Explain }
    Show 'A file: its copybook' { Get-CobolLayout account.cpy }
    Show 'Its records, from EBCDIC with packed numbers' { Import-CobolRecord accounts.dat -Layout account.cpy -Encoding IBM037 }
    Show 'A migration: what would go wrong under another compiler' {
        Get-CobolStatement src -Recurse -CopyPath copy | Test-CobolStatement -From Ibm -To GnuCobol
    }
    Show 'Test cases for a rewrite' { (Get-CobolStatement src/badges.cbl -CopyPath copy | Get-CobolTestCase).Name }
}
finally {
    Pop-Location
}
