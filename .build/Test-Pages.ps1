# Checks the cmdlets' pages, and starts one for a cmdlet that has none. It never changes a page that exists:
# PlatyPS's Update-MarkdownCommandHelp doubles descriptions and empties values.
param([Parameter(Mandatory)] [string] $Folder)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Pages.ps1"
Import-Module "$(Split-Path $PSScriptRoot)/CobolStrings.psd1"
$hasPlatyPS = [bool](Get-Module -ListAvailable Microsoft.PowerShell.PlatyPS)

function Find-Fault([Management.Automation.CommandInfo] $Command, [string] $Page) {
    $text = Get-Content -LiteralPath $Page -Raw
    $described = [regex]::Matches($text, '(?m)(?<=^### -)\w+').Value
    foreach ($parameter in Get-OwnParameter $Command | Where-Object Name -NotIn $described) {
        "lacks this section:`n`n$(Format-Parameter $parameter '{{ What it means }}')`n"
    }
    foreach ($name in $described | Where-Object { -not $Command.Parameters.ContainsKey($_) }) {
        "describes -$name, which the cmdlet does not have."
    }
    if ($text -match '\{\{ .*? \}\}') { "still has the placeholder $($Matches[0])." }
    if (-not $hasPlatyPS) { return }
    if (-not (Test-MarkdownCommandHelp -Path $Page) -or (Import-MarkdownCommandHelp -Path $Page).Diagnostics.HadErrors) {
        'is not in PlatyPS form.'
    }
}

$faults = foreach ($command in Get-Command -Module CobolStrings) {
    $page = Join-Path $Folder "$($command.Name).md"
    if (-not (Test-Path -LiteralPath $page)) {
        Set-Content -LiteralPath $page (Format-NewPage $command) -NoNewline
        Write-Host "Started $($command.Name).md."
    }
    Find-Fault $command $page | ForEach-Object { "$($command.Name).md $_" }
}
$faults
if (-not $hasPlatyPS) { Write-Warning 'To have the form of the pages checked too, run Install-PSResource Microsoft.PowerShell.PlatyPS.' }
exit [int][bool]$faults
