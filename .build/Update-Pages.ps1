# Refreshes the cmdlets' pages from the built module, and checks them, with PlatyPS.
$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
if (-not (Get-Module -ListAvailable Microsoft.PowerShell.PlatyPS)) {
    Write-Warning 'The help is built, but its pages were not refreshed or checked: that needs Install-PSResource Microsoft.PowerShell.PlatyPS.'
    exit 0
}
Import-Module "$root/CobolStrings.psd1", Microsoft.PowerShell.PlatyPS
foreach ($page in Get-ChildItem -LiteralPath "$root/docs/cmdlets" -Filter *.md) {
    $null = Update-MarkdownCommandHelp -Path $page.FullName -NoBackup
    if (-not (Test-MarkdownCommandHelp -Path $page.FullName) -or (Import-MarkdownCommandHelp -Path $page.FullName).Diagnostics.HadErrors) {
        throw "$($page.Name) is not in PlatyPS form."
    }
}
