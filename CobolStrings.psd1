@{
    RootModule             = if ($PSEdition -eq 'Core') { 'lib/net8.0/CobolStrings.dll' } else { 'lib/net472/CobolStrings.dll' }
    ModuleVersion          = '1.2.0'
    GUID                   = '6f0f5a0e-3c57-4b7e-9a43-0c2d8e1b74a6'
    Author                 = 'The CobolStrings authors'
    CompanyName            = 'The CobolStrings authors'
    Copyright              = '(c) The CobolStrings authors. MIT licence.'
    Description            = 'COBOL''s INSPECT, UNSTRING and STRING in the pipeline, and fixed-width and mainframe files read and written by their copybooks.'
    PowerShellVersion      = '5.1'
    # Windows PowerShell only: PowerShell 7 brings its own .NET.
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions   = @('Core', 'Desktop')
    # The types file names classes in these, and is read before the root module is loaded.
    RequiredAssemblies     = if ($PSEdition -eq 'Core') { 'lib/net8.0/CobolStrings.Core.dll', 'lib/net8.0/CobolStrings.dll' } else { 'lib/net472/CobolStrings.Core.dll', 'lib/net472/CobolStrings.dll' }
    TypesToProcess         = @('lib/CobolStrings.Types.ps1xml')
    FormatsToProcess       = @('lib/CobolStrings.Format.ps1xml')
    CmdletsToExport        = @(
        'Compare-CobolDialect'
        'Compare-CobolFile'
        'Convert-CobolFile'
        'ConvertFrom-CobolRecord'
        'ConvertTo-CobolRecord'
        'Export-CobolRecord'
        'Get-CobolLayout'
        'Get-CobolStatement'
        'Get-CobolTestCase'
        'Import-CobolRecord'
        'Invoke-CobolInspect'
        'Invoke-CobolUnstring'
        'Join-CobolString'
        'Test-CobolFile'
        'Test-CobolStatement'
    )
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()
    PrivateData            = @{
        PSData = @{
            LicenseUri = 'https://opensource.org/license/mit'
            Tags       = @('COBOL', 'copybook', 'EBCDIC', 'mainframe', 'fixed-width', 'Windows', 'Linux', 'macOS', 'PSEdition_Core', 'PSEdition_Desktop')
        }
    }
}
