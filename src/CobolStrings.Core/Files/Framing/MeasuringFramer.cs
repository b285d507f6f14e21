using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Records with nothing between them, whose own fields tell their lengths.</summary>
internal sealed class MeasuringFramer(RecordMeasure measure) : Framer
{
    public override int Split(RecordBlock block)
    {
        int at = 0;
        while (at < block.Length)
        {
            ReadOnlySpan<byte> rest = block.Data.AsSpan(at, block.Length - at);
            if (block.IsLast && rest is [EndOfFileMark])
                break;
            if (Measure(rest, block.IsLast, block.Offset + at) is not { } length || length > rest.Length)
                break;
            block.Add(at, length);
            at += length;
        }
        return Rest(block, at);
    }

    // Without one record's length, none after it can be found.
    private int? Measure(ReadOnlySpan<byte> rest, bool isAll, long offset)
    {
        long? length;
        try
        {
            length = measure(rest, isAll);
        }
        catch (CobolException fault)
        {
            throw new CobolException(
                fault.Error,
                $"The length of the record at offset {offset} cannot be worked out. {fault.Message}"
            );
        }
        if (length <= 0)
        {
            throw Mismatch(
                offset,
                $"a record's length comes to {length}. Check -LengthBy; or the file is damaged there"
            );
        }
        return length is null ? null : CheckedLength(length.Value, offset);
    }
}
