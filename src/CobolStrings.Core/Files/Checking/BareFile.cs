using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>What can be told of a file with no layout: how its records end, and its kind of encoding.</summary>
internal sealed class BareFile
{
    private readonly FileSample sample;

    public BareFile(Stream stream, CobolFileOptions options)
    {
        sample = new FileSample(stream, recordLength: 8192);
        Archives.Refuse(sample.Bytes);
        CodePage? stated = options.Encoding is { } name ? CodePageNames.Parse(name) : null;
        CodePage? marked = TextDetector.FromMark(sample, stated, out byte[] mark);
        var basis = new FileFormat(options.StatedFormat, marked ?? GuessPage())
        {
            Preamble = mark,
            Prefix = options.Prefix,
            RecordLength = options.RecordLength,
            SplitAt = LineSplit.Any,
            SkippedBytes = options.SkipBytes,
        };
        Format = Framing(basis);
        if (Format?.Format == RecordFormat.Prefixed)
            Settings.Add(Setting.Of(Format.Prefix!));
        else if (Format is not null)
            Settings.Add(Setting.Of(Format.Format));
        if (Format?.Format == RecordFormat.Fixed)
            Settings.Add(Setting.RecordLength(Format.RecordLength));
        if (stated is null && basis.Page != CodePage.Latin1)
            Settings.Add(Setting.Encoding(basis.Page.Name));
    }

    /// <summary>Null if nothing shows where records end.</summary>
    public FileFormat? Format { get; }
    public List<Setting> Settings { get; } = [];

    private CodePage GuessPage()
    {
        if (EncodingEvidence.LeansToEbcdic(sample.Bytes))
            return CodePage.Ibm037;
        return EncodingEvidence.IsUtf8Sample(sample.Bytes) ? CodePage.Utf8 : CodePage.Latin1;
    }

    private FileFormat? Framing(FileFormat basis)
    {
        if (basis.Format == RecordFormat.Unframed)
            throw Binding.PlainForms.Invalid("Unframed records cannot be found without their -Layout.");
        if (sample.MicroFocusHeader is { } header)
            return basis with { Format = RecordFormat.MicroFocusVariable, Preamble = MicroFocusFramer.Checked(header) };
        if (
            basis.Format
            is not (RecordFormat.Auto or RecordFormat.Fixed or RecordFormat.VB or RecordFormat.MicroFocusVariable)
        )
        {
            return basis;
        }
        if (basis.Format != RecordFormat.Fixed && basis.RecordLength == 0 && Marked(basis) is { } marked)
            return marked;
        int length = basis.RecordLength > 0 ? basis.RecordLength : new Periodicity(sample, basis.Page).LikelyLength();
        return length == 0 ? null : basis with { Format = RecordFormat.Fixed, RecordLength = length };
    }

    private FileFormat? Marked(FileFormat basis)
    {
        if (sample.DescriptorFormat(basis) is not RecordFormat.Auto and var described)
            return basis with { Format = described };
        FoundPrefix[] prefixes = [.. PrefixFinder.Find(sample, recordLength: 0)];
        FileFormat lines = basis with { Format = RecordFormat.Line };
        if (!Array.Exists(prefixes, found => found.IsSure) && IsLines(lines))
            return lines;
        RecordPrefix? prefix = (Array.Find(prefixes, found => found.IsSure) ?? prefixes.FirstOrDefault())?.Prefix;
        if (prefix == RecordPrefix.Rdw)
            return basis with { Format = RecordFormat.Variable };
        return prefix is null
            ? null
            : basis with
            {
                Format = prefix.IsRepeated ? RecordFormat.FujitsuVariable : RecordFormat.Prefixed,
                Prefix = prefix,
            };
    }

    // Binary data has the bytes of line ends too, but among many other control bytes.
    private bool IsLines(FileFormat format)
    {
        Frame[] lines = sample.Frames(format) ?? [];
        if (!Array.Exists(lines, line => line.Mark > 0))
            return sample.FileLength == format.Preamble.Length;
        int controls = lines.Sum(line =>
            format.Page.TryDecode(line.Bytes.Bytes)?.Count(c => c is < ' ' and not '\t') ?? 1
        );
        return 2 * controls < lines.Length
            || lines.Length > 2 && Array.TrueForAll(lines, line => line.Bytes.Length == lines[0].Bytes.Length);
    }
}
