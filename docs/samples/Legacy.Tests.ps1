BeforeAll {
    Import-Module "$PSScriptRoot/../../CobolStrings.psd1"

    $layout = '01 WS-NAME PIC X(20). 01 WS-FAMILY PIC X(8). 01 WS-GIVEN PIC X(8).'
    $legacy = 'UNSTRING WS-NAME DELIMITED BY ", " OR ALL SPACE INTO WS-FAMILY WS-GIVEN'

    # The new code, which must do what the old statement did.
    function Split-Name([string] $Name) {
        $family, $given, $null = $Name -split ', | +'
        $family, "$given" | ForEach-Object { $_.PadRight(8).Substring(0, 8) }
    }
}

Describe 'Split-Name' {
    It 'does what the COBOL did with <_>' -ForEach 'ALDER, ANA', 'VAN ELM, EVA', 'HAWTHORNBUSH, HAL', 'YEW' {
        $expected = $_ | Invoke-CobolUnstring $legacy -Layout $layout -Dialect Ibm

        (Split-Name $_) -join '|' | Should -BeExactly ($expected.Value -join '|')
    }
}
