using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>One fault in a file. The record is 0 if none is at fault.</summary>
internal sealed record FileProblem(CobolError Error, string Message, long Record = 0, string? Field = null)
{
    private const int Context = 24;
    private const int MostShown = 64;

    public long? Offset { get; init; }
    public string? Hex { get; private init; }

    /// <summary>The bytes around it as characters, their two hexadecimal digits, and a mark under the field.</summary>
    public string[] Picture { get; private init; } = [];

    /// <summary>The same fault, at a stretch of a record's bytes.</summary>
    public FileProblem At(in Frame frame, int start, int length, CodePage page)
    {
        ReadOnlySpan<byte> record = frame.Bytes.Bytes;
        start = Math.Min(start, record.Length);
        length = Math.Min(length, record.Length - start);
        int first = Math.Max(0, start - Context);
        byte[] shown = record[first..Math.Min(record.Length, first + MostShown)].ToArray();
        string Row(Func<byte, char> show) => string.Concat(shown.Select(show));
        return this with
        {
            Offset = frame.Offset + start,
            Hex = Visible.Hex(record.Slice(start, length)),
            Picture =
            [
                Row(value => page.SingleBytes.ToChar(value) is >= ' ' and <= '~' and var c ? c : '.'),
                Row(value => $"{value:X2}"[0]),
                Row(value => $"{value:X2}"[1]),
                Field is null
                    ? ""
                    : new string(' ', start - first)
                        + new string('^', Math.Max(1, Math.Min(length, first + MostShown - start))),
            ],
        };
    }
}
