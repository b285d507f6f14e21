# The build output also holds a stub of PowerShell itself, so files are taken from a list.
$Libraries = @{
    'net8.0' = 'CobolStrings', 'CobolStrings.Core'
    'net472' = 'CobolStrings', 'CobolStrings.Core', 'System.Buffers', 'System.Memory', 'System.Numerics.Vectors', 'System.Runtime.CompilerServices.Unsafe'
}
$ModuleItems = 'CobolStrings.psd1', 'LICENSE', 'NOTICE', 'README.md', 'docs', 'lib', 'en-US'

function Get-Version { (Select-String -LiteralPath "$Root/CobolStrings.psd1" -Pattern "ModuleVersion\s*=\s*'(.+)'").Matches[0].Groups[1].Value }

# A session may have the old file loaded: an unchanged one is left alone, and a changed one is replaced, not written into.
function Copy-Changed([string] $Source, [string] $Folder) {
    $target = Join-Path (New-Item -ItemType Directory -Force $Folder) (Split-Path $Source -Leaf)
    if (Test-Path -LiteralPath $target) {
        if ((Get-FileHash -LiteralPath $Source).Hash -eq (Get-FileHash -LiteralPath $target).Hash) { return }
        Remove-Item -LiteralPath $target
    }
    Copy-Item -LiteralPath $Source $target
}

function Copy-Libraries([string] $Source, [string] $Framework, [string] $Module) {
    $Libraries[$Framework] | ForEach-Object { Copy-Changed "$Source/$_.dll" "$Module/lib/$Framework" }
}

function Copy-TableLibraries([string] $Source, [string] $Module) {
    Get-ChildItem -LiteralPath $Source -Filter *.dll | Where-Object BaseName -notin $Libraries['net8.0'] |
        ForEach-Object { Copy-Changed $_.FullName "$Module/lib/net8.0/tables" }
}

function Copy-Portable([string] $Module) {
    Copy-Libraries "$Root/artifacts/bin/CobolStrings/release_net8.0" net8.0 $Module
    Copy-TableLibraries "$Root/artifacts/bin/CobolStrings.Tables/release" $Module
}

# Machine code made ahead of time spares the first run most of the JIT's work, but loads only on this platform.
# It gives the folder, or nothing if the platform has no such compiler.
function Build-Native([string] $Project) {
    $folder = "$Root/artifacts/native/$Project"
    $null = dotnet publish "$Root/src/$Project" --configuration Release --framework net8.0 --use-current-runtime --no-self-contained `
        --artifacts-path "$Root/artifacts/native/build" --output $folder -p:PublishReadyToRun=true -p:TargetFrameworks=net8.0 --verbosity quiet
    if ($LASTEXITCODE -eq 0) { $folder }
}

function Build-Module {
    Write-Host 'Building CobolStrings...'
    Build-Project src/CobolStrings
    Build-Project src/CobolStrings.Tables
    Copy-Libraries "$Root/artifacts/bin/CobolStrings/release_net472" net472 $Root
    if (($cmdlets = Build-Native CobolStrings) -and ($tables = Build-Native CobolStrings.Tables)) {
        Copy-Libraries $cmdlets net8.0 $Root
        Copy-TableLibraries $tables $Root
    }
    else {
        Write-Host 'There is no ReadyToRun build for this platform, so the portable one is used.'
        Copy-Portable $Root
    }
    'Format', 'Types' | ForEach-Object { Copy-Changed "$Root/src/CobolStrings/Views/CobolStrings.$_.ps1xml" "$Root/lib" }
    Build-Project src/CobolStrings.Help
    Invoke-Checked dotnet (Get-Program CobolStrings.Help), "$Root/docs", "$Root/en-US"
}

function Copy-Module([string] $Folder) {
    if (Test-Path -LiteralPath $Folder) { Remove-Item -LiteralPath $Folder -Recurse -Force }
    $null = New-Item -ItemType Directory -Force $Folder
    $ModuleItems | ForEach-Object { Copy-Item -LiteralPath "$Root/$_" $Folder -Recurse }
}

function Start-Shell {
    $import = "Import-Module '$([System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent("$Root/CobolStrings.psd1"))'"
    $start = [Diagnostics.ProcessStartInfo]::new($PowerShell[0])
    @($PowerShell | Select-Object -Skip 1) + '-NoLogo', '-NoExit', '-Command', $import | ForEach-Object { $start.ArgumentList.Add($_) }
    Write-Host 'CobolStrings is loaded. Try: Get-Help about_CobolStrings'
    [Diagnostics.Process]::Start($start).WaitForExit()
}

function New-Package {
    $stage = "$Root/artifacts/stage/CobolStrings"
    $out = (New-Item -ItemType Directory -Force "$Root/out").FullName
    Copy-Module $stage
    Copy-Portable $stage
    Get-ChildItem -LiteralPath $out -Filter *.nupkg | Remove-Item
    Invoke-PowerShell -File "$Root/.build/Compress-Module.ps1" $stage, $out
    Invoke-Checked dotnet 'pack', "$Root/src/CobolStrings.Core", '--configuration', 'Release', '--no-build', '--verbosity', 'quiet', '--output', "$out/nuget"
    Write-Host "Wrote out/CobolStrings.$(Get-Version).nupkg and out/nuget/CobolStrings.Core.$(Get-Version).nupkg"
}

function Install-FromClone([string] $Destination) {
    if (-not $Destination) {
        $Destination = if ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules }
        else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") powershell Modules }
    }
    $folder = Join-Path $Destination CobolStrings (Get-Version)
    Copy-Module $folder
    Write-Host "Installed in $folder"
}
