using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>One record of the input; null if it cannot be read or is passed over.</summary>
internal sealed record PipedRecord(CobolRecord? Record, List<CobolException> Faults, object Input);

/// <summary>Makes records of strings and byte arrays. -Skip and its like count through them all.</summary>
internal sealed class PipedRecords(ReadRequest request, bool reportsDamage)
{
    private readonly CobolFileOptions options = request.Options;
    private readonly Queue<PipedRecord> held = new();
    private readonly int recordSize = Math.Max(request.Options.RecordLength, DataFile.Check(request).Size);
    private long number;

    /// <summary>
    /// The file that the input in hand was read from, if that is known. It is told what becomes of it.
    /// </summary>
    public SourceInfo? Source { get; set; }

    /// <summary>Is told how bytes are being read.</summary>
    public Action<FileFormat>? Opened { get; init; }

    private CodePage? Page => options.Encoding is { } name ? CodePageNames.Parse(name) : null;
    private bool CountsBytes => options.WidthUnit == WidthUnit.Bytes && Page?.IsUtf16 != true;
    private CodePage LinePage => CountsBytes ? Page ?? CodePage.Utf8 : CodePage.Utf8;
    private RecordMaker Lines =>
        field ??= MakerFor(
            new FileFormat(RecordFormat.Line, LinePage) { CountsCharacters = !CountsBytes },
            CountsBytes ? LinePage : Page
        );
    private RecordMaker Arrays => field ??= MakerForArrays();

    /// <summary>Each line is a record.</summary>
    public IEnumerable<PipedRecord> Add(string text) =>
        text.Split('\n')
            .Select(line => line.TrimEnd('\r'))
            .Where(line => line != "")
            .SelectMany(line => Selected(Make(Lines, () => LinePage.Encode(line), line)));

    /// <summary>
    /// The bytes are one record, unless they are more than one holds or have a format: then they are read as a file.
    /// </summary>
    public IEnumerable<PipedRecord> Add(byte[] bytes)
    {
        bool isFile =
            options.StatedFormat != RecordFormat.Auto
            || bytes.Length > recordSize
            || options.SkipBytes + options.SkipLastBytes > 0;
        return isFile ? ReadAsFile(bytes).SelectMany(Selected) : Selected(Make(Arrays, () => bytes, bytes));
    }

    private RecordMaker MakerForArrays()
    {
        var format = new FileFormat(RecordFormat.Variable, Page ?? CodePage.Latin1)
        {
            CountsCharacters = Page?.IsUtf16 == true,
        };
        Opened?.Invoke(format);
        return MakerFor(format, Page);
    }

    private RecordMaker MakerFor(FileFormat format, CodePage? page)
    {
        format = format with
        {
            RecordLength = options.RecordLength,
            IsLengthStated = options.RecordLength > 0,
            PadsLines = options.PadLines,
        };
        Data.StorageFormat storage = request.StorageIn(page ?? CodePage.Latin1, format.CountsCharacters);
        return new RecordMaker(
            new RecordLoader(format, new RecordTypes(request.Layout.Map(storage), request)),
            source: null,
            reportsDamage
        );
    }

    private PipedRecord Make(RecordMaker maker, Func<byte[]> bytes, object input)
    {
        List<CobolException> faults = [];
        CobolRecord? record = null;
        maker.PipedFrom = Source;
        try
        {
            record = maker.Make(new Frame { Bytes = new Slice(bytes()) }, number + 1, faults);
        }
        catch (CobolException fault)
        {
            faults.Add(fault);
        }
        return new PipedRecord(record, faults.ConvertAll(fault => fault.InRecord(number + 1)), input);
    }

    private IEnumerable<PipedRecord> ReadAsFile(byte[] bytes)
    {
        CobolFileOptions all = options.Copy();
        all.Skip = options.Skip is null ? null : 0;
        all.First = long.MaxValue;
        all.SkipLast = 0;
        using var source = new DataSource(bytes);
        using var file = new DataFile(source, request with { Options = all });
        Opened?.Invoke(file.Info.Format);
        var importer = new RecordImporter(file, reportsDamage);
        while (importer.ReadBlock())
        {
            while (importer.MoveNext())
                yield return new PipedRecord(importer.Record, [.. importer.Faults], importer.CopyBytes());
        }
    }

    private PipedRecord[] Selected(PipedRecord record)
    {
        number++;
        held.Enqueue(record);
        PipedRecord? oldest = held.Count > options.SkipLast ? held.Dequeue() : null;
        long place = number - options.SkipLast - (options.Skip ?? 0);
        PipedRecord? taken = place >= 1 && place <= options.First ? oldest : null;
        Account(taken);
        return taken is null ? [] : [taken];
    }

    private void Account(PipedRecord? taken)
    {
        if (taken is { Record: null, Faults.Count: > 0 })
        {
            Source?.NoteLoss();
            ReadLog.NoteError(taken.Input);
        }
        else if (taken?.Record is null)
        {
            Source?.IsPartlyRead = true;
        }
        else
        {
            Source?.Records += 1;
        }
    }
}
