param([Parameter(Mandatory)] [string] $Folder, [Parameter(Mandatory)] [string] $Destination)
$ErrorActionPreference = 'Stop'
Compress-PSResource -Path $Folder -DestinationPath $Destination
