# The build output also holds a stub of PowerShell itself, so files are taken from a list.
$Libraries = @{
    'net8.0' = 'CobolStrings', 'CobolStrings.Core'
    'net472' = 'CobolStrings', 'CobolStrings.Core', 'System.Buffers', 'System.Memory', 'System.Numerics.Vectors', 'System.Runtime.CompilerServices.Unsafe'
}
$ModuleItems = 'CobolStrings.psd1', 'LICENSE', 'NOTICE', 'README.md', 'lib', 'en-US'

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

function Build-Module {
    Write-Host 'Building CobolStrings...'
    Build-Project src/CobolStrings
    foreach ($framework in $Libraries.Keys) {
        $Libraries[$framework] | ForEach-Object { Copy-Changed "$Root/artifacts/bin/CobolStrings/release_$framework/$_.dll" "$Root/lib/$framework" }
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
