# Each powershell block of a page, with the Output block that follows it, if there is one.
function Get-Example([string] $Page) {
    [regex]::Matches((Get-Content -LiteralPath $Page -Raw), '(?ms)^```powershell\n(.*?)^```\n(?:\n```Output\n(.*?)^```\n)?')
}

function Format-Shown([string] $Text) { ($Text -split '\r?\n' | ForEach-Object TrimEnd) -join "`n" -replace '\n{3,}', "`n`n" -replace '^\n+|\n+$' }

# Runs a page's examples in order in a copy of the samples, and gives what each shows at 80 columns.
function Invoke-Example([string] $Page, [string] $Folder) {
    Copy-Item "$Root/docs/samples" $Folder -Recurse
    Push-Location $Folder
    try {
        foreach ($example in Get-Example $Page) {
            $shown = . { try { . ([scriptblock]::Create($example.Groups[1].Value)) } catch { $_ } } 2>&1 3>&1 | ForEach-Object {
                $_ -is [Management.Automation.ErrorRecord] ? $_.Exception.Message : $_ -is [Management.Automation.WarningRecord] ? "WARNING: $_" : $_
            }
            (Format-Shown ($shown | Out-String -Width 80)).Replace("$Folder$([IO.Path]::DirectorySeparatorChar)", '')
        }
    }
    finally { Pop-Location }
}
