using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>
/// A last line with no line end is whole. It is not if it ends inside a number that the earlier lines fill to its last
/// position, since its first digits would pass for a smaller number.
/// </summary>
internal sealed class LastLineGuess(RecordLoader loader, Frame[] firstLines) : Guess
{
    private const int MostJudged = 100;

    public override bool AffectsLaterRecords => false;

    public override bool MayFailIn(RecordBlock block) => block.Frames is [.., { Mark: 0 }];

    public override CobolException? FaultAt(RecordBlock block, int index)
    {
        Frame line = block.Frames[index];
        if (line.Mark != 0 || Fit.Load(line, loader) is not var (type, record) || RecordLoader.HasDamage(type, record))
            return null;
        int length = loader.Stored(line).Length;
        Field? cut = Array.Find(type.Numbers, number => !number.IsVariable && IsInside(length, number));
        if (cut is null || !IsFilledInEarlierLines(type, cut))
            return null;
        return new CobolException(
            CobolError.RecordTooShort,
            "The file ends inside this number, with no line end. The file is cut short."
        ).InField($"{cut}");
    }

    private static int StartOf(Field field) => field.Offset - field.Item.Root.Offset;

    private static bool IsInside(int place, Field field) =>
        place > StartOf(field) && place < StartOf(field) + field.Item.Size;

    private bool IsFilledInEarlierLines(RecordType type, Field number)
    {
        int filled = 0;
        foreach (Frame line in firstLines.Where(line => line.Mark > 0).Take(MostJudged))
        {
            if (Fit.Load(line, loader) is not var (own, record) || own != type)
                continue;
            int used = number.Item.Type.Charset.TrimEnd(record.AsSpan(StartOf(number), number.Item.Size)).Length;
            if (used == number.Item.Size)
                filled++;
            else if (used > 0)
                return false;
        }
        return filled > 0;
    }
}
