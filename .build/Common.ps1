$Root = Split-Path $PSScriptRoot
$env:DOTNET_NOLOGO = 'true'

# PowerShell as a .NET tool has no program of its own, so it is started through dotnet.
$PowerShell = if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') { [Environment]::ProcessPath, "$PSHOME/pwsh.dll" } else { , [Environment]::ProcessPath }

function Invoke-Checked([string] $Program, [string[]] $Arguments) {
    & $Program @Arguments
    if ($LASTEXITCODE -ne 0) { throw "'$Program $Arguments' failed with exit code $LASTEXITCODE." }
}

# A process cannot unload the module, so whatever imports it runs in a child.
function Invoke-PowerShell([string] $File, [string[]] $Arguments = @(), [string[]] $Shell = $PowerShell) {
    Invoke-Checked $Shell[0] (@($Shell | Select-Object -Skip 1) + '-NoProfile', '-File', $File + $Arguments)
}

function Build-Project([string] $Folder) {
    $log = dotnet build "$Root/$Folder" --configuration Release --verbosity quiet
    if ($LASTEXITCODE -ne 0) {
        $log | Out-Host
        throw "$Folder does not build."
    }
}

function Get-Program([string] $Name) { "$Root/artifacts/bin/$Name/release/$Name.dll" }
