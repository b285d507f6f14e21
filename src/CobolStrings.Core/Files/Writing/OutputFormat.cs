using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>The file to write: what the user asked for, and for the rest what the records came with.</summary>
internal sealed record OutputFormat(FileFormat File, StorageFormat Storage)
{
    /// <param name="options">What the user said.</param>
    /// <param name="source">The file that the records came from, if any.</param>
    /// <param name="storage">Their present storage.</param>
    /// <param name="size">Gives the bytes that a fixed record takes in a storage format.</param>
    public static OutputFormat Of(
        CobolFileOptions options,
        FileFormat? source,
        StorageFormat storage,
        Func<StorageFormat, int> size
    )
    {
        CodePage page = options.Encoding is { } name ? CodePageNames.Parse(name) : source?.Page ?? storage.Page;
        RecordFormat kind =
            options.RecordFormat != RecordFormat.Auto ? options.RecordFormat : source?.Format ?? RecordFormat.Fixed;
        bool isSame = source?.Page == page && source.Format == kind;
        bool countsCharacters =
            page.IsUtf16
            || !page.IsSingleByte
                && (
                    options.WidthUnit == WidthUnit.Auto
                        ? (isSame ? source!.CountsCharacters : kind == RecordFormat.Line)
                        : options.WidthUnit == WidthUnit.Characters
                );
        if (countsCharacters && kind == RecordFormat.Fixed && !page.IsUtf16)
        {
            throw PlainForms.Invalid(
                "Fixed records are counted in bytes. -WidthUnit Characters needs -RecordFormat Line."
            );
        }

        var target = new StorageFormat(
            page,
            countsCharacters,
            options.Dialect ?? storage.Dialect,
            options.ByteOrder == ByteOrder.Auto ? storage.ByteOrder : options.ByteOrder,
            options.OccursLayout == OccursLayout.Auto ? storage.Slides : options.OccursLayout == OccursLayout.Sliding
        );
        int length = options.RecordLength > 0 ? options.RecordLength : size(target);
        bool wantsMark = page.IsUtf16 || options.Encoding?.EndsWith("8BOM", StringComparison.OrdinalIgnoreCase) == true;
        return new OutputFormat(
            new FileFormat(kind, page)
            {
                CountsCharacters = countsCharacters,
                RecordLength = length,
                HasLongBlockWords = source?.HasLongBlockWords ?? false,
                LineEnd =
                    source is { LineEnd: > 0 } && source.Page.IsEbcdic == page.IsEbcdic ? source.LineEnd
                    : page.IsEbcdic ? 0x15
                    : Environment.NewLine == "\n" ? 0x0A
                    : 0x0D0A,
                Preamble =
                    kind == RecordFormat.MicroFocusVariable
                        ? (
                            source?.Format == kind && length <= source.RecordLength
                                ? source.Preamble
                                : MicroFocusFramer.NewFileHeader(length)
                        )
                    : isSame && options.Encoding is null ? source!.Preamble
                    : wantsMark && kind is RecordFormat.Line or RecordFormat.Fixed ? page.Encoding.GetPreamble()
                    : [],
            },
            target
        );
    }
}
