# The parts of a cmdlet's page that follow from the cmdlet itself, in PlatyPS 1.0's form.

function Get-OwnParameter([Management.Automation.CommandInfo] $Command) {
    $Command.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters) | Sort-Object Name
}

function Format-YamlList([string] $Key, [string[]] $Items) {
    if (-not $Items) { return "${Key}: []" }
    "${Key}:"
    # Without quotes YAML reads Null as no value.
    $Items | ForEach-Object { $_ -eq 'Null' ? "- '$_'" : "- $_" }
}

function Format-ParameterSet([string] $Name, [Management.Automation.ParameterSetMetadata] $Use) {
    "- Name: $($Name -eq '__AllParameterSets' ? '(All)' : $Name)"
    "  Position: $($Use.Position -lt 0 ? 'Named' : $Use.Position)"
    "  IsRequired: $("$($Use.IsMandatory)".ToLowerInvariant())"
    foreach ($way in 'ValueFromPipeline', 'ValueFromPipelineByPropertyName', 'ValueFromRemainingArguments') {
        "  ${way}: $("$($Use.$way)".ToLowerInvariant())"
    }
}

function Format-Parameter([Management.Automation.ParameterMetadata] $Parameter, [string] $Description) {
    $type = $Parameter.ParameterType
    $takesWildcards = [bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
    @(
        "### -$($Parameter.Name)", '', $Description, '', '```yaml'
        "Type: $($type.FullName)"
        "DefaultValue: ''"
        "SupportsWildcards: $("$takesWildcards".ToLowerInvariant())"
        Format-YamlList Aliases $Parameter.Aliases
        'ParameterSets:'
        $Parameter.ParameterSets.GetEnumerator() | ForEach-Object { Format-ParameterSet $_.Key $_.Value }
        'DontShow: false'
        Format-YamlList AcceptedValues ($type.IsEnum ? [enum]::GetNames($type) : @())
        "HelpMessage: ''", '```'
    ) -join "`n"
}

function Format-Syntax([Management.Automation.CommandInfo] $Command) {
    $sections = foreach ($set in $Command.ParameterSets) {
        $syntax = "$set" -replace '-(\w+)(\]?) <[^>]+>', { "-$($_.Groups[1])$($_.Groups[2]) <$($Command.Parameters["$($_.Groups[1])"].ParameterType.Name)>" }
        $terms = "$($Command.Name) $syntax" -split ' (?=[-[])'
        $lines = @($terms[0])
        foreach ($term in $terms | Select-Object -Skip 1) {
            if ($lines[-1].Length + $term.Length -ge 100) { $lines += '' }
            $lines[-1] += " $term"
        }
        @("### $($set.Name)$($set.IsDefault ? ' (Default)' : '')", '', '```') + $lines + '```' -join "`n"
    }
    $sections -join "`n`n"
}

# A page whose prose is still to be written. The tests fail until it is.
function Format-NewPage([Management.Automation.CommandInfo] $Command) {
    $header = @(
        '---', 'document type: cmdlet', 'external help file: CobolStrings.dll-Help.xml', "HelpUri: ''", 'Locale: en-US'
        'Module Name: CobolStrings'
        "ms.date: $([datetime]::Today.ToString('MM/dd/yyyy', [cultureinfo]::InvariantCulture))"
        'PlatyPS schema version: 2024-05-01', "title: $($Command.Name)", '---'
    )
    $blocks = @(
        $header -join "`n"
        "# $($Command.Name)"
        '## SYNOPSIS', '{{ What it does, in one sentence }}'
        '## SYNTAX', (Format-Syntax $Command)
        '## ALIASES', 'This cmdlet has no aliases.'
        '## DESCRIPTION', '{{ What it does }}'
        '## EXAMPLES', '### Example 1: {{ A title }}'
        '## PARAMETERS'
        Get-OwnParameter $Command | ForEach-Object { Format-Parameter $_ '{{ What it means }}' }
        '### CommonParameters', 'This cmdlet supports the common parameters. See about_CommonParameters.'
        '## INPUTS', '## OUTPUTS', '## NOTES'
        '## RELATED LINKS', '- [about_CobolStrings](../about_CobolStrings.md)'
    )
    ($blocks -join "`n`n") + "`n"
}
