using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>The boundaries on which a compiler puts binary items.</summary>
internal static class Alignment
{
    /// <summary>The bytes of storage that an elementary item's offset in its record is a multiple of.</summary>
    public static int Of(DataEntry entry, Item? parent, FieldType type, StorageFormat format, Rules rules)
    {
        if (
            parent is null
            || type.Codec is not (BinaryCodec or FloatCodec)
            || type.Codec.Positions is not (2 or 4 or 8)
        )
        {
            return 1;
        }
        bool isCompX = type.UsageName is "COMP-X" or "COMP-N";
        if (isCompX && !rules.Has(Option.AlignedCompX))
            return 1;

        bool recordIsSynchronized = parent.Root.Entry!.IsSynchronized && rules.Has(Option.SynchronizedRecord);
        int size = type.Codec.Positions;
        int boundary = (rules.Choose(Option.Alignment), entry.IsSynchronized || recordIsSynchronized) switch
        {
            (Choice.AlignAlwaysEven, false) => 2,
            (Choice.AlignNever, _) or (_, false) => 1,
            (Choice.AlignOnSize, _) => size,
            (Choice.AlignOnFullword, _) when type.Codec is FloatCodec => size,
            _ => Math.Min(size, 4),
        };
        return boundary == 1 ? 1 : boundary * format.Unit;
    }

    public static int Slack(int size, int alignment) => (alignment - size % alignment) % alignment;
}
