using CobolStrings.Binding;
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
                    + $"Use -Encoding {marked.Name}."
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

    /// <summary>The format with its code page and width unit.</summary>
    public FileFormat Detect(FileFormat format, CodePage? given)
    {
        if (given is { MayCountCharacters: false } or { IsUtf16: true })
            return format;
        Frame[] start = sample.Frames(format);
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
        format = format with { Page = given ?? CodePage.Utf8 };
        bool countsCharacters =
            unit == WidthUnit.Auto
                ? widths.CountsCharacters() ?? FitsInCharacters(format) ?? throw widths.Doubt()
                : unit == WidthUnit.Characters;
        return format with { CountsCharacters = countsCharacters };
    }

    /// <summary>Null unless the numbers are valid in one unit and damaged in the other.</summary>
    private bool? FitsInCharacters(FileFormat format)
    {
        Fit FitIn(bool countsCharacters) =>
            Fit.Of(
                sample.Frames(format),
                new RecordLoader(
                    format with
                    {
                        CountsCharacters = countsCharacters,
                    },
                    request.TypesIn(format.Page, countsCharacters)
                )
            );
        bool fitsInCharacters = FitIn(countsCharacters: true).IsSound;
        return fitsInCharacters == FitIn(countsCharacters: false).IsSound ? null : fitsInCharacters;
    }

    // Lines may be longer than a table of columns says.
    private int FullLength(FileFormat format) =>
        !types.IsOpenEnded
            ? format.RecordLength
            : sample
                .Frames(format)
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
}
