BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The surface' {
    # Scripts depend on every line of surface.txt. Lines may be added, but none changed or removed.
    It 'is that in surface.txt' {
        & "$PSScriptRoot/Get-Surface.ps1" | Should -BeExactly (Get-Content "$PSScriptRoot/surface.txt")
    }
}

Describe 'Tab' {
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
