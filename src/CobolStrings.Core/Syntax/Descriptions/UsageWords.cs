namespace CobolStrings.Syntax;

/// <summary>The spellings of USAGE.</summary>
internal static class UsageWords
{
    public static UsageClause? Parse(string word)
    {
        string name = word.ToUpperInvariant().Replace("COMPUTATIONAL", "COMP");
        return name switch
        {
            "DISPLAY" => new(Usage.Display, name),
            "NATIONAL" => new(Usage.National, name),
            "DISPLAY-1" => new(Usage.Dbcs, name),
            "COMP" or "COMP-4" or "BINARY" => new(Usage.Binary, "COMP"),
            "COMP-5" => new(Usage.NativeBinary, name),
            "COMP-X" => new(Usage.CompX, name),
            "COMP-N" => new(Usage.CompN, name),
            "NATIVE-2" or "NATIVE-4" or "NATIVE-8" => new(Usage.CompX, name, name[^1] - '0'),
            "COMP-3" or "PACKED-DECIMAL" => new(Usage.Packed, "COMP-3"),
            "COMP-6" => new(Usage.UnsignedPacked, name),
            "COMP-1" => new(Usage.Float, name, 4) { IsComp1 = true },
            "FLOAT-SHORT" or "FLOAT" => new(Usage.Float, "COMP-1", 4),
            "COMP-2" or "FLOAT-LONG" or "DOUBLE" => new(Usage.Double, "COMP-2", 8),
            "BINARY-CHAR" => new(Usage.NativeBinary, name, 1),
            "BINARY-SHORT" or "SIGNED-SHORT" => new(Usage.NativeBinary, name, 2),
            "BINARY-LONG" or "BINARY-INT" or "SIGNED-INT" => new(Usage.NativeBinary, name, 4),
            "BINARY-DOUBLE" or "BINARY-LONG-LONG" or "BINARY-C-LONG" or "SIGNED-LONG" => new(
                Usage.NativeBinary,
                name,
                8
            ),
            "UNSIGNED-SHORT" => new(Usage.NativeBinary, name, 2, IsSigned: false),
            "UNSIGNED-INT" => new(Usage.NativeBinary, name, 4, IsSigned: false),
            "UNSIGNED-LONG" => new(Usage.NativeBinary, name, 8, IsSigned: false),
            "INDEX" => new(Usage.Index, name, 4),
            "HANDLE" => new(Usage.NativeBinary, name, 4),
            "POINTER" or "PROCEDURE-POINTER" or "PROGRAM-POINTER" or "FUNCTION-POINTER" => new(
                Usage.Pointer,
                name,
                4,
                IsSigned: false
            ),
            _ => null,
        };
    }
}
