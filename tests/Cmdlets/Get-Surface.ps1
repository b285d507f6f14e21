# Lists what scripts can depend on: cmdlets, parameters, the members of results, and error ids.
$common = [Management.Automation.Cmdlet]::CommonParameters
foreach ($command in Get-Command -Module CobolStrings | Sort-Object Name) {
    foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn $common | Sort-Object Name) {
        $type = $parameter.ParameterType
        "$command -$($parameter.Name) $($type.IsEnum ? [enum]::GetNames($type) -join '|' : $type.Name) $($parameter.Aliases)".Trim()
    }
}
foreach ($type in 'InspectResult', 'UnstringResult', 'StringResult', 'DialectOutcome', 'ConversionResult') {
    $members = ([type]"CobolStrings.$type").GetMembers() | Where-Object { $_.MemberType -eq 'Property' -or $_.Name -cmatch '^Get(Text|Value|Bytes)$' }
    $members.Name | Sort-Object -Unique | ForEach-Object { "$type.$_" }
}
[enum]::GetNames([CobolStrings.CobolError]) | ForEach-Object { "error $_" }
