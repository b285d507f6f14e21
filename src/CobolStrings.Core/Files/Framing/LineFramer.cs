using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Lines of bytes or of UTF-16 units. A blank line is no record, unless its spaces fill the record's whole width.
/// </summary>
internal sealed class LineFramer<T>(FileFormat format) : Framer
    where T : unmanaged, IEquatable<T>
{
    private readonly T carriageReturn = Unit(format, 0x0D);
    private readonly T space = Unit(format, format.Page.Space);
    private readonly T end = Unit(format, format.Page.IsEbcdic ? 0x15 : AsciiEnd(format));
    private readonly T otherEnd = Unit(format, format.Page.IsEbcdic ? 0x25 : AsciiEnd(format));

    public override int Split(RecordBlock block)
    {
        ReadOnlySpan<T> text = MemoryMarshal.Cast<byte, T>(block.Data.AsSpan(0, block.Length));
        int at = 0;
        int size = Unsafe.SizeOf<T>();
        while (true)
        {
            int found = text[at..].IndexOfAny(end, otherEnd);
            if (found < 0)
                break;
            bool hasReturn = found > 0 && text[at + found - 1].Equals(carriageReturn);
            int mark = Converter.Code(text[at + found]);
            int ending = (hasReturn ? 0x0D00 : 0) | (mark > 0xFF ? mark >> 8 : mark);
            Add(block, text, at, hasReturn ? found - 1 : found, ending);
            at += found + 1;
        }
        if (block.Length - at * size > Limits.LineLength)
            throw LineTooLong(block.Offset + at * size);
        if (!block.IsLast)
            return at * size;
        int last = text.Length;
        while (last > at && text[last - 1].Equals(Unit(format, EndOfFileMark)))
            last--;
        Add(block, text, at, last - at, 0);
        return Rest(block, text.Length * size);
    }

    private static int AsciiEnd(FileFormat format) => format.LineEnd == 0x0D ? 0x0D : 0x0A;

    private static T Unit(FileFormat format, int code) =>
        Converter.Unit<T>(format.Page.Encoding.CodePage == 1201 ? code << 8 : code);

    private void Add(RecordBlock block, ReadOnlySpan<T> text, int start, int length, int mark)
    {
        int size = Unsafe.SizeOf<T>();
        if (length == 0)
            return;
        bool isBlank = text[start].Equals(space) && text.Slice(start, length).IndexOfAnyExcept(space) < 0;
        if (!isBlank || length * size == format.RecordLength)
            block.Add(start * size, length * size, mark);
    }
}
