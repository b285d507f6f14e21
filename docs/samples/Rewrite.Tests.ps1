# Holds a rewrite of one statement to the cases that the statement itself gives.
BeforeDiscovery {
    Import-Module "$PSScriptRoot/../../CobolStrings.psd1"
    $cases = Get-CobolStatement "$PSScriptRoot/src/badges.cbl" -CopyPath "$PSScriptRoot/copy" | Get-CobolTestCase -Dialect Ibm
}

BeforeAll {
    # STRING does not pad: what it does not reach stays as it was.
    function Format-Badge([string] $Given, [string] $Family, [string] $Badge) {
        $text = $Given.Split(' ')[0] + ' ' + $Family.Split(' ')[0]
        if ($text.Length -ge $Badge.Length) { $text.Substring(0, $Badge.Length) } else { $text + $Badge.Substring($text.Length) }
    }
}

Describe 'Format-Badge' {
    It '<Name>' -ForEach $cases {
        Format-Badge $Given['GIVEN-NAME'] $Given['FAMILY-NAME'] $Given['BADGE'] | Should -BeExactly $Expected['BADGE']
    }
}
