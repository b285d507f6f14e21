$Root = Split-Path (Split-Path $PSScriptRoot)
$Samples = "$Root/docs/samples"
Import-Module "$Root/CobolStrings.psd1"

function Get-ErrorId($Records) { @($Records | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] }) -join ',' }

function Start-PowerShell([string] $Script, [hashtable] $Environment = @{}) {
    $start = [Diagnostics.ProcessStartInfo]::new([Environment]::ProcessPath)
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    if ((Split-Path $start.FileName -LeafBase) -eq 'dotnet') { $start.ArgumentList.Add("$PSHOME/pwsh.dll") }
    '-NoProfile', '-NonInteractive', '-Command', $Script | ForEach-Object { $start.ArgumentList.Add($_) }
    $Environment.GetEnumerator() | ForEach-Object { $start.Environment[$_.Key] = $_.Value }
    [Diagnostics.Process]::Start($start)
}

# The output and errors of a script in a process of its own.
function Invoke-Fresh([string] $Script, [hashtable] $Environment = @{}) {
    $process = Start-PowerShell $Script $Environment
    $errors = $process.StandardError.ReadToEndAsync()
    ($process.StandardOutput.ReadToEnd() + $errors.Result).Trim()
}
