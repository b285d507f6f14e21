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
    $wanted = Get-ChildItem -LiteralPath $Source -Filter *.dll | Where-Object BaseName -notin $Libraries['net8.0']
    $wanted | ForEach-Object { Copy-Changed $_.FullName "$Module/lib/net8.0/tables" }
    Get-ChildItem -LiteralPath "$Module/lib/net8.0/tables" | Where-Object Name -notin $wanted.Name | Remove-Item
}

function Copy-Portable([string] $Module) {
    Copy-Libraries "$Root/artifacts/bin/CobolStrings/release_net8.0" net8.0 $Module
    Copy-TableLibraries "$Root/artifacts/bin/CobolStrings.Tables/release" $Module
}

# The compiler's code serves only its own major version of .NET, so this is the one of the .NET that runs the build.
function Find-Crossgen {
    $framework = "net$([Environment]::Version.Major).0"
    $found = dotnet msbuild "$Root/.build/Crossgen" -restore -target:ResolveFrameworkReferences "-property:TargetFramework=$framework" -getItem:ResolvedCrossgen2Pack
    if ($LASTEXITCODE -ne 0) { return }
    foreach ($pack in ($found | ConvertFrom-Json).Items.ResolvedCrossgen2Pack) {
        Get-ChildItem -LiteralPath "$($pack.PackageDirectory)/tools" | Where-Object Name -In crossgen2, crossgen2.exe
    }
}

# Machine code made ahead of time spares the first run most of the JIT's work, but loads only on this platform.
# It is false if the platform has no such compiler.
function Copy-Native([string] $Module) {
    if (-not ($crossgen = Find-Crossgen)) { return $false }
    $portable, $native = "$Root/artifacts/native/portable", "$Root/artifacts/native/compiled"
    Remove-Item -LiteralPath "$Root/artifacts/native" -Recurse -ErrorAction Ignore
    $null = New-Item -ItemType Directory $native
    Copy-Portable $portable
    $inputs = Get-ChildItem -LiteralPath $portable -Recurse -Filter *.dll
    # Joined to its option, a wildcard is left for the compiler to expand.
    $references = [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory(), $PSHOME, "$portable/lib/net8.0", "$portable/lib/net8.0/tables" |
        ForEach-Object { "--reference:$(Join-Path $_ *.dll)" }
    foreach ($library in $inputs) {
        $null = & $crossgen.FullName $library.FullName @references --out "$native/$($library.Name)" --optimize
        if ($LASTEXITCODE -ne 0) { return $false }
    }
    Copy-Libraries $native net8.0 $Module
    Copy-TableLibraries $native $Module
    $true
}

function Build-Module {
    Write-Host 'Building CobolStrings...'
    Build-Project src/CobolStrings
    Build-Project src/CobolStrings.Tables
    Copy-Libraries "$Root/artifacts/bin/CobolStrings/release_net472" net472 $Root
    if (-not (Copy-Native $Root)) {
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
