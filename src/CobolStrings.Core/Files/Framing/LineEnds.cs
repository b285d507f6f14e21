using System.Runtime.InteropServices;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Finds where lines of bytes or of UTF-16 units end.</summary>
internal sealed class LineEnds<T>
    where T : unmanaged, IEquatable<T>
{
    private const int Return = 0x0D;

    private readonly FileFormat format;
    private readonly T carriageReturn;
    private readonly T end;
    private readonly T otherEnd;
    private readonly bool takesReturn;
    private readonly bool isSimple;

    public LineEnds(FileFormat format)
    {
        this.format = format;
        int feed = format.Page.IsEbcdic ? 0x25 : 0x0A;
        (int one, int other) = format.SplitAt switch
        {
            LineSplit.CR => (Return, Return),
            LineSplit.NL => (0x15, 0x15),
            LineSplit.LF or LineSplit.CRLF => (feed, feed),
            _ when format.Page.IsEbcdic => (feed, 0x15),
            LineSplit.Auto when format.LineEnd != Return => (feed, feed),
            _ => (feed, Return),
        };
        carriageReturn = Unit(format, Return);
        end = Unit(format, one);
        otherEnd = Unit(format, other);
        takesReturn = format.SplitAt is LineSplit.Auto or LineSplit.Any or LineSplit.CRLF;
        isSimple = !format.HasEscapes && format.SplitAt != LineSplit.CRLF && other != Return;
    }

    public static T Unit(FileFormat format, int code) =>
        Converter.Unit<T>(format.Page.IsBigEndianUtf16 ? code << 8 : code);

    /// <summary>The length of the text's first line with its end; 0 if the text does not hold that end yet.</summary>
    /// <param name="text">From the start of a line.</param>
    /// <param name="isWhole">No more text follows.</param>
    /// <param name="mark">The line end's bytes as one number.</param>
    public int Find(ReadOnlySpan<T> text, bool isWhole, out int mark)
    {
        int at = isSimple ? text.IndexOfAny(end, otherEnd) : FindAmongData(text, isWhole);
        if (at < 0)
        {
            mark = 0;
            return 0;
        }
        int code = Converter.Code(text[at]);
        mark = code > 0xFF ? code >> 8 : code;
        if (takesReturn && mark != Return && FollowsReturn(text, at))
            mark |= Return << 8;
        return at + 1;
    }

    private bool FollowsReturn(ReadOnlySpan<T> text, int at) =>
        at > 0 && text[at - 1].Equals(carriageReturn) && !IsEscaped(text, at - 1);

    private bool IsEscaped(ReadOnlySpan<T> text, int at) =>
        format.HasEscapes && LineEscaping.EscapesNext(MemoryMarshal.AsBytes(text[..at]));

    private int FindAmongData(ReadOnlySpan<T> text, bool isWhole)
    {
        for (int at = 0; at < text.Length; at++)
        {
            int found = text[at..].IndexOfAny(end, otherEnd);
            if (found < 0)
                break;
            at += found;
            if (IsEscaped(text, at) || format.SplitAt == LineSplit.CRLF && !FollowsReturn(text, at))
                continue;
            if (!takesReturn || !text[at].Equals(carriageReturn))
                return at;

            // A line feed may follow, and is then the end.
            if (at + 1 == text.Length)
                return isWhole ? at : -1;
            if (!text[at + 1].Equals(end))
                return at;
        }
        return -1;
    }
}
