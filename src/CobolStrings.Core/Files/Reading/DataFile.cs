using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// A data file open for reading. All that is in doubt about it is settled, or refused, before its first record is read.
/// </summary>
internal sealed class DataFile : IDisposable
{
    private readonly FileStream stream;
    private readonly ReadRequest request;
    private readonly BlockReader blocks;
    private readonly bool hasHeader;

    public DataFile(string path, ReadRequest request)
    {
        this.request = request;
        try
        {
            stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.Read | FileShare.Delete,
                bufferSize: 1,
                FileOptions.SequentialScan
            );
            Length = stream.Length;
            (FileFormat format, Frame[] frames) = Detect();
            Loader = LoaderFor(format, frames);
            Info = new SourceInfo(path, format);
            hasHeader =
                format.Format == RecordFormat.Line
                && request.Options.Skip == 0
                && HeaderDetector.IsHeader(frames, Loader, format);
            blocks = new BlockReader(stream, format, request.Options.Skip, request.Options.First);
        }
        catch (Exception fault)
        {
            stream?.Dispose();
            if (fault.IsFileFault())
                throw FileFaults.Reading(path, fault);
            throw;
        }
    }

    public SourceInfo Info { get; }

    public RecordLoader Loader { get; }

    public long Length { get; }

    public bool AssumesAscii { get; private set; }

    public long Position => blocks.Position;

    /// <summary>Checks what can be checked with no file: the layout, the names in the options, the code page.</summary>
    public static RecordTypes Check(ReadRequest request)
    {
        CodePage page = request.Options.Encoding is { } name ? CodePageNames.Parse(name) : CodePage.Latin1;
        return TypesFor(request, page, page.IsUtf16, slides: true);
    }

    public bool Read(RecordBlock block)
    {
        try
        {
            bool hasRecords = blocks.Read(block);
            return !block.IsLast || stream.Position >= Length
                ? hasRecords
                : throw new IOException("It became shorter while it was being read.");
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Reading(Info.Path, fault);
        }
    }

    public void RefuseHeader(long number)
    {
        if (number == 1 && hasHeader)
        {
            throw new CobolException(
                CobolError.HeaderLine,
                "This line looks like a title or header, not a record. Pass it over with -Skip 1."
            );
        }
    }

    /// <summary>A record's fault, with where that record is.</summary>
    public CobolException Locate(CobolException fault, long number, in Frame frame)
    {
        bool mayBeHeader =
            Info.Format.Format == RecordFormat.Line
            && number == request.Options.Skip + 1
            && fault.Error is CobolError.RecordTooLong or CobolError.NotNumeric or CobolError.UnknownVariant;
        fault = mayBeHeader
            ? fault.WithHint($"If this line is a title or header, pass it over with -Skip {number}.")
            : fault;
        return fault.InRecord(number, $" of '{Visible.Escape(Path.GetFileName(Info.Path))}' at offset {frame.Offset}");
    }

    public void Dispose() => stream.Dispose();

    private static RecordTypes TypesFor(ReadRequest request, CodePage page, bool countsCharacters, bool slides) =>
        new(
            request.Layout.Map(
                new StorageFormat(
                    page,
                    countsCharacters,
                    request.Options.Dialect ?? request.Layout.Dialect,
                    request.Options.ByteOrder,
                    slides
                )
                {
                    IsLegacy = request.Options.LegacyStorage,
                }
            ),
            request
        );

    private (FileFormat Format, Frame[] Sample) Detect()
    {
        CobolFileOptions options = request.Options;
        RecordTypes types = Check(request);
        var sample = new FileSample(stream, types.Size);
        CodePage? given = options.Encoding is null ? null : types.Map.Format.Page;
        byte[] mark = [];
        if (!types.HasBinaryFields || options.RecordFormat == RecordFormat.Line || given is { IsSingleByte: false })
            given = FromMark(sample, given, out mark);
        types = TypesFor(request, given ?? CodePage.Latin1, given?.IsUtf16 == true, slides: true);

        int length = options.RecordLength > 0 ? options.RecordLength : types.Size;
        if (length < types.Size && types.All is [{ Root.IsVariable: false }])
        {
            throw PlainForms.Invalid(
                $"-RecordLength {length} is less than the layout's {types.Size} bytes, "
                    + "so its last fields would be missing. Mend the one or the other."
            );
        }
        if (length > Limits.RecordSize * types.Map.Format.Unit)
            throw Limits.Exceeded("The record length", Limits.RecordSize);
        TextDetector.CheckFamily(sample, given, types, length);
        var basis = new FileFormat(RecordFormat.Auto, given ?? CodePage.Latin1)
        {
            RecordLength = length,
            Preamble = mark,
            CountsCharacters = given?.IsUtf16 == true,
        };
        FileFormat format = new FormatDetector(sample, basis, types, request).Detect();
        AssumesAscii =
            request.MayAssumeAscii
            && format.Format == RecordFormat.Line
            && given is null
            && !types.HasBinaryFields
            && EncodingEvidence.IsAscii(sample.Bytes);
        if (format.Format == RecordFormat.Line && !AssumesAscii)
        {
            format = TextDetector.ReadLines(stream, format, given, types, request);
        }
        else if (
            given is null
            && format.Format == RecordFormat.Fixed
            && !types.HasBinaryFields
            && EncodingEvidence.IsUtf8Sample(sample.Bytes)
        )
        {
            format = format with { Page = CodePage.Utf8 };
        }
        bool hasWideCharacters = !format.Page.IsSingleByte && !format.Page.IsUtf16;
        if (options.WidthUnit == WidthUnit.Characters && format.Format != RecordFormat.Line && hasWideCharacters)
        {
            format =
                format.Format != RecordFormat.Fixed
                    ? format with
                    {
                        CountsCharacters = true,
                    }
                    : throw PlainForms.Invalid(
                        "Fixed records are counted in bytes. -WidthUnit Characters needs lines."
                    );
        }
        return (format, sample.Frames(format) ?? []);
    }

    private static CodePage? FromMark(FileSample sample, CodePage? given, out byte[] mark)
    {
        CodePage? marked = EncodingEvidence.FromMark(sample.Bytes, out int length);
        // In EBCDIC or binary data the same bytes are just data.
        if (given is { IsEbcdic: true })
        {
            marked = null;
            length = 0;
        }
        mark = sample.Bytes.AsSpan(0, length).ToArray();
        if (marked is not null && given is not null && marked != given && !(marked.IsUtf16 && given.IsUtf16))
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                $"The file starts with the byte-order mark of {marked.Name}, so it is not {given.Name}. "
                    + "Leave -Encoding off."
            );
        }
        return marked ?? given ?? EncodingEvidence.UnmarkedUtf16(sample.Bytes);
    }

    private RecordLoader LoaderFor(FileFormat format, Frame[] frames)
    {
        RecordLoader With(bool slides) => new(format, TypesFor(request, format.Page, format.CountsCharacters, slides));
        RecordLoader loader = With(request.Options.OccursLayout != OccursLayout.Full);
        bool isInDoubt =
            request.Options.OccursLayout == OccursLayout.Auto
            && Array.Exists(loader.Types.All, type => type.Root.HoldsMovedItems);
        if (!isInDoubt)
            return loader;
        RecordLoader full = With(slides: false);
        return OccursDetector.Slides(frames, loader, full) ? loader : full;
    }
}
