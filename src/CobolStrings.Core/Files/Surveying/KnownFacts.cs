using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// What is known of a file before any reading of it is tried: its first bytes, and what the user said.
/// </summary>
internal sealed class KnownFacts
{
    /// <param name="sample">The file.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="request">The layout, if there is one. Its own options are not used.</param>
    public KnownFacts(FileSample sample, CobolFileOptions options, ReadRequest? request)
    {
        Sample = sample;
        Options = options;
        Request = request is null ? null : request with { Options = options };
        Page = options.Encoding is { } name ? CodePageNames.Parse(name) : null;
        Types = Request?.StatedTypes();

        // Binary fields can start with the bytes of a byte-order mark.
        byte[] mark = [];
        bool isText = Types?.HasBinaryFields != true || options.StatedFormat == RecordFormat.Line;
        if (isText || Page is { IsSingleByte: false })
            Page = TextDetector.FromMark(sample, Page, out mark);
        if (Page is not null)
            Types = Request?.TypesIn(Page, Page.IsUtf16);
        Basis = NewBasis(mark);
    }

    public FileSample Sample { get; }

    public CobolFileOptions Options { get; }

    public ReadRequest? Request { get; }

    /// <summary>The layout's records; null with no layout.</summary>
    public RecordTypes? Types { get; }

    /// <summary>The code page that the user or a byte-order mark gave.</summary>
    public CodePage? Page { get; }

    /// <summary>What all readings share.</summary>
    public FileFormat Basis { get; }

    /// <summary>The stated length of a record, or else the layout's; 0 with neither.</summary>
    public int Length => Basis.RecordLength;

    /// <summary>The bytes after any byte-order mark.</summary>
    public long Size => Sample.FileLength - Basis.Preamble.Length;

    public Periodicity Columns => field ??= new Periodicity(Sample, Basis);

    public bool StartsWithBinaryField =>
        Types?.All[0].Root.Tree().Find(item => !item.IsGroup)!.Type.Codec is BinaryCodec;

    /// <summary>The same file, had the user also said this.</summary>
    public KnownFacts With(params Setting[] settings) => new(Sample, Setting.ApplyAll(settings, Options), Request);

    /// <summary>
    /// Whether the file is whole fixed records of a length, and at most a closing line end or Ctrl+Z.
    /// </summary>
    public bool IsWholeRecordsOf(int length)
    {
        if (length == 0 || Size < length)
            return Size == 0;
        int rest = (int)(Size % length);
        return rest <= Sample.Ending.Length && FixedFramer.IsClosing(Sample.Ending.AsSpan(Sample.Ending.Length - rest));
    }

    public Fit FitOf(FileFormat format) => FitOf(format, Sample.Frames(format));

    public Fit FitOf(FileFormat format, IEnumerable<Frame> frames) =>
        Types is null ? default : Fit.Of(frames, new RecordLoader(format, Types));

    private FileFormat NewBasis(byte[] mark)
    {
        int length = Options.RecordLength > 0 ? Options.RecordLength : Types?.Size ?? 0;
        if (Types is { All: [{ Root.IsVariable: false }] } && length < Types.Size)
        {
            throw PlainForms.Invalid(
                $"-RecordLength {length} is less than the layout's {Types.Size} bytes, "
                    + "so its last fields would be missing. Fix the length or the layout."
            );
        }
        if (length > Limits.RecordSize * (Types?.Map.Format.Unit ?? 1))
            throw Limits.Exceeded("The record length", Limits.RecordSize);
        var basis = new FileFormat(RecordFormat.Auto, Page ?? CodePage.Latin1)
        {
            RecordLength = length,
            Preamble = mark,
            CountsCharacters = Page?.IsUtf16 == true,
            SplitAt = Options.SplitAt,
            HasEscapes = Options.LineEscapes == LineEscapes.Nul,
            PadsLines = Options.PadLines,
            IsLengthStated = Options.RecordLength > 0,
            Prefix = Options.Prefix,
            LengthBy = Options.LengthBy,
            Measure = Options.StatedFormat == RecordFormat.Unframed ? Measure() : null,
        };
        if (basis.HasEscapes && !LineEscaping.Suits(basis.Page))
            throw PlainForms.Invalid($"Lines in {basis.Page.Name} have no NUL escapes. Leave -LineEscapes off.");
        return basis;
    }

    private RecordMeasure Measure()
    {
        if (Page?.IsUtf16 == true)
            throw OutputFormat.UnframedCharacters();
        return Request?.Measure
            ?? Types?.Measure()
            ?? throw PlainForms.Invalid("Unframed records cannot be found without their -Layout.");
    }
}
