using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Settles a file's code page and, for UTF-8, what its widths count.</summary>
internal sealed class TextDetector(Stream stream, FileSample sample, RecordTypes types, ReadRequest request)
{
    // Only lines need the whole file for their widths. In other files a first accent that comes later than this is an
    // error.
    private const long MostSearched = 64 << 20;

    private readonly WidthUnit unit = request.Options.WidthUnit;

    public bool IsAscii { get; private set; }

    /// <summary>The file's start is ASCII, and the rest was not looked at.</summary>
    public bool AssumesAscii { get; private set; }

    public static CodePage? FromMark(FileSample sample, CodePage? given, out byte[] mark)
    {
        mark = [];

        // In EBCDIC the same bytes are just data.
        if (given is { IsEbcdic: true })
            return given;
        CodePage? marked = EncodingEvidence.FromMark(sample.Bytes, out int length);
        mark = sample.Bytes.AsSpan(0, length).ToArray();
        if (marked is not null && given is not null && marked != given && !(marked.IsUtf16 && given.IsUtf16))
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                $"The file starts with the byte-order mark of {marked.Name}, so it is not {given.Name}. "
                    + "Leave -Encoding off."
            );
        }
        CodePage? unmarked = marked is null ? EncodingEvidence.UnmarkedUtf16(sample.Bytes) : null;
        if (given is { IsUtf16: true } && unmarked is not null && unmarked != given)
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                $"The file has its bytes in the order of {unmarked.Name}, not of {given.Name}. "
                    + $"Pass -Encoding {unmarked.Name}."
            );
        }
        return marked ?? given ?? unmarked;
    }

    /// <summary>Refuses EBCDIC that was not declared, and ASCII that was declared to be EBCDIC.</summary>
    public static void CheckFamily(FileSample sample, CodePage? given, RecordTypes types, FileFormat stated)
    {
        if (given is { IsEbcdic: false })
            return;
        byte[] text = TextBytes(sample, types, stated);
        if (given is null && EncodingEvidence.LooksEbcdic(text))
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                "The file looks like EBCDIC. Pass its code page, such as -Encoding IBM037 (or IBM1047, IBM273, IBM500)."
            );
        }
        if (given is not null && EncodingEvidence.LooksAscii(text))
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                $"The file looks like ASCII, not like EBCDIC {given.Name}. Leave -Encoding off. "
                    + "If it came from a mainframe, a text-mode transfer has translated it."
            );
        }
    }

    /// <summary>The format with its code page and width unit.</summary>
    public FileFormat Detect(FileFormat format, CodePage? given)
    {
        if (given is { MayCountCharacters: false } or { IsUtf16: true })
            return format;
        Frame[] start = sample.Frames(format) ?? [];
        AssumesAscii =
            given is null
            && request.MayAssumeAscii
            && start.All(frame => TextEvidence.Of(frame, types) == TextKind.Ascii);
        if (AssumesAscii)
            return format;
        if (format.Format == RecordFormat.Line && (!types.HasBinaryFields || unit != WidthUnit.Auto))
            return ReadLines(format, given);

        format = format with { Page = given ?? FirstPageShown(format, start) };
        if (unit != WidthUnit.Characters || format.Page.IsSingleByte)
            return format;
        if (format.Format == RecordFormat.Unframed)
            throw OutputFormat.UnframedCharacters();
        return format.Format != RecordFormat.Fixed
            ? format with
            {
                CountsCharacters = true,
            }
            : throw PlainForms.Invalid("Fixed records are counted in bytes. -WidthUnit Characters needs lines.");
    }

    private static bool IsUtf8(long recordsFor, long recordsAgainst) =>
        recordsAgainst == 0 || recordsFor > recordsAgainst;

    private CodePage FirstPageShown(FileFormat format, Frame[] start)
    {
        TextKind[] kinds = [.. start.Select(frame => TextEvidence.Of(frame, types))];
        int utf8 = kinds.Count(kind => kind == TextKind.Utf8);
        int singleBytes = kinds.Count(kind => kind == TextKind.SingleBytes);
        if (Array.Exists(kinds, kind => kind != TextKind.Ascii))
            return IsUtf8(utf8, singleBytes) ? CodePage.Utf8 : CodePage.Latin1;

        long searched = 0;
        foreach (RecordBlock block in sample.IsWholeFile ? [] : BlockReader.LookAhead(stream, format, request.Options))
        {
            for (int i = 0; i < block.Frames.Length; i++)
            {
                TextKind kind = TextEvidence.Of(block.Frames[i], types);
                if (kind != TextKind.Ascii)
                    return kind == TextKind.SingleBytes ? CodePage.Latin1 : CodePage.Utf8;
            }
            searched += block.Length;
            if (searched > MostSearched && !request.ScansAll)
                break;
        }
        IsAscii = true;
        return CodePage.Latin1;
    }

    /// <summary>Looks at every line that will be read, since the first accent may come late.</summary>
    private FileFormat ReadLines(FileFormat format, CodePage? given)
    {
        if (given is not null && unit != WidthUnit.Auto)
            return format with { CountsCharacters = unit == WidthUnit.Characters };
        IsAscii = request.Options.First == long.MaxValue && IsAllAscii(format.Preamble.Length);
        if (IsAscii)
            return format with { CountsCharacters = given is not null };

        var widths = new WidthEvidence(given ?? CodePage.Utf8, FullLength(format), types);
        foreach (RecordBlock block in BlockReader.LookAhead(stream, format, request.Options))
        {
            for (int i = 0; i < block.Frames.Length; i++)
                widths.Add(block.Frames[i]);
        }
        if (given is null && widths.Multibyte + widths.Undecodable == 0)
            return format;
        if (given is null && !IsUtf8(widths.Multibyte - widths.MultibyteByChance, widths.Undecodable))
            return format with { Page = CodePage.Windows1252 };
        return format with
        {
            Page = given ?? CodePage.Utf8,
            CountsCharacters = unit == WidthUnit.Auto ? widths.CountsCharacters() : unit == WidthUnit.Characters,
        };
    }

    // Lines may be longer than a table of columns says.
    private int FullLength(FileFormat format) =>
        !types.IsOpenEnded
            ? format.RecordLength
            : (sample.Frames(format) ?? [])
                .Where(line => EncodingEvidence.IsAscii(line.Bytes.Bytes))
                .Select(line => line.Bytes.Length)
                .Append(format.RecordLength)
                .Max();

    private bool IsAllAscii(int start)
    {
        byte[] buffer = new byte[BlockReader.BlockSize];
        long sinceLineEnd = 0;
        stream.Position = start;
        while (true)
        {
            Interruption.Check();
            int read = stream.Read(buffer, 0, buffer.Length);
            if (read == 0)
                return true;
            sinceLineEnd = buffer.AsSpan(0, read).IndexOfAny((byte)0x0A, (byte)0x0D) < 0 ? sinceLineEnd + read : 0;
            if (sinceLineEnd > Limits.LineLength)
                throw Framer.LineTooLong(stream.Position - sinceLineEnd);
            if (!EncodingEvidence.IsAscii(buffer.AsSpan(0, read)))
                return false;
        }
    }

    // Binary and packed fields say nothing of the code page, so they are left out where their places are known.
    private static byte[] TextBytes(FileSample sample, RecordTypes types, FileFormat stated)
    {
        if (!types.HasBinaryFields)
            return sample.Bytes;
        bool isNeverDetected =
            stated.Format is RecordFormat.Unframed or RecordFormat.Prefixed or RecordFormat.FujitsuVariable;
        FileFormat format = isNeverDetected ? stated : stated with { Format = RecordFormat.Fixed };
        RecordFormat found = sample.DescriptorFormat(format);
        if (sample.MicroFocusHeader is { } header)
            format = format with { Format = RecordFormat.MicroFocusVariable, Preamble = header };
        else if (found != RecordFormat.Auto && !isNeverDetected)
            format = format with { Format = found };
        var text = new List<byte>();
        foreach (Frame frame in (sample.Frames(format) ?? []).TakeWhile(_ => text.Count < 8192).Take(400))
        {
            RecordType type = types.Of(frame.Bytes.Bytes);
            foreach (
                Field field in type.Fields.Where(field =>
                    field.Item.Type.Usage == Syntax.Usage.Display && !field.IsVariable
                )
            )
            {
                int offset = field.Offset - type.Root.Offset;
                if (offset + field.Item.Size <= frame.Bytes.Length)
                    text.AddRange(frame.Bytes.Part(offset, field.Item.Size).Bytes.ToArray());
            }
        }
        return [.. text];
    }
}
