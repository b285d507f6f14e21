using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Lines of bytes or of UTF-16 units. A blank line is no record, unless its spaces fill the record's whole width.
/// </summary>
internal sealed class LineFramer<T>(FileFormat format, bool checksLineEnds) : Framer
    where T : unmanaged, IEquatable<T>
{
    private static readonly int Size = Unsafe.SizeOf<T>();

    private readonly LineEnds<T> ends = new(format);
    private readonly T space = LineEnds<T>.Unit(format, format.Page.Space);
    private readonly bool checksEnds = checksLineEnds && format.SplitAt == LineSplit.Auto;

    private readonly bool checksRuns = checksLineEnds && format is { SplitAt: LineSplit.Auto, HasBareLineFeeds: false };

    // Other line ends may be data in a file that has this one.
    private readonly int strongEnd = format.Page.IsEbcdic || format.LineEnd == 0x0D ? format.LineEnd : 0x0D0A;

    // Files that were joined have one at the start of a later line.
    private readonly T[] byteOrderMark = format.Page.IsEbcdic
        ? []
        : MemoryMarshal
            .Cast<byte, T>((format.Page.IsUtf16 ? format.Page : Text.CodePage.Utf8).Encode("\uFEFF"))
            .ToArray();

    // The lines since the last strong end are too long to be one record.
    private bool isLongRun;

    public override int Split(RecordBlock block)
    {
        ReadOnlySpan<T> text = MemoryMarshal.Cast<byte, T>(block.Data.AsSpan(0, block.Length));
        int at = 0;
        int runStart = 0;
        int framesBeforeRun = 0;
        while (true)
        {
            int taken = ends.Find(text[at..], block.IsLast, out int mark);
            if (taken == 0)
                break;
            int length = taken - (mark > 0xFF ? 2 : 1);
            if (checksRuns && mark == strongEnd && at > runStart)
                CheckRun(block, text[runStart..(at + length)], runStart, framesBeforeRun);
            Add(block, text.Slice(at, length), at, mark);
            at += taken;
            if (mark != strongEnd)
                continue;
            runStart = at;
            framesBeforeRun = block.Frames.Length;
            isLongRun = false;
        }
        if (block.Length - at * Size > Limits.LineLength)
            throw LineTooLong(block.Offset + at * Size);
        if (block.IsLast)
            return AddLast(block, text, at);

        // Lines that may yet turn out to be parts of one record wait for the next block.
        isLongRun |= (text.Length - runStart) * Size > format.RecordLength + Size;
        if (!checksRuns || isLongRun)
            return at * Size;
        block.Keep(0, framesBeforeRun);
        return runStart * Size;
    }

    private static CobolException Ambiguous(long offset, string fault) =>
        new(CobolError.AmbiguousFormat, $"At offset {offset} {fault}");

    private void CheckRun(RecordBlock block, ReadOnlySpan<T> run, int start, int framesBefore)
    {
        // Empty lines before the first record are common enough.
        bool leadsFile =
            block.Offset + start * Size == format.SkippedBytes + format.Preamble.Length
            && block.Frames.Length == framesBefore;
        if (isLongRun || leadsFile || run.Length * Size > format.RecordLength)
            return;
        bool isAllBlank = block.Frames.Length == framesBefore && ends.Find(run[^1..], isWhole: true, out _) > 0;
        if (isAllBlank)
            return;
        block.Keep(0, framesBefore);
        string usual = (strongEnd & 0xFF) switch
        {
            0x0D => "CR",
            0x15 => "NL",
            _ => strongEnd > 0xFF ? "CRLF" : "LF",
        };
        throw Ambiguous(
            block.Offset + start * Size,
            "a line has another kind of line end, which may be data. "
                + $"If it is, say -SplitAt {usual}; if it ends the line, -SplitAt Any."
        );
    }

    private int AddLast(RecordBlock block, ReadOnlySpan<T> text, int at)
    {
        ReadOnlySpan<T> line = text[at..];
        line = line[..(line.LastIndexOfAnyExcept(LineEnds<T>.Unit(format, EndOfFileMark)) + 1)];
        if (
            checksEnds
            && line.Length > 1
            && line[..^1].IndexOf(line[^1]) >= 0
            && line[^1].Equals(LineEnds<T>.Unit(format, 0x0D))
        )
        {
            throw Ambiguous(
                block.Offset + at * Size,
                "the line ends change to CR. If those end lines, say -SplitAt Any; if they are data, -SplitAt LF."
            );
        }
        int before = block.Frames.Length;
        Add(block, line, at, mark: 0);
        ClosingLength = (text.Length - at - (block.Frames.Length > before ? line.Length : 0)) * Size;
        return Rest(block, text.Length * Size);
    }

    private void Add(RecordBlock block, ReadOnlySpan<T> line, int start, int mark)
    {
        if (
            byteOrderMark.Length > 0
            && !line.IsEmpty
            && line[0].Equals(byteOrderMark[0])
            && line.StartsWith(byteOrderMark)
        )
        {
            line = line[byteOrderMark.Length..];
            start += byteOrderMark.Length;
        }
        if (line.IsEmpty)
            return;
        bool isBlank = line[0].Equals(space) && line.IndexOfAnyExcept(space) < 0;
        if (isBlank && line.Length * Size != format.RecordLength)
            return;
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(line);
        if (!format.HasEscapes || !LineEscaping.HasControls(bytes))
        {
            block.Add(start * Size, bytes.Length, mark);
            return;
        }
        if (format.EscapesAreGuessed && !LineEscaping.IsWellEscaped(bytes))
        {
            throw Ambiguous(
                block.Offset + start,
                "a line has a control byte with no NUL before it. "
                    + "Say whether the file has such NULs with -LineEscapes Nul or None."
            );
        }
        block.Add(new Slice(LineEscaping.Unescape(bytes)), block.Offset + start, mark, segments: null);
    }
}
