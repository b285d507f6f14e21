using CobolStrings.Binding;
using CobolStrings.Records;

namespace CobolStrings;

/// <summary>What the widths in a UTF-8 file count.</summary>
public enum WidthUnit
{
    /// <summary>
    /// Reading: tell from the lines' lengths. Writing: as the records were read, else characters in lines and bytes
    /// elsewhere.
    /// </summary>
    Auto,

    /// <summary>An accented letter takes two positions or more.</summary>
    Bytes,

    /// <summary>An accented letter takes one position.</summary>
    Characters,
}

/// <summary>Where the items after a table with DEPENDING ON lie.</summary>
public enum OccursLayout
{
    /// <summary>Reading: tell from the records. Writing: as the records were read, else sliding.</summary>
    Auto,

    /// <summary>Right after the last element that is present, as on IBM's systems.</summary>
    Sliding,

    /// <summary>After room for the greatest number of elements.</summary>
    Full,
}

/// <summary>How a data file is read or written. All have defaults.</summary>
public sealed class CobolFileOptions
{
    /// <summary>The code page, by name or IBM number.</summary>
    public string? Encoding { get; set; }

    /// <summary>How records are told apart.</summary>
    public RecordFormat RecordFormat { get; set; }

    /// <summary>The bytes in each record of a fixed file, if that is not the layout's length; else 0.</summary>
    public int RecordLength { get; set; }

    /// <summary>The level-01 item that describes the records. By default the first.</summary>
    public string? RecordName { get; set; }

    /// <summary>The compiler whose storage the file has. By default the layout's.</summary>
    public CobolDialect? Dialect { get; set; }

    /// <summary>The order of the bytes in binary items.</summary>
    public ByteOrder ByteOrder { get; set; }

    /// <summary>What the widths in a UTF-8 file count.</summary>
    public WidthUnit WidthUnit { get; set; }

    /// <summary>Where the items after a table with DEPENDING ON lie.</summary>
    public OccursLayout OccursLayout { get; set; }

    /// <summary>Items lie as release 1.0.0 laid them out under the dialect.</summary>
    public bool LegacyStorage { get; set; }

    /// <summary>Which bytes end a line, when reading.</summary>
    public LineSplit SplitAt { get; set; }

    /// <summary>How a line holds control bytes.</summary>
    public LineEscapes LineEscapes { get; set; }

    /// <summary>A short line is padded with spaces even where it ends in a binary number.</summary>
    public bool PadLines { get; set; }

    /// <summary>Padded and typed numbers, and edited items, are read as numbers.</summary>
    public bool LooseNumbers { get; set; }

    /// <summary>Text loses its trailing low-values, as it does spaces.</summary>
    public bool TrimLowValues { get; set; }

    /// <summary>The form of COMP-1 and COMP-2 items.</summary>
    public FloatFormat FloatFormat { get; set; }

    /// <summary>The form of embedded signs in ASCII.</summary>
    public SignFormat SignFormat { get; set; }

    internal RecordPrefix? Prefix { get; set; }

    internal Data.DateFormats? Dates { get; set; }
    internal string? LengthBy { get; set; }
    internal long SkipBytes { get; set; }
    internal long SkipLastBytes { get; set; }
    internal long SkipLast { get; set; }
    internal string? Where { get; set; }
    internal string[] DefaultVariant { get; set; } = [];
    internal bool IncludeRedefines { get; set; }
    internal bool NoTrim { get; set; }
    internal LineEnding LineEnding { get; set; }
    internal int BlockSize { get; set; }

    /// <summary>The format that was named, or that another option implies.</summary>
    internal RecordFormat StatedFormat
    {
        get
        {
            RecordFormat format =
                RecordFormat == RecordFormat.VB && BlockSize > 0 ? RecordFormat.Blocked : RecordFormat;
            void Imply(bool isGiven, string option, RecordFormat needed)
            {
                if (isGiven && format != RecordFormat.Auto && format != needed)
                {
                    throw PlainForms.Invalid(
                        $"{option} goes with the format {needed}, not {format}. Leave one of them off."
                    );
                }
                format = isGiven ? needed : format;
            }
            Imply(Prefix is not null, "-Prefix", RecordFormat.Prefixed);
            Imply(LengthBy is not null, "-LengthBy", RecordFormat.Unframed);
            Imply(LineEnding != LineEnding.Auto, "-LineEnding", RecordFormat.Line);
            Imply(BlockSize > 0, "-BlockSize", RecordFormat.Blocked);
            return format;
        }
    }

    /// <summary>Null unless the user said, and so vouched that the next line is a record.</summary>
    internal long? Skip { get; set; }

    internal long First { get; set; } = long.MaxValue;

    internal string[] SelectBy { get; set; } = [];

    /// <summary>For each value of the SelectBy fields, the records or redefinitions that apply.</summary>
    internal IReadOnlyList<(string[] Key, string[] Names)> Variants { get; set; } = [];

    internal bool NamesVariants => Variants.Count > 0 || DefaultVariant.Length > 0;

    internal CobolFileOptions Copy() => (CobolFileOptions)MemberwiseClone();
}
