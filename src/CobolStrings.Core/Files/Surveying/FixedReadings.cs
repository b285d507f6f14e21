using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// The readings in which all records have one length. That a length divides the file's size is no evidence.
/// </summary>
internal sealed class FixedReadings(KnownFacts facts)
{
    private static readonly Setting Fixed = Setting.Of(RecordFormat.Fixed);

    private readonly FileSample sample = facts.Sample;
    private readonly int length = facts.Length;
    private readonly FileFormat format = facts.Basis with { Format = RecordFormat.Fixed };

    private int Remainder => (int)(facts.Size % length);

    private bool IsWhole => facts.IsWholeRecordsOf(length);

    private Periodicity Columns => facts.Columns;

    /// <summary>
    /// Records of the stated length, or else the layout's, or with neither the one that the columns show.
    /// </summary>
    public Reading Own()
    {
        if (length == 0)
            return FromColumns();
        Fit fit = facts.FitOf(format);
        bool hasEvidence = fit.IsBorneOut || !fit.IsMostlyFaulty && facts.Size > length && Columns.LineUpAt(length);
        var reading = new Reading(format, hasEvidence ? Support.Fits : Support.Parses, Fixed)
        {
            Fit = fit,
            IsCut = !IsWhole,
            Note =
                length > facts.Types?.Size
                    ? $"The layout leaves out the last {length - facts.Types.Size} bytes of each record, so they were not checked."
                    : null,
        };
        if (!format.IsLengthStated && Objection(fit) is { } objection)
            return reading with { Support = Support.None, Reason = objection };

        // Numbers that are valid need no second look, unless the file is to be called valid.
        bool looksAtColumns = !fit.IsBorneOut || facts.Request?.ScansAll == true;
        return looksAtColumns && RivalLength() is { } rival
            ? reading with
            {
                Doubt =
                    $"Its columns line up every {rival} bytes, and not every {length}. "
                    + $"Check the layout, or try -RecordLength {rival}.",
            }
            : reading;
    }

    /// <summary>What the user may have left out: a longer record, another record or dialect, or a header.</summary>
    public IEnumerable<Reading> Others()
    {
        if (facts.Types is not { } types || format.IsLengthStated)
            return [];

        // A multiple of the length would pass over whole records.
        IEnumerable<Reading?> longer = Columns
            .Lengths.Where(other => other > length && other % length != 0)
            .Select(other => Trying(Setting.RecordLength(other)));
        IEnumerable<Setting> records =
            facts.Options.RecordName is null && !types.HasVariants
                ? types
                    .Map.Records.Where(root => root.Name is not null)
                    .Skip(1)
                    .Take(20)
                    .Select(root => Setting.RecordName(root.Name!))
                : [];
        IEnumerable<Setting> dialects = facts.Options.Dialect is null ? Dialects.Rules.All.Select(Setting.Of) : [];
        IEnumerable<Reading> otherSizes = records
            .Concat(dialects)
            .Select(Trying)
            .OfType<Reading>()
            .GroupBy(reading => reading.Format.RecordLength, (_, same) => Reading.Ranked(same)[0]);
        return longer.Append(AfterHeader()).OfType<Reading>().Concat(otherSizes);
    }

    private Reading FromColumns()
    {
        int[] lengths = [.. Columns.Lengths.OrderByDescending(facts.IsWholeRecordsOf)];
        if (lengths is not [var likeliest, ..])
        {
            return new Reading(format, Support.None)
            {
                Reason = "Nothing in the file shows where its records end. Give its -Layout.",
            };
        }
        bool isWhole = facts.IsWholeRecordsOf(likeliest);
        return new Reading(
            format with
            {
                RecordLength = likeliest,
            },
            Columns.IsSure && isWhole ? Support.Fits : Support.Parses,
            Fixed,
            Setting.RecordLength(likeliest)
        )
        {
            IsCut = !isWhole,
            Doubt = Columns.IsSure
                ? null
                : $"The record length is uncertain. It may be {string.Join(" or ", lengths)}, or a multiple. "
                    + "Give the file's -Layout or -RecordLength.",
        };
    }

    /// <summary>The length that the columns show, if they clearly show another than this one.</summary>
    private int? RivalLength() =>
        facts.Size > length && !Columns.LineUpAt(length) && Columns.IsClear ? Columns.Lengths[0] : null;

    private string? Objection(Fit fit)
    {
        if (!IsWhole && facts.Size >= length && (!IsMerelyCutShort(fit) || EndsOnRecord()))
        {
            return $"The file's {facts.Size} bytes are not whole records of {length}: "
                + $"the last record, at offset {sample.FileLength - Remainder}, "
                + $"would have only {Remainder}.{LengthsThatFit()} "
                + "Check the layout, and that no text-mode transfer added or dropped bytes. "
                + "If the length is right and the file is only cut short, say so with -RecordLength.";
        }
        if (IsShifted(fit))
        {
            return $"Read from offset 0 as records of {length} bytes, the fields look shifted.{LengthsThatFit()} "
                + "Check the layout. If its length is right, say so with -RecordLength.";
        }
        return HasShiftedBinaries()
            ? $"Read from offset 0 as records of {length} bytes, most have a binary number far beyond its picture. "
                + "Check the layout, -Dialect and -ByteOrder. If they are right, say so with -RecordLength."
            : null;
    }

    private bool IsMerelyCutShort(Fit fit) =>
        fit.IsBorneOut || fit.Faulty == 0 && (Columns.LineUpAt(length) || DividingLengths().Length == 0);

    // The size fits by chance. One field cannot be shifted against another, and short patterns are common in text.
    private bool IsShifted(Fit fit)
    {
        if (
            fit.IsBorneOut
            || facts.Size <= length
            || Columns.LineUpAt(length)
            || Columns.Lengths is not [var other, ..]
        )
        {
            return false;
        }
        if (fit.IsMostlyFaulty && fit.Faulty >= 8)
            return true;
        bool hasFields = facts.Types!.All.Any(type => type.Fields.Length > 1);
        bool isNear = 2 * other > length && other % length != 0;
        return Columns.IsClear && hasFields && isNear && Columns.Gain(length) < 0.3 * Columns.Gain(other);
    }

    private bool HasShiftedBinaries()
    {
        var guess = new LengthGuess(new RecordLoader(format, facts.Types!));
        Frame[] records = guess.HasEvidence ? sample.Frames(format) : [];
        int shifted = records.Count(record => guess.IsShifted(record));
        return shifted >= 4 && 2 * shifted > records.Length;
    }

    private string LengthsThatFit()
    {
        int[] shown = [.. Columns.Lengths.Where(facts.IsWholeRecordsOf)];
        int[] lengths = shown.Length > 0 ? shown : DividingLengths();
        return lengths.Length == 0 || Columns.LineUpAt(length)
            ? ""
            : $" A record length that would fit: {string.Join(", ", lengths.Take(3))}.";
    }

    /// <summary>The lengths from half to twice this one that the size is a multiple of, nearest first.</summary>
    private int[] DividingLengths() =>
        [
            .. Enumerable
                .Range(length / 2 + 1, Math.Min(length + length / 2, 65536))
                .Where(other => facts.Size % other == 0 && other < facts.Size && other != length)
                .OrderBy(other => Math.Abs(other - length)),
        ];

    // Bytes added or dropped midway leave the last records lined up with the file's end, and not with its start.
    private bool EndsOnRecord()
    {
        int count = (int)Math.Min(facts.Size / length / 2, (sample.Ending.Length - Remainder) / length) * length;
        int end = sample.Ending.Length - count;
        count = Math.Min(count, sample.Bytes.Length - format.Preamble.Length);
        ReadOnlySpan<byte> first = sample.Bytes.AsSpan(format.Preamble.Length, Math.Max(0, count));
        return count > 0
            && Columns.Likeness(first, sample.Ending.AsSpan(end))
                > Columns.Likeness(first, sample.Ending.AsSpan(end - Remainder));
    }

    /// <summary>
    /// Null unless the setting gives another length, of which the file is whole records with few faults.
    /// </summary>
    private Reading? Trying(Setting setting)
    {
        KnownFacts other;
        try
        {
            other = facts.With(setting);
        }
        catch (CobolException)
        {
            return null;
        }
        if (other.Length == length || !facts.IsWholeRecordsOf(other.Length))
            return null;
        Reading reading = new FixedReadings(other).Own();
        if (reading.Support == Support.None || reading.Fit.IsMostlyFaulty)
            return null;

        // Columns show the length, but only numbers show that the layout's fields are in their places.
        Support support = reading.Fit.IsBorneOut ? Support.Fits : Support.Parses;
        return reading with { Support = support, Settings = [Fixed, setting] };
    }

    // Any file is whole records after so many bytes, so numbers must show that the records start there.
    private Reading? AfterHeader()
    {
        if (IsWhole || facts.Size < 2 * length || facts.Options.SkipBytes > 0 || format.Preamble.Length > 0)
            return null;
        int size = Remainder;
        FileFormat shifted = format with { Preamble = new byte[size] };
        Fit fit = facts.FitOf(shifted);
        if (!fit.IsBorneOut || fit.Faulty > 0 || !facts.FitOf(format).IsMostlyFaulty)
            return null;
        ReadOnlySpan<byte> header = sample.Bytes.AsSpan(0, size);
        double asStart = Columns.Likeness(header, sample.Bytes.AsSpan(size));
        double asEnd = Columns.Likeness(header, sample.Bytes.AsSpan(length));
        string bytes = $"The first {Visible.Count(size, "byte")}";
        return new Reading(shifted, Support.Fits, Fixed, Setting.SkipBytes(size))
        {
            Fit = fit,
            Note = $"{bytes} look like a header, and were not checked.",
            Doubt =
                Math.Max(asStart, asEnd) < 0.7
                    ? null
                    : $"{bytes} look like part of a record. If they are a header, say so with -SkipBytes {size}.",
        };
    }
}
