using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Tells a fixed file that is sound, or merely cut short, from one whose fields would be shifted.</summary>
internal sealed class LengthCheck(FileSample sample, FileFormat basis)
{
    private readonly int length = basis.RecordLength;
    private readonly long size = sample.FileLength - basis.Preamble.Length;

    private int Remainder => (int)(size % length);

    /// <summary>
    /// The size is whole records, but that may be chance: throws if most records are damaged and another length suits
    /// the data better.
    /// </summary>
    public void CheckWhole((int Sound, int Faulty) records)
    {
        if (records.Faulty < 8 || records.Faulty <= records.Sound)
            return;
        int better = Rivals()
            .Where(other => length % other != 0 && Likeness(other) > Likeness(length) + 0.1)
            .OrderByDescending(Likeness)
            .FirstOrDefault();
        if (better > 0)
        {
            throw new CobolException(
                CobolError.FormatMismatch,
                $"Read from offset 0 as records of {length} bytes, most have damaged numbers: "
                    + $"the fields look shifted. A record length that would fit: {better}. "
                    + "Check the layout. If its length is right, say so with -RecordLength."
            );
        }
    }

    /// <summary>The size leaves a short last record: throws unless the data bears the record length out.</summary>
    public void CheckCutShort((int Sound, int Faulty) records)
    {
        int[] rivals = Rivals();
        (int sound, int faulty) = records;
        bool isBorneOut =
            sound > 8 * faulty + 1
            || faulty == 0
                && (
                    rivals.Length == 0 || size >= 3 * length && rivals.All(other => Likeness(length) > Likeness(other))
                );
        if (isBorneOut && !EndsOnRecord())
            return;
        string fitting =
            rivals.Length == 0
                ? ""
                : $" A record length that would fit: {string.Join(", ", rivals.OrderByDescending(Likeness).Take(3))}.";
        throw new CobolException(
            CobolError.FormatMismatch,
            $"The file's {size} bytes are not whole records of {length}: "
                + $"at offset {sample.FileLength - Remainder} a short last record of {Remainder} "
                + $"would be left.{fitting} "
                + "Check the layout, and that no text-mode transfer added or dropped bytes. "
                + "If the length is right and the file is only cut short, say so with -RecordLength."
        );
    }

    /// <summary>Throws if most records have a binary number far beyond its picture.</summary>
    public void CheckBinaries(LengthGuess guess)
    {
        Frame[] records = guess.HasEvidence ? sample.Frames(basis with { Format = RecordFormat.Fixed }) ?? [] : [];
        int shifted = records.Count(record => guess.IsShifted(record));
        if (shifted >= 4 && 2 * shifted > records.Length)
        {
            throw new CobolException(
                CobolError.FormatMismatch,
                $"Read from offset 0 as records of {length} bytes, most have a binary number far beyond its picture. "
                    + "Check the layout, -Dialect and -ByteOrder. If they are right, say so with -RecordLength."
            );
        }
    }

    /// <summary>The lengths from half to twice this one that the size is a multiple of, nearest first.</summary>
    private int[] Rivals() =>
        [
            .. Enumerable
                .Range(length / 2 + 1, Math.Min(length + length / 2, 65536))
                .Where(other => size % other == 0 && other < size && other != length)
                .OrderBy(other => Math.Abs(other - length)),
        ];

    // Bytes added or dropped midway leave the last records lined up with the file's end, and not with its start.
    private bool EndsOnRecord()
    {
        int count = (int)Math.Min(size / length / 2, (sample.Ending.Length - Remainder) / length) * length;
        int end = sample.Ending.Length - count;
        count = Math.Min(count, sample.Bytes.Length - basis.Preamble.Length);
        ReadOnlySpan<byte> first = sample.Bytes.AsSpan(basis.Preamble.Length, count);
        return count > 0
            && Likeness(first, sample.Ending.AsSpan(end)) > Likeness(first, sample.Ending.AsSpan(end - Remainder));
    }

    // How often a byte is of the same kind as the one a record further on. The true length stands out, since fields
    // line up.
    private double Likeness(int stride) =>
        stride >= sample.Bytes.Length
            ? 0
            : Likeness(
                sample.Bytes.AsSpan(0, Math.Min(sample.Bytes.Length - stride, 32768)),
                sample.Bytes.AsSpan(stride)
            );

    private double Likeness(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        int same = 0;
        for (int i = 0; i < one.Length; i++)
            same += Kind(one[i]) == Kind(other[i]) ? 1 : 0;
        return (double)same / one.Length;
    }

    private int Kind(byte value) =>
        basis.Page.SingleBytes.ToChar(value) switch
        {
            ' ' => 0,
            >= '0' and <= '9' => 1,
            < ' ' => 2,
            _ => 3,
        };
}
