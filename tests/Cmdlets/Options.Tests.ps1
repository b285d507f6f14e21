BeforeDiscovery {
    Import-Module "$PSScriptRoot/../../CobolStrings.psd1"
    $cmdlets = (Get-Command -Module CobolStrings).Name
}
BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    . "$PSScriptRoot/OptionSamples.ps1"

    $Trailing = 'INSPECT A TALLYING C FOR ALL "a" ALL X"61" TRAILING "b"'

    function Get-Bytes { , [IO.File]::ReadAllBytes("$PWD/in") }
    function Get-Lines { [IO.File]::ReadAllLines("$PWD/in") }
    function Get-Records { Import-CobolRecord in -Layout $sample.Layout @plain }
    function Show-Layout($Layout) { $Layout.Dialect; $Layout.Fields; '1,50' | ConvertFrom-CobolRecord -Layout $Layout -LooseNumbers }
    function Get-Statement($Verb) {
        $usual = @{ Inspect = 'INSPECT A TALLYING C FOR ALL X"61"'; Unstring = 'UNSTRING A DELIMITED X"62" INTO U'; String = 'STRING A X"62" DELIMITED SIZE INTO W' }
        "$($usual[$Verb]) $($sample.Statement)"
    }

    # The ways to call each cmdlet. $layout and $given are parameters to splat.
    $Calls = @{
        'Import-CobolRecord'                = { Import-CobolRecord in @layout @given }
        'ConvertFrom-CobolRecord on bytes'  = { ConvertFrom-CobolRecord (Get-Bytes) @layout @given }
        'ConvertFrom-CobolRecord on text'   = { Get-Lines | ConvertFrom-CobolRecord @layout @given }
        'Test-CobolFile with a layout'      = { Test-CobolFile in @layout @given }
        'Test-CobolFile with none'          = { Test-CobolFile in @given }
        'Compare-CobolFile'                 = { 'empty', 'in' | ForEach-Object { "$((Compare-CobolFile in $_ @layout @given).Reference)" } }
        'Convert-CobolFile to nothing'      = { Convert-CobolFile in -Statement "$($sample.Statement) DISPLAY A" @layout @given }
        'Convert-CobolFile to records'      = { Convert-CobolFile in out -Statement "$($sample.Statement) DISPLAY A" @layout @given }
        'Convert-CobolFile to a table'      = { Convert-CobolFile in out -As Csv -Statement "$($sample.Statement) DISPLAY A" @layout @given }
        'Export-CobolRecord on rows'        = { $sample.Row | Export-CobolRecord out @layout @given }
        'Export-CobolRecord on records'     = { Get-Records | Export-CobolRecord out @given }
        'ConvertTo-CobolRecord on rows'     = { $sample.Row | ConvertTo-CobolRecord @layout @given }
        'ConvertTo-CobolRecord on records'  = { Get-Records | ConvertTo-CobolRecord @given }
        'Invoke-CobolInspect on text'       = { Get-Lines | Invoke-CobolInspect (Get-Statement Inspect) @layout @given }
        'Invoke-CobolInspect on records'    = { Get-Records | Invoke-CobolInspect (Get-Statement Inspect) @given }
        'Invoke-CobolUnstring'              = { Get-Lines | Invoke-CobolUnstring (Get-Statement Unstring) @layout @given }
        'Join-CobolString'                  = { Get-Lines | Join-CobolString (Get-Statement String) @layout @given }
        'Compare-CobolDialect'              = { Get-Lines | Compare-CobolDialect (Get-Statement Inspect) @layout @given }
        'Get-CobolLayout on text'           = { Show-Layout (Get-CobolLayout -Definition $sample.Layout @given) }
        'Get-CobolLayout on columns'        = { Show-Layout (Get-CobolLayout -Column @{ Name = 'A'; Length = 4; Type = 'Number' } @given) }
        'Get-CobolStatement'                = { Get-CobolStatement . @given }
        'Get-CobolTestCase on text'         = { Get-CobolTestCase (Get-Statement Inspect) @layout @given }
        'Get-CobolTestCase on statements'   = { Get-CobolStatement p.cbl | Get-CobolTestCase @given }
        'Test-CobolStatement on text'       = { Test-CobolStatement $Trailing @layout @given }
        'Test-CobolStatement on statements' = { Get-CobolStatement p.cbl | Test-CobolStatement @given }
    }

    # What every call above gives, and the plain forms' operands, which Statements.Tests.ps1 tries one by one.
    $Operands = -split @'
        Path LiteralPath InputObject Layout Statement Definition Column Destination DifferencePath WhatIf Confirm
        TallyAll TallyLeading TallyTrailing TallyCharacters ReplaceAll ReplaceLeading ReplaceFirst ReplaceTrailing
        ReplaceCharacters By Convert Before After DelimitedBy All Pointer Into Separator Length
'@

    # These are obeyed, but by design change nothing that the call shows.
    $Unseen = @(
        '* -ThrottleLimit'
        'Invoke-CobolInspect* -To'
        'Test-CobolFile with none -MaximumProblems' # Only the last record can be cut short.
        'Test-CobolFile with a layout -IncludeRedefines' # It is passed on in Parameters.
        'Convert-CobolFile to a table -TrimLowValues' # Tables always do that.
        'Convert-CobolFile to a table -As' # The call has it already.
    )

    function New-Folder {
        Get-ChildItem -Force | Remove-Item -Recurse -Force
        [IO.File]::WriteAllBytes("$PWD/in", [Convert]::FromHexString($sample.Hex -replace ' '))
        $null = New-Item empty
        $program = "DATA DIVISION. WORKING-STORAGE SECTION.`n$($sample.Layout) 01 C PIC 9.`nPROCEDURE DIVISION.`n$Trailing."
        $null = New-Item members/fields, members/q.cbl, p.cbl -Force -Value $program
        Set-Content members/fields '05 A PIC X(6).'
        if ($sample.HasOldFile) { Copy-Item in out -PassThru | ForEach-Object { $_.IsReadOnly = [bool]$sample.IsOldFileReadOnly } }
    }

    # All that a call shows and writes, as text.
    function Get-Effect([scriptblock] $Call, [hashtable] $given) {
        New-Folder
        $layout = @{ Layout = $sample.Layout }
        $shown = . { try { . $Call } catch { $_ } } *>&1 | ForEach-Object {
            $isMessage = $_.GetType().Name -in 'ErrorRecord', 'WarningRecord', 'InformationRecord'
            if ($isMessage -or $_ -is [ValueType] -or $_ -is [string] -or $_ -is [array]) { "$_" }
            elseif ($_ -is [Collections.IDictionary]) { $_ | ConvertTo-Json -Compress }
            else { $_ | Select-Object * -ExcludeProperty Parameters, Layout | ConvertTo-Json -Depth 2 -Compress -WarningAction Ignore }
        }
        "$shown $(Get-ChildItem out* | ForEach-Object { [IO.File]::ReadAllBytes($_) })"
    }

    function Select-Known([string] $Cmdlet, [hashtable] $Parameters) {
        $known = @{}
        $Parameters.Keys | Where-Object { (Get-Command $Cmdlet).Parameters.ContainsKey($_) } | ForEach-Object { $known[$_] = $Parameters[$_] }
        $known
    }

    function Test-Effect([string] $Name, [string] $Parameter, [hashtable] $Own) {
        $sample = $Usual.Clone()
        $Own.GetEnumerator() | ForEach-Object { $sample[$_.Key] = $_.Value }
        $others = ($Own.With ?? @{}) + ($Own.Other ?? @{})
        $plain = Select-Known Import-CobolRecord $others
        $without = Select-Known (-split $Name)[0] $others
        $with = $without.Clone()
        $with[$Parameter] = $Own.Value
        $effect = Get-Effect $Calls[$Name] $with
        $effect.Contains("-$Parameter is not used") -or $effect -cne (Get-Effect $Calls[$Name] $without)
    }

    function Find-Ignored([string] $Cmdlet, [string] $Parameter) {
        $samples = @($OptionSamples["$Cmdlet $Parameter"] ?? $OptionSamples[$Parameter] ?? @())
        foreach ($name in $Calls.Keys -match "^$Cmdlet( |$)") {
            $isUnseen = $Unseen.Where({ "$name -$Parameter" -like $_ })
            if (-not $isUnseen -and -not $samples.Where({ Test-Effect $name $Parameter $_ }, 'First')) { "$name -$Parameter" }
        }
    }
}

Describe 'Every option of <_>' -ForEach $cmdlets {
    BeforeAll { Push-Location (New-Item -ItemType Directory "$TestDrive/work") }
    AfterAll { Pop-Location }

    It 'is obeyed, refused or remarked on' {
        $cmdlet = $_
        $options = (Get-Command $cmdlet).Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters + $Operands }
        @($options | ForEach-Object { Find-Ignored $cmdlet $_ }) -join '; ' | Should -BeNullOrEmpty
    }

    It 'has what it acts on listed' {
        $find = [CobolStrings.InspectResult].Assembly.GetType('CobolStrings.Commands.OptionUse').GetMethod('Of')
        { (Get-Command $_).Parameters.Keys | ForEach-Object { $find.Invoke($null, @("$_")) } } | Should -Not -Throw
    }
}

Describe 'An option' {
    BeforeAll {
        $counted = @{ Layout = '01 R. 05 NM PIC X(6). 05 QTY PIC 9(3).' }
        $in, $out = "$TestDrive/in", "$TestDrive/out"
        [IO.File]::WriteAllText($in, "ALPHA 001`nBETA  002`n")
    }

    It '-RecordLength counts the characters of a string' {
        @{ NM = 'a'; QTY = 1 } | ConvertTo-CobolRecord @counted -RecordLength 12 | Should -BeExactly 'a     001   '
    }

    It '-Where sees -Variable' {
        $null = Convert-CobolFile $in $out @counted -Where 'QTY > LEAST' -Variable @{ LEAST = 1 } -Force
        Get-Content $out | Should -Be 'BETA  002'
    }

    It '-LineEnding applies to what -KeepSkipped copies' {
        $null = Convert-CobolFile $in $out @counted -Skip 1 -KeepSkipped -LineEnding CRLF -Force
        [IO.File]::ReadAllText($out) | Should -BeExactly "ALPHA 001`r`nBETA  002`r`n"
    }

    It 'that would shift the fields is refused' {
        { 'XXALPHA 001' | ConvertFrom-CobolRecord @counted -SkipBytes 2 } | Should -Throw -ErrorId 'InvalidArgument,*'
    }

    It 'that applies, or holds its default, gets no warning' {
        $null = Convert-CobolFile $in @counted -SplitAt Any -PadLines -NoTrim:$false -LineEnding Auto -WarningVariable warned
        $warned | Should -BeNullOrEmpty
    }
}
