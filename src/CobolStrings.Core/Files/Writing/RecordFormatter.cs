using System.Globalization;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Gives each record as a string or as bytes, at its full width.</summary>
/// <param name="layout">Fields are matched to it by name. By default each record's own.</param>
/// <param name="options">What the user said.</param>
/// <param name="numbers">How numbers in text are written.</param>
/// <param name="givesBytes">Null leaves it to the options and the first record.</param>
internal sealed class RecordFormatter(
    CobolLayout? layout,
    CobolFileOptions options,
    NumberFormatInfo? numbers,
    bool? givesBytes
)
{
    private CodePage? textPage;

    /// <summary>It is there from the first record on.</summary>
    public RecordSerializer? Serializer { get; private set; }

    public object Format(CobolRecord record)
    {
        bool cameAsBytes =
            record.Origin is { Source: null }
            && !record.Shape.Map.Format.IsText
            && options.WidthUnit != WidthUnit.Bytes;
        Serializer ??= Start(layout is null ? record.Shape.Record : null, cameAsBytes);
        Serializer.Write(record);
        return Take(Serializer.Writer);
    }

    public object Format(string[] names, object?[] values)
    {
        Serializer ??= Start(root: null, cameAsBytes: false);
        Serializer.Write(names, values);
        return Take(Serializer.Writer);
    }

    private RecordSerializer Start(Item? root, bool cameAsBytes)
    {
        Item[] roots = layout is null ? [.. new[] { root }.OfType<Item>()] : RecordSerializer.RootsOf(layout, options);
        bool hasBinary = roots.Any(record => record.Tree().Exists(item => !item.Type.IsCharacters));
        bool isFramed = options.StatedFormat is not (RecordFormat.Auto or RecordFormat.Fixed or RecordFormat.Line);
        bool isBytes = givesBytes
            ?? (
                hasBinary
                || isFramed
                || cameAsBytes
                || options.Encoding is not null && options.WidthUnit != WidthUnit.Bytes
            );
        if (isFramed && !isBytes && options.StatedFormat != RecordFormat.Unframed)
        {
            throw PlainForms.Invalid(
                $"A {options.StatedFormat} record starts with binary bytes, so it cannot be a string. Use -As Bytes."
            );
        }

        CobolFileOptions own = options.Copy();
        own.NoTrim = !isFramed;
        if (!isFramed && (!isBytes || options.RecordFormat == RecordFormat.Auto))
            own.RecordFormat = RecordFormat.Unframed;
        if (!isBytes)
        {
            own.Encoding = options.WidthUnit == WidthUnit.Bytes ? options.Encoding ?? "utf-8" : "utf-16";
            textPage = CodePageNames.Parse(own.Encoding);

            // The length of a string counts characters.
            if (textPage.IsUtf16)
                own.RecordLength = 2 * Math.Min(options.RecordLength, Limits.RecordSize);
        }
        return new RecordSerializer(layout, own, numbers, (format, _) => format);
    }

    private object Take(RecordWriter writer)
    {
        writer.EndBlock();
        byte[] bytes = writer.Output.All.Bytes.ToArray();
        writer.Output.Clear();
        return textPage is null ? bytes : textPage.Decode(bytes);
    }
}
