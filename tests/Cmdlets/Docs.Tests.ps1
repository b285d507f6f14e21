BeforeDiscovery {
    $pages = Get-ChildItem "$PSScriptRoot/../../README.md", "$PSScriptRoot/../../docs/*.md", "$PSScriptRoot/../../docs/cmdlets/*.md"
    $examplePages = $pages | Where-Object { Select-String -LiteralPath $_ -Pattern '^```powershell' -Quiet }
    $cmdlets = (Select-String -LiteralPath "$PSScriptRoot/../../CobolStrings.psd1" -Pattern "'(\w+-Cobol\w+)'").Matches | ForEach-Object { $_.Groups[1].Value }
}
BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    . "$PSScriptRoot/Examples.ps1"
}

Describe 'The docs' {
    It 'show what the examples in <_.Name> really give' -ForEach $examplePages {
        $actual = @(Invoke-Example $_.FullName (Join-Path $TestDrive $_.BaseName))
        $actual | Should -BeExactly @(Get-Example $_.FullName | ForEach-Object { Format-Shown $_.Groups[2].Value })
    }

    It 'link only to files that exist' {
        $links = Get-ChildItem "$Root/README.md", "$Root/docs/*.md", "$Root/docs/cmdlets/*.md" | Select-String '\]\((?!http)([^)#]+)' -AllMatches |
            ForEach-Object { foreach ($match in $_.Matches) { Join-Path (Split-Path $_.Path) $match.Groups[1].Value } }
        $links.Count | Should -BeGreaterThan 20
        $links | Where-Object { -not (Test-Path $_) } | Should -BeNullOrEmpty
    }

    It 'list every error id' {
        $page = Get-Content "$Root/docs/errors.md" -Raw
        [enum]::GetNames([CobolStrings.CobolError]) | Where-Object { -not $page.Contains("``$_``") } | Should -BeNullOrEmpty
    }

    It 'credit every library that comes with the module' {
        $notice = Get-Content "$Root/NOTICE" -Raw
        $libraries = (Get-ChildItem "$Root/lib" -Recurse -Filter *.dll).Name -notlike 'CobolStrings*'
        $libraries.Count | Should -BeGreaterThan 1
        $libraries | Where-Object { -not $notice.Contains($_) } | Should -BeNullOrEmpty
    }

It 'have a demo that runs' {
        & "$Samples/Demo.ps1" 6>&1 | Out-String | Should -BeLike '*ALDER OF LEEDS*34RT*1250.75*labels.cbl:12 Error*'
    }
}

Describe 'The Docs task' {
    BeforeAll {
        function Test-Pages { & "$Root/.build/Test-Pages.ps1" $pages 3>$null 6>$null }
        function Get-PageHash { (Get-ChildItem $pages | Get-FileHash).Hash }
    }
    BeforeEach {
        $pages = Join-Path $TestDrive ([guid]::NewGuid())
        Copy-Item "$Root/docs/cmdlets" $pages -Recurse
    }

    It 'passes the pages, and changes none' {
        $before = Get-PageHash
        Test-Pages | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
        Get-PageHash | Should -Be $before
    }

    It 'fails on a page that is out of step, and leaves it as it is' {
        $page = "$pages/Get-CobolLayout.md"
        (Get-Content $page -Raw).Replace('### -DecimalComma', '### -Comma') | Set-Content $page
        $before = Get-PageHash
        "$(Test-Pages)" | Should -BeLike '*lacks*### -DecimalComma*describes -Comma*'
        $LASTEXITCODE | Should -Be 1
        Get-PageHash | Should -Be $before
    }

    It 'starts a missing page, with the blocks that a finished one has' {
        $page = "$pages/Import-CobolRecord.md"
        function Get-Block { [regex]::Matches((Get-Content $page -Raw), '(?s)```yaml.*?```').Value -replace 'DefaultValue: .*' | Sort-Object }
        $finished = Get-Block
        Remove-Item $page
        Test-Pages | Should -BeLike 'Import-CobolRecord.md still has the placeholder*'
        Get-Block | Should -BeExactly $finished
    }
}

Describe 'The help' {
    It 'of <_> agrees with the cmdlet' -ForEach $cmdlets {
        $common = [Management.Automation.Cmdlet]::CommonParameters
        $command, $help = (Get-Command $_), (Get-Help $_ -Full)
        $real = foreach ($set in $command.ParameterSets) {
            ($set.Parameters | Where-Object Name -NotIn $common | Sort-Object Name | ForEach-Object {
                $aliases = $_.Aliases ? $_.Aliases -join ', ' : 'none'
                $values = $_.ParameterType.IsEnum ? [enum]::GetNames($_.ParameterType) : @()
                "$($_.Name) $($_.ParameterType) $($_.IsMandatory) $($_.Position -lt 0 ? 'named' : $_.Position) $($_.ValueFromPipeline -or $_.ValueFromPipelineByPropertyName) $aliases $values"
            }) -join "`n"
        }
        $described = foreach ($syntax in $help.syntax.syntaxItem) {
            ($syntax.parameter | Sort-Object name | ForEach-Object {
                "$($_.name) $([type]$_.type.name) $($_.required) $($_.position) $($_.pipelineInput -ne 'False') $($_.aliases) $($_.parameterValueGroup.parameterValue)"
            }) -join "`n"
        }
        $described | Sort-Object | Should -Be ($real | Sort-Object)
        $help.parameters.parameter | Where-Object { -not $_.description } | Should -BeNullOrEmpty
        $help.examples.example.Count | Should -BeGreaterOrEqual 3

        $syntax = (Get-Content "$Root/docs/cmdlets/$_.md" -Raw) -replace '(?s).*## SYNTAX|## ALIASES.*'
        [regex]::Matches($syntax, '(?<=[\s[]-)\w+').Value | Sort-Object -Unique | Should -Be ($command.Parameters.Keys | Where-Object { $_ -notin $common } | Sort-Object)
    }

    It 'has a topic on the module' {
        Get-Help about_CobolStrings | Should -BeLike '*Invoke-CobolInspect*'
    }
}
