BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The surface' {
    BeforeAll {
        $recorded = Get-Content "$PSScriptRoot/surface.txt"
        $present = & "$PSScriptRoot/Get-Surface.ps1"

        # A parameter may have gained aliases, or values of its enumeration.
        function Test-Kept([string] $Line) {
            $words = $Line -split '[ |]'
            $now = $present -like "$($words[0]) $($words[1]) *" -split '[ |]'
            $Line -cin $present -or -not $words.Where({ $_ -cnotin $now })
        }

        # PowerShell takes a whole name or alias, or else the start of those of just one parameter.
        function Find-BrokenShortForm([string] $Cmdlet, [string[]] $Lines) {
            $owners = @{}
            foreach ($line in $Lines -notmatch ' -(WhatIf|Confirm) ') {
                $null, $name, $null, $aliases = $line -split ' -?'
                @($name) + $aliases | Where-Object { $_ } | ForEach-Object { $owners[$_] = $name }
            }
            $command = Get-Command $Cmdlet
            $common = @([Management.Automation.Cmdlet]::CommonParameters) + @([Management.Automation.Cmdlet]::OptionalCommonParameters)
            $commonAliases = $common | ForEach-Object { $command.Parameters[$_].Aliases }
            $starts = $owners.Keys | ForEach-Object { foreach ($length in 1..$_.Length) { $_.Substring(0, $length) } }
            foreach ($start in $starts | Sort-Object -Unique | Where-Object { $_ -notin $commonAliases }) {
                $meant = @($owners[$start] ?? $owners[@($owners.Keys -like "$start*")] | Select-Object -Unique)
                $found = try { $command.ResolveParameter($start).Name } catch { $null }
                if ($meant.Count -eq 1 -and $found -ne $meant[0]) { "$Cmdlet -$start was -$meant" }
            }
        }
    }

    It 'is all in surface.txt' {
        $present | Where-Object { $_ -cnotin $recorded } | Should -BeNullOrEmpty
    }

    It 'has lost nothing that is in surface.txt' {
        $recorded -notlike '#*' | Where-Object { -not (Test-Kept $_) } | Should -BeNullOrEmpty
    }

    It 'keeps the short forms of parameters that each release had' {
        $ends = 1..($recorded.Count - 1) | Where-Object { $recorded[$_] -like '#*' }
        $ends.Count | Should -BeGreaterOrEqual 2
        $broken = foreach ($end in $ends) {
            $recorded[0..$end] -match '^\w+-Cobol\w+ -' | Group-Object { (-split $_)[0] } |
                ForEach-Object { Find-BrokenShortForm $_.Name $_.Group }
        }
        $broken -join '; ' | Should -BeNullOrEmpty
    }
}

Describe 'Tab' {
    It 'offers the everyday parameters of <_> first, as its help does' -ForEach (
        'Convert-CobolFile', 'Import-CobolRecord', 'Export-CobolRecord', 'Test-CobolFile', 'Compare-CobolFile', 'ConvertFrom-CobolRecord', 'ConvertTo-CobolRecord'
    ) {
        $offered = (TabExpansion2 "$_ -").CompletionMatches.ListItemText[0..4]
        $described = @((Get-Help $_).syntax.syntaxItem)[0].parameter.name[0..5]
        foreach ($names in $offered, $described) { $names -match '^(Layout|Encoding)$' | Should -HaveCount 2 }
    }

    It 'completes <Typed>' -ForEach @(
        @{ Typed = 'Invoke-CobolInspect -Dialect I'; Expected = 'Ibm', 'IsCobol' }
        @{ Typed = 'Import-CobolRecord -RecordFormat B'; Expected = 'Blocked' }
        @{ Typed = 'Export-CobolRecord -Encoding 104'; Expected = 'IBM1047' }
        @{ Typed = 'Invoke-CobolUnstring -Layout customer.cpy -Property CUST-N'; Expected = 'CUST-NAME' }
        @{ Typed = 'Convert-CobolFile -Layout customer.cpy, account.cpy -OutputRecord '; Expected = 'CUSTOMER', 'ACCOUNT' }
        @{ Typed = 'Invoke-CobolUnstring | Where-Object Ov'; Expected = 'Overflow' }
    ) {
        Push-Location $Samples
        try { (TabExpansion2 $Typed).CompletionMatches.CompletionText | Should -Be $Expected }
        finally { Pop-Location }
    }
}

Describe 'Away from the checkout, the module loads on first use' -Tag Build {
    BeforeAll {
        $use = '$env:PSModulePath = $env:MODULES; ''  7'' | Invoke-CobolInspect -ReplaceLeading '' '' -By 0 -As Value; (Get-Help Join-CobolString).examples.example.Count -ge 3'
    }

    It 'when saved from a repository' {
        Invoke-Fresh '& $env:BUILD Package' @{ BUILD = "$Root/build.ps1" } | Should -BeLike '*Wrote out/*'
        $modules = (New-Item -ItemType Directory "$TestDrive/saved").FullName
        # The list of repositories is the user's, so the one added here is always taken off again.
        $save = '$name = "test-$PID"; Register-PSResourceRepository $name $env:OUT -Trusted; try { Save-PSResource CobolStrings -Repository $name -Path $env:MODULES } finally { Unregister-PSResourceRepository $name }'
        Invoke-Fresh $save @{ OUT = "$Root/out"; MODULES = $modules } | Should -BeNullOrEmpty
        (Invoke-Fresh $use @{ MODULES = $modules }) -split '\s+' | Should -Be 007, True
        (Get-ChildItem $modules -Recurse -File).Name | Should -Not -Contain System.Management.Automation.dll
    }

    It 'when installed from a clone' -Skip:(-not (Test-Path "$PSScriptRoot/../../.git")) {
        git clone --quiet ([uri]::new($Root, 'Absolute').AbsoluteUri) "$TestDrive/clone"
        Invoke-Fresh '& $env:BUILD Install -Destination $env:MODULES' @{ BUILD = "$TestDrive/clone/build.ps1"; MODULES = "$TestDrive/installed" } | Should -BeLike '*Installed in*'
        Remove-Item "$TestDrive/clone" -Recurse -Force
        (Invoke-Fresh $use @{ MODULES = "$TestDrive/installed" }) -split '\s+' | Should -Be 007, True
    }
}

Describe 'The build' -Tag Build {
    It 'is compiled ahead of time, so that a first run compiles under half as many methods' {
        if (-not (Test-Path "$Root/artifacts/native/portable")) { Set-ItResult -Skipped -Because 'this platform has no ReadyToRun' }
        $portable = (New-Item -ItemType Directory "$TestDrive/portable").FullName
        Copy-Item "$Root/CobolStrings.psd1", "$Root/lib" $portable -Recurse
        Copy-Item "$Root/artifacts/native/portable/lib" $portable -Recurse -Force
        # Only this thread is counted, since PowerShell compiles its own code on another.
        $count = @'
Import-Module "$env:MODULE/CobolStrings.psd1"
$before = [Runtime.JitInfo]::GetCompiledMethodCount($true)
$null = Convert-CobolFile "$env:SAMPLES/accounts.dat" -Layout "$env:SAMPLES/account.cpy" -Encoding 37 -Statement 'INSPECT HOLDER TALLYING N FOR ALL ","'
[Runtime.JitInfo]::GetCompiledMethodCount($true) - $before
'@
        $ahead, $late = $Root, $portable | ForEach-Object { [int](Invoke-Fresh $count @{ MODULE = $_; SAMPLES = $Samples }) }
        2 * $ahead | Should -BeLessThan $late
    }
}
