using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>The readings in which each record starts with its length.</summary>
internal sealed class LengthReadings(KnownFacts facts)
{
    // Any two bytes of text, as a binary number, are more than this.
    private const int LongestUnknown = 8000;

    // How many lengths must lead on to the next, where the last does not lead to the end of the file.
    private const int ConvincingWords = 3;
    private const int ConvincingPrefixes = 8;

    private static readonly RecordPrefix[] Shapes =
    [
        RecordPrefix.Fujitsu,
        .. from shape in new RecordPrefix[]
        {
            new(4, 0, 4),
            new(4, 0, 2),
            new(4, 2, 2),
            new(2, 0, 2),
            new(8, 0, 4),
            new(8, 0, 8),
        }
        from form in new[] { PrefixForm.BigEndian, PrefixForm.LittleEndian }
        from adjust in new[] { 0, -shape.Size, -shape.Width }.Distinct()
        select shape with
        {
            Form = form,
            Adjust = adjust,
        },
        .. from size in new[] { 4, 5, 6, 8 }
        from adjust in new[] { 0, -size }
        select new RecordPrefix(size, 0, size, PrefixForm.Digits, adjust),
    ];

    private readonly FileSample sample = facts.Sample;

    /// <summary>Null unless the file starts with a Micro Focus file header.</summary>
    public Reading? MicroFocus()
    {
        if (MicroFocusFramer.RecordHeaderSize(sample.Bytes) == 0)
            return null;
        byte[] header = MicroFocusFramer.Checked([.. sample.Bytes.Take(MicroFocusFramer.FileHeaderSize)]);
        FileFormat format = facts.Basis with { Format = RecordFormat.MicroFocusVariable, Preamble = header };
        return new Reading(format, Support.Proven, Setting.Of(format.Format))
        {
            Reason = "At offset 0 the file has a Micro Focus file header.",
            Fit = facts.FitOf(format),
        };
    }

    /// <summary>The three kinds of descriptor word, whether or not the file has them.</summary>
    public Reading[] Descriptors()
    {
        Reading blocked = Descriptors(RecordFormat.Blocked, "block and record descriptor words (BDW and RDW)");
        Reading variable = Descriptors(RecordFormat.Variable, "record descriptor words (RDW)");

        // Each block also reads as one long record, which is right only if the layout starts with the inner word.
        if (blocked.Support == Support.Proven && !facts.StartsWithBinaryField)
            variable = variable with { Support = Support.Parses };
        const string Short = "descriptor words that, unlike an RDW, leave out their own four bytes";
        return [blocked, variable, Descriptors(RecordFormat.GnuCobolVariable, Short)];
    }

    /// <summary>The prefixes in use that lead through the file's first records.</summary>
    public IEnumerable<Reading> Prefixes() =>
        Shapes
            .Select(Follow)
            .OfType<Reading>()
            .OrderBy(found => !found.Format.Prefix!.IsBare(sample.Bytes.AsSpan(0, found.Format.Prefix.Size)));

    private Reading Descriptors(RecordFormat kind, string words)
    {
        FileFormat format = facts.Basis with { Format = kind };
        Frame[] frames = sample.Frames(format, out CobolException? fault);
        bool isCut = frames is [.., { Mark: Frame.CutShort }];
        int found = frames.Count(frame => frame.Mark != Frame.CutShort && frame.Bytes.Length > 0);
        if (kind == RecordFormat.Blocked && found == 0 && StartsWithWord(kind))
            found = WordsInFirstBlock();

        // Zeros read as a run of empty records.
        bool leadsOn = found >= (fault is null && !isCut ? 1 : ConvincingWords) && 2 * found >= frames.Length;
        var reading = new Reading(format, Support.Parses, Setting.Of(kind)) { IsCut = isCut };
        if (leadsOn)
        {
            Support support = found == 1 && facts.Types is null ? Support.Parses : Support.Proven;
            return Weighed(reading with { Support = support, Reason = $"From offset 0 the file has {words}." }, frames);
        }
        if (facts.Size < DescriptorFramer.WordSize || StartsWithWord(kind))
            return reading with { Fit = facts.FitOf(format, frames) };
        return reading with
        {
            Support = Support.None,
            Reason =
                $"At offset 0 the bytes {Visible.Hex(sample.Bytes.AsSpan(0, DescriptorFramer.WordSize))} are no "
                + "descriptor word, so the file has no RDW. "
                + "If a transfer dropped them, transfer it again in binary mode with its RDWs.",
        };
    }

    // A block that is cut short gives no record, though the words in it show what the file is.
    private int WordsInFirstBlock()
    {
        FileFormat inner = facts.Basis with
        {
            Format = RecordFormat.Variable,
            Preamble = new byte[DescriptorFramer.WordSize],
        };
        int records = sample.Frames(inner).Count(frame => frame.Mark != Frame.CutShort && frame.Bytes.Length > 0);
        return records == 0 ? 0 : 1 + records;
    }

    private bool StartsWithWord(RecordFormat kind)
    {
        // EBCDIC text has the top bit that marks a long block word.
        bool startsWithText = sample
            .Bytes.Take(DescriptorFramer.WordSize)
            .All(value => facts.Basis.Page.SingleBytes.ToChar(value) is >= ' ' and <= '~');
        return sample.Bytes is [_, _, <= 3, 0, ..]
            || kind == RecordFormat.Blocked && sample.Bytes is [>= 0x80, _, _, _, ..] && !startsWithText;
    }

    private Reading? Follow(RecordPrefix prefix)
    {
        int longest = facts.Length == 0 ? LongestUnknown : facts.Length + Math.Min(facts.Length, LongestUnknown);
        long first = sample.Bytes.Length < prefix.Size ? 0 : prefix.Read(sample.Bytes.AsSpan(0, prefix.Size));
        if (first < 1 || first > longest)
            return null;
        RecordFormat kind = prefix.IsRepeated ? RecordFormat.FujitsuVariable : RecordFormat.Prefixed;
        FileFormat format = facts.Basis with { Format = kind, Prefix = prefix, Preamble = [] };
        Frame[] all = sample.Frames(format, out CobolException? fault);
        Frame[] frames = [.. all.TakeWhile(frame => frame.Mark != Frame.CutShort && frame.Bytes.Length <= longest)];
        bool reachesEnd = fault is null && frames.Length == all.Length && sample.IsWholeFile;
        if (frames.Length == 0 || RepeatsSooner(frames, prefix))
            return null;

        bool isBinary = prefix.Form != PrefixForm.Digits;
        if (isBinary && sample.Bytes.Take(prefix.Size).All(value => value is >= 0x20 or 0x09 or 0x0A or 0x0D))
            return null;
        Support support = Support.Parses;
        bool isUnbroken = fault is null && all.Length - frames.Length <= 1;
        int leastToEnd = isBinary && facts.Types is not null ? 2 : 3;
        if (reachesEnd && frames.Length >= leastToEnd || isBinary && frames.Length >= ConvincingPrefixes)
            support = isBinary ? Support.Proven : Support.Marked;
        else if (isUnbroken && frames.Length >= ConvincingPrefixes)
            support = sample.IsWholeFile ? Support.Fits : Support.Marked;
        else if (!reachesEnd && !isBinary)
            return null;
        var reading = new Reading(format, support, Setting.Of(prefix))
        {
            Reason = "From offset 0 each record starts with its length.",
            IsCut = sample.IsWholeFile && !reachesEnd,
        };
        return Weighed(reading, frames);
    }

    // A constant at the start of each fixed record, such as a year, is a length of several records by chance.
    private bool RepeatsSooner(Frame[] frames, RecordPrefix prefix)
    {
        int pitch = frames[0].Bytes.Length + prefix.Overhead;
        return frames.Length > 1
            && Array.TrueForAll(frames, frame => frame.Bytes.Length == frames[0].Bytes.Length)
            && frames[0].Bytes.Bytes.IndexOf(sample.Bytes.AsSpan(0, prefix.Size)) >= 0
            && facts.Columns.Lengths is [var length, ..]
            && length < pitch
            && pitch % length == 0;
    }

    private Reading Weighed(Reading reading, Frame[] frames)
    {
        Fit fit = facts.FitOf(reading.Format, frames);
        Support support = reading.Support == Support.Parses && fit.IsBorneOut ? Support.Fits : reading.Support;
        return reading with
        {
            Support = IsFieldOfFixedRecords(reading.Format, frames, fit) ? Support.Parses : support,
            Fit = fit,
        };
    }

    // A layout may describe the length itself, as its first field.
    private bool IsFieldOfFixedRecords(FileFormat format, Frame[] frames, Fit fit)
    {
        if (facts.Types is null || !facts.IsWholeRecordsOf(facts.Length))
            return false;
        if (facts.Options.StatedFormat is not (RecordFormat.Auto or RecordFormat.Fixed))
            return false;
        int overhead = format.Prefix!.Size + (format.Format == RecordFormat.Blocked ? DescriptorFramer.WordSize : 0);
        bool isInStep = Array.TrueForAll(frames, frame => (frame.Offset - overhead) % facts.Length == 0);
        bool mayBeField = facts.StartsWithBinaryField || format.Prefix.Form == PrefixForm.Digits;
        if (isInStep && mayBeField)
            return true;
        Fit asFixed = facts.FitOf(facts.Basis with { Format = RecordFormat.Fixed });
        bool mayBeChance = format.Format == RecordFormat.Prefixed && frames.Length < ConvincingPrefixes;
        return mayBeChance && fit.Faulty > asFixed.Faulty || asFixed.IsBorneOut || asFixed.Sound == asFixed.Records;
    }
}
