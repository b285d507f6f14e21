# For each parameter, a value and a setting in which it must make a difference. Every layout has a field A.
# Hex is the file, Row what is written, With the other parameters, and Other the value to compare with.
# Of several samples, one is enough.
$Usual = @{ Layout = '01 R. 05 A PIC X(4). 05 N PIC 99.'; Hex = '616220203031 0A 636420203032 0A'; Row = @{ A = 'ab'; N = 1 } }
$Types = '01 R. 05 K PIC X. 05 A PIC XX. 05 B REDEFINES A PIC 99.'
$Fixed = @{ RecordFormat = 'Fixed' }

$OptionSamples = @{
    SourceFormat        = @(
        @{ Value = 'Fixed'; Layout = '01 R. 05 A PIC X(6).' }
        @{ Value = 'Free'; Layout = '000100 01 R. 05 A PIC X(6).' }
    )
    CopyPath            = @{ Value = 'members'; Layout = "01 R. COPY 'fields'." }
    Encoding            = @(
        @{ Value = '37' }
        @{ Value = 'none' }
    )
    Dialect             = @(
        @{ Value = 'Ibm'; Layout = '01 R. 05 A PIC S9 COMP. 05 N PIC S9.'; Hex = '0170'; Row = @{ A = 1; N = -1 }; With = $Fixed; Other = @{ Dialect = 'MicroFocus' } }
        @{ Value = 'Ibm'; Statement = 'INSPECT A TALLYING C FOR TRAILING "b"' }
    )
    RecordName          = @{ Value = 'NONE' }
    RecordFormat        = @{ Value = 'Variable' }
    RecordLength        = @(
        @{ Value = 3 }
        @{ Value = 8; Hex = '6162202030317878 0A' }
    )
    Prefix              = @{ Value = @{ Size = 2 } }
    DateFormat          = @{ Value = @{ NONE = 'yy' } }
    LengthBy            = @{ Value = 'N + 2' }
    ByteOrder           = @(
        @{ Value = 'LittleEndian'; Layout = '01 R. 05 A PIC 99 COMP.'; Hex = '0001'; Row = @{ A = 1 }; With = $Fixed + @{ Dialect = 'Ibm' } }
        @{ Value = 'LittleEndian'; Layout = '01 R. 05 A PIC 99 COMP. 05 T PIC X OCCURS 1 TO 2 DEPENDING A.'; Hex = '00016162'; With = $Fixed + @{ Dialect = 'Ibm' } }
    )
    FloatFormat         = @(
        @{ Value = 'Ibm'; Layout = '01 R. 05 A COMP-2.'; Hex = '7FF0000000000000'; Row = @{ A = 1 }; With = $Fixed + @{ ByteOrder = 'BigEndian' } }
        @{ Value = 'Ibm'; Layout = '01 R. 05 A COMP-2.'; Hex = '4141414141414141'; With = $Fixed }
    )
    SignFormat          = @(
        @{ Value = 'Fujitsu'; Layout = '01 R. 05 A PIC S9.'; Hex = '53 0A'; Row = @{ A = -3 } }
        @{ Value = 'Fujitsu'; Layout = '01 R. 05 A PIC S9.'; Hex = '73 0A' }
    )
    LegacyStorage       = @(
        @{ Value = $true; Layout = '01 R. 05 K PIC X. 05 A PIC 9(4) COMP SYNC.'; Hex = '610001'; Row = @{ A = 1 }; With = $Fixed + @{ Dialect = 'MicroFocus' } }
        @{ Value = $true; Layout = '01 R. 05 A PIC 9 COMP.'; Hex = '0001'; Row = @{ A = 1 }; With = $Fixed + @{ Dialect = 'NonStop' } }
        @{ Value = $true; Layout = '01 R. 05 K PIC X. 05 A PIC 9(4) COMP SYNC.'; Hex = '61000001'; Row = @{ A = 1 }; With = $Fixed + @{ Dialect = 'AcuCobol' } }
    )
    WidthUnit           = @{ Value = 'Bytes'; Layout = '01 R. 05 A PIC XX. 05 N PIC 9.'; Hex = 'C3A96131 0A'; Row = @{ A = "$([char]0xE9)a" }; With = @{ RecordFormat = 'Line'; Encoding = 'utf-8' }; Other = @{ WidthUnit = 'Characters' } }
    OccursLayout        = @{ Value = 'Full'; Layout = '01 R. 05 N PIC 9. 05 T PIC X OCCURS 1 TO 2 DEPENDING N. 05 A PIC 9.'; Hex = '316135 78'; Row = @{ N = 1; A = 5 }; With = $Fixed; Other = @{ OccursLayout = 'Sliding' } }
    LineEscapes         = @(
        @{ Value = 'Nul'; Hex = '61000120203031 0A'; Row = @{ A = "a`u{1}" }; With = @{ RecordFormat = 'Line' }; Other = @{ LineEscapes = 'None' } }
        @{ Value = 'Nul'; Hex = '610120203031 0A'; With = @{ RecordFormat = 'Line' } }
    )
    SplitAt             = @{ Value = 'CRLF'; Other = @{ SplitAt = 'Any' } }
    PadLines            = @{ Value = $true; Layout = '01 R. 05 K PIC X. 05 A PIC 9(4) COMP.'; Hex = '6121 0A'; With = @{ RecordFormat = 'Line' } }
    LooseNumbers        = @{ Value = $true; Layout = '01 R. 05 A PIC 999.'; Hex = '2D3120 0A' }
    TrimLowValues       = @{ Value = $true; Hex = '616200003031'; With = $Fixed }
    IncludeRedefines    = @{ Value = $true; Layout = $Types; Hex = '783132 0A' }
    SelectBy            = @{ Value = 'K'; Layout = $Types; Hex = '783132 0A'; Row = @{ K = 'x' } }
    Variant             = @{ Value = @{ x = 'B' }; Layout = $Types; Hex = '783132 0A'; Row = @{ K = 'x' } }
    DefaultVariant      = @(
        @{ Value = 'B'; Layout = $Types; Hex = '783132 0A'; Row = @{ K = 'x' } }
        @{ Value = 'NONE' }
    )
    Skip                = @{ Value = 1 }
    First               = @{ Value = 1 }
    SkipLast            = @{ Value = 1 }
    SkipBytes           = @{ Value = 7 }
    SkipLastBytes       = @{ Value = 7 }
    Where               = @(
        @{ Value = 'N = 2' }
        @{ Value = 'NONE = 2' }
    )

    NoTrim              = @{ Value = $true; Layout = '01 R. 05 A PIC X(8).'; Hex = '6162 0A'; With = @{ RecordFormat = 'Line' } }
    Nested              = @{ Value = $true; Layout = '01 R. 05 G. 10 A PIC X(6).' }
    NameStyle           = @{ Value = 'Pascal'; Layout = '01 R. 05 A PIC X(4). 05 THE-REST PIC 99.' }
    OnInvalid           = @{ Value = 'Text'; Hex = '616220203031 0A 616220207878 0A' }
    MaximumProblems     = @{ Value = 1; Hex = '616220203031 0A 616220207878 0A 616220207878 0A' }
    Quiet               = @{ Value = $true }
    Key                 = @{ Value = 'NONE' }
    ExcludeProperty     = @{ Value = 'NONE' }
    DifferenceEncoding  = @{ Value = 'none' }
    DifferenceFormat    = @{ Value = 'Variable' }
    DifferenceLayout    = @{ Value = '01 R. 05 A PIC 9(4).' }

    Culture             = @{ Value = 'de-DE'; Layout = '01 R. 05 A PIC 9V9.'; Hex = '3135 0A'; Row = @{ A = '1,5' } }
    LineEnding          = @{ Value = 'CRLF'; Other = @{ LineEnding = 'LF' } }
    BlockSize           = @{ Value = 20 }
    Delimiter           = @{ Value = ';' }
    Append              = @{ Value = $true; HasOldFile = $true; With = @{ RecordFormat = 'Line' } }
    NoClobber           = @{ Value = $true; HasOldFile = $true }
    Force               = @{ Value = $true; HasOldFile = $true; IsOldFileReadOnly = $true }
    DestinationEncoding = @{ Value = '37' }
    DestinationFormat   = @{ Value = 'Fixed' }
    DestinationPrefix   = @{ Value = @{ Size = 2 } }
    OutputRecord        = @{ Value = 'NONE' }
    RejectPath          = @{ Value = 'rejects'; Hex = '616220203031 0A 61622020303132 0A' }
    KeepSkipped         = @{ Value = $true; With = @{ Skip = 1 } }
    StatementPath       = @{ Value = 'none.cbl' }

    Variable            = @{ Value = @{ M = 5 }; Statement = 'ADD 1 TO M DISPLAY M' }
    Accumulate          = @{ Value = $true; Statement = 'ADD 1 TO M DISPLAY M' }
    RestartForClauses   = @{ Value = $true; Statement = 'INSPECT A TALLYING I FOR ALL "a" J FOR ALL "a" DISPLAY J' }
    Property            = @{ Value = 'NONE' }
    Explain             = @{ Value = $true }
    Name                = @{ Value = 'FULL' }
    OverflowAction      = @{ Value = 'Error'; Statement = 'UNSTRING A DELIMITED "a" INTO P STRING "xyz" DELIMITED SIZE INTO N' }
    DifferencesOnly     = @{ Value = $true }
    'Convert-CobolFile As'     = @{ Value = 'JsonLines' }
    'ConvertTo-CobolRecord As' = @{ Value = 'Bytes'; Other = @{ As = 'String' } }
    As                  = @{ Value = 'Value' }

    Program             = @{ Value = 'NONE' }
    DecimalComma        = @{ Value = $true; Layout = '01 R. 05 A PIC 9999.' }
    Recurse             = @{ Value = $true }
    Count               = @{ Value = 1 }
    Kind                = @{ Value = 'Overlaps'; With = @{ To = 'Ibm' } }
    From                = @{ Value = 'Ibm'; With = @{ To = 'GnuCobol' } }
    ToEncoding          = @{ Value = 'none' }
    ExcludeRule         = @{ Value = 'none' }
    Summary             = @{ Value = $true }
    ReportPath          = @{ Value = 'none/report.sarif' }
    'Compare-CobolDialect Dialect' = @{ Value = 'Ibm' }
    'Test-CobolStatement To'   = @{ Value = 'Ibm' }
}
