using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Tells a fixed file that is sound, or merely cut short, from one whose fields would be shifted.</summary>
internal sealed class LengthCheck(FileSample sample, FileFormat basis)
{
    private readonly Periodicity periods = new(sample, basis.Page);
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
            .Where(other => length % other != 0 && periods.Likeness(other) > periods.Likeness(length) + 0.1)
            .OrderByDescending(periods.Likeness)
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
                    rivals.Length == 0
                    || size >= 3 * length && rivals.All(other => periods.Likeness(length) > periods.Likeness(other))
                );
        if (isBorneOut && !EndsOnRecord())
            return;
        string fitting =
            rivals.Length == 0
                ? ""
                : " A record length that would fit: "
                    + $"{string.Join(", ", rivals.OrderByDescending(periods.Likeness).Take(3))}.";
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
            && periods.Likeness(first, sample.Ending.AsSpan(end))
                > periods.Likeness(first, sample.Ending.AsSpan(end - Remainder));
    }
}
