using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>
/// Fixed records stay in step with the layout. A binary number is never damaged, but one far beyond its picture is most
/// likely other bytes.
/// </summary>
internal sealed class LengthGuess(RecordLoader loader) : Guess
{
    public bool HasEvidence { get; } =
        loader.Types.Map.Format.Unit == 1 && loader.Types.All.Any(type => type.RoomyBinaries.Length > 0);

    public override CobolException? FaultAt(RecordBlock block, int index)
    {
        if (FarBeyondPicture(block.Frames[index]) is not { } field)
            return null;
        return new CobolException(
            CobolError.FormatMismatch,
            "Its value is far beyond its picture, so the records look shifted from here on. "
                + "If they are not, say so with -RecordLength."
        ).InField($"{field}");
    }

    public bool IsShifted(in Frame frame) => FarBeyondPicture(frame) is not null;

    private Field? FarBeyondPicture(in Frame frame)
    {
        if (frame.Mark == Frame.CutShort)
            return null;
        ReadOnlySpan<byte> record = frame.Bytes.Bytes;
        RecordType type = loader.Types.Of(record);
        foreach (Field field in type.RoomyBinaries)
        {
            int offset = field.Offset - type.Root.Offset;
            if (offset + field.Item.Size > record.Length)
                break;
            if (((BinaryCodec)field.Item.Type.Codec!).IsFarBeyondPicture(record.Slice(offset, field.Item.Size)))
                return loader.Types.PassesOver(record) ? null : field;
        }
        return null;
    }
}
