using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Settles a file's record format, or says why the file does not fit the one that was asked for.</summary>
/// <param name="sample">The file's start.</param>
/// <param name="basis">Its encoding and record length.</param>
/// <param name="types">Its records.</param>
/// <param name="request">What the user said.</param>
internal sealed class FormatDetector(FileSample sample, FileFormat basis, RecordTypes types, ReadRequest request)
{
    private readonly int length = basis.RecordLength;
    private readonly long size = sample.FileLength - basis.Preamble.Length;

    private int Remainder => (int)(size % length);

    private bool FitsFixed =>
        Remainder <= sample.Ending.Length
            && size > Remainder
            && FixedFramer.IsClosing(sample.Ending.AsSpan(sample.Ending.Length - Remainder))
        || size == 0;

    private bool StartsWithBinaryField =>
        types.All[0].Root.Tree().Find(item => !item.IsGroup)!.Type.Codec is BinaryCodec;

    private bool IsSoundAsFixed => Judge(RecordFormat.Fixed) is (Sound: > 0, Faulty: 0);

    public FileFormat Detect()
    {
        RecordFormat asked = request.Options.StatedFormat;
        if (asked == RecordFormat.MicroFocusVariable || sample.MicroFocusHeader is not null)
            return MicroFocus(asked);
        RecordFormat found = sample.DescriptorFormat(basis);
        if (asked == RecordFormat.VB)
            asked = found == RecordFormat.Variable ? found : RecordFormat.Blocked;
        if (asked is RecordFormat.Unframed or RecordFormat.Prefixed or RecordFormat.FujitsuVariable)
            return Stated(As(asked));
        if (FileSample.DescriptorFormats.Contains(asked))
            return Descriptors(asked, found);
        // A layout may describe the descriptor word itself, as its first field.
        bool isStatedAsFixed = asked == RecordFormat.Fixed && request.Options.RecordLength > 0;
        if (found != RecordFormat.Auto && !(FitsFixed && (isStatedAsFixed || StartsWithBinaryField || IsSoundAsFixed)))
        {
            throw Mismatch(
                $"At offset 0 the file has {Describe(found)}, "
                    + $"so it is not {(asked == RecordFormat.Auto ? "lines or fixed" : asked)}. "
                    + $"Use -RecordFormat {found}."
            );
        }
        if (asked != RecordFormat.Line && !isStatedAsFixed && !StartsWithBinaryField)
            RefusePrefixes();
        bool isStatedAsLines = basis.SplitAt != LineSplit.Auto || basis.HasEscapes;
        if (asked == RecordFormat.Line || asked == RecordFormat.Auto && (size == 0 || isStatedAsLines))
            return Lines();
        Frame[] lines = sample.Frames(Lines()) ?? [];
        if (asked == RecordFormat.Auto && IsLines(lines))
            return Lines();
        CheckFixed(lines);
        return As(RecordFormat.Fixed);
    }

    private static CobolException Mismatch(string message) => new(CobolError.FormatMismatch, message);

    private static string Describe(RecordFormat format) =>
        format switch
        {
            RecordFormat.Blocked => "block and record descriptor words (BDW and RDW)",
            RecordFormat.Variable => "record descriptor words (RDW)",
            _ => "descriptor words that, unlike an RDW, leave out their own four bytes",
        };

    private FileFormat As(RecordFormat format) => basis with { Format = format };

    private (int Sound, int Faulty) Judge(RecordFormat format) =>
        Judge(format == RecordFormat.Line ? Lines() : As(format));

    private (int Sound, int Faulty) Judge(FileFormat format) =>
        FileSample.Judge(sample.Frames(format) ?? [], new RecordLoader(format, types));

    // A file with no record at all in a format is refused at once, so that the error can say which format it has.
    private FileFormat Stated(FileFormat format)
    {
        sample.RequireFirstRecord(format);
        return format;
    }

    private void RefusePrefixes()
    {
        if (
            PrefixFinder.Find(sample, length).FirstOrDefault(found => found.IsSure) is { } prefix
            && !(FitsFixed && IsSoundAsFixed)
        )
        {
            throw Mismatch(
                "From offset 0 each record starts with its length, so the file is not lines or fixed. "
                    + $"That is {prefix}."
            );
        }
    }

    private FileFormat MicroFocus(RecordFormat asked)
    {
        if (asked != RecordFormat.MicroFocusVariable)
            throw Mismatch("At offset 0 the file has a Micro Focus file header. Use -RecordFormat MicroFocusVariable.");
        if (sample.MicroFocusHeader is { } header)
            return As(asked) with { Preamble = MicroFocusFramer.Checked(header) };
        if (size == 0)
            return As(RecordFormat.Variable);
        throw Mismatch(
            "At offset 0 there is no Micro Focus file header, which is 128 bytes that start 307E0000 or 3000007C. "
                + "Try another -RecordFormat."
        );
    }

    private FileFormat Descriptors(RecordFormat asked, RecordFormat found)
    {
        FileFormat format = As(asked);
        bool follows = sample.FollowsDescriptors(format);
        bool showsOtherKind = found != RecordFormat.Auto && found != asked;
        bool readsBlocksAsRecords = found == RecordFormat.Blocked && !StartsWithBinaryField;
        if (showsOtherKind && (!follows || readsBlocksAsRecords))
        {
            throw Mismatch(
                $"From offset 0 the file has {Describe(found)}, so it is not {asked}. Use -RecordFormat {found}."
            );
        }
        // EBCDIC text has the top bit that marks a long block word.
        bool startsWithText = sample
            .Bytes.Take(DescriptorFramer.WordSize)
            .All(value => basis.Page.SingleBytes.ToChar(value) is >= ' ' and <= '~');
        bool startsWell =
            sample.Bytes is [_, _, <= 3, 0, ..]
            || asked == RecordFormat.Blocked && sample.Bytes is [>= 0x80, ..] && !startsWithText;
        if (follows || startsWell || size < DescriptorFramer.WordSize)
            return format;
        bool mayBeFixed = FitsFixed && !PrefixFinder.Find(sample, length).Any();
        string mend = mayBeFixed
            ? $"Its size fits fixed records of {length} bytes: use -RecordFormat Fixed."
            : "If a transfer dropped them, transfer it again in binary mode with its RDWs.";
        throw Mismatch(
            $"At offset 0 the bytes {Visible.Hex(sample.Bytes.AsSpan(0, DescriptorFramer.WordSize))} are no "
                + $"descriptor word, so the file has no RDW. {mend}"
        );
    }

    private FileFormat Lines()
    {
        ReadOnlySpan<byte> bytes = sample.Bytes;
        byte usual = 0x0A;
        if (basis.Page.IsEbcdic)
            usual = bytes.Count((byte)0x25) > bytes.Count((byte)0x15) ? (byte)0x25 : (byte)0x15;
        int end = bytes.IndexOf(usual);
        int lineEnd = 0;
        if (end >= 0)
        {
            bool hasReturn = end >= basis.Unit && bytes[end - basis.Unit] == 0x0D;
            lineEnd = bytes[end] | (hasReturn ? 0x0D00 : 0);
        }
        else if (!basis.Page.IsEbcdic && bytes.IndexOf((byte)0x0D) >= 0)
        {
            lineEnd = 0x0D;
        }
        FileFormat format = As(RecordFormat.Line) with { LineEnd = lineEnd };
        return format with { HasBareLineFeeds = ShowsBareLineFeeds(sample.Frames(format) ?? []) };
    }

    // If line feeds were data within CRLF lines, a CRLF would come last, and there would be more than one.
    private bool ShowsBareLineFeeds(Frame[] lines)
    {
        int[] ends = [.. lines.Select(line => line.Mark).Where(mark => mark > 0)];
        int bare = ends.Count(mark => mark == 0x0A);
        int pairs = ends.Count(mark => mark == 0x0D0A);
        return bare > 1 && pairs <= 1 || sample.IsWholeFile && ends is [.., 0x0A];
    }

    private bool IsLines(Frame[] lines)
    {
        Frame[] ended = Array.FindAll(lines, line => line.Mark > 0);
        if (ended.Length == 0)
            return lines.Length == 0 && sample.IsWholeFile && !FitsFixed || lines is [var only] && IsOneShortLine(only);
        if (lines.Length == 1 && !types.IsOpenEnded && FitsFixed && lines[0].Bytes.Length > length)
            return false;
        if (types.IsOpenEnded || Array.TrueForAll(lines, line => line.Bytes.Length == length))
            return true;
        bool hasBinary = types.HasBinaryFields;
        if (hasBinary && !Array.Exists(ended, line => types.IsText(PlaceOfEnd(line))))
            return false;
        bool mostFit = 2 * lines.Count(Fits) > lines.Length;
        bool endsLine = EndsWithLineEnd();
        // A stray line-end byte in a fixed file whose layout is wrong must not make lines of it.
        if (!FitsFixed || Remainder > 0)
        {
            return endsLine
                ? mostFit || !hasBinary
                : mostFit
                    && !hasBinary
                    && Judge(RecordFormat.Fixed) is not (> 1, 0)
                    && Judge(RecordFormat.Line) is not (0, > 1);
        }
        if (endsLine && !hasBinary && !MayBeFillerBytes(ended))
            return true;
        int faultyAsFixed = Judge(RecordFormat.Fixed).Faulty;
        int faultyAsLines = Judge(RecordFormat.Line).Faulty;
        if (faultyAsFixed != faultyAsLines)
            return faultyAsLines < faultyAsFixed;
        if (!mostFit)
            return false;
        throw new CobolException(
            CobolError.AmbiguousFormat,
            $"The file has line ends, and its size also fits fixed records of {length} bytes. "
                + "Say which it is with -RecordFormat Line or Fixed."
        );
    }

    private bool IsOneShortLine(Frame line) =>
        !FitsFixed && !types.HasBinaryFields && !basis.Page.IsEbcdic && Fits(line);

    // A line of UTF-8 may be too long in bytes only.
    private bool Fits(Frame line) =>
        types.IsOpenEnded
        || line.Bytes.Length <= length
        || Text.CodePage.Utf8.TryDecode(line.Bytes.Bytes)?.Length <= length;

    /// <summary>Where a line's end would lie in a fixed record.</summary>
    private int PlaceOfEnd(Frame line) =>
        (int)((line.Offset + line.Bytes.Length - basis.Preamble.Length) % length) / basis.Unit * types.Map.Format.Unit;

    // FILLER often stands for packed fields that the layout's author had no use for.
    private bool MayBeFillerBytes(Frame[] ended)
    {
        bool isOneForEachRecord = ended.All(line => (line.Offset - basis.Preamble.Length) % length == 0);
        return !isOneForEachRecord && !ended.Any(line => types.IsNamedText(PlaceOfEnd(line)));
    }

    private bool EndsWithLineEnd()
    {
        int last = Array.FindLastIndex(sample.Ending, value =>
            value != Framer.EndOfFileMark && (value != 0 || basis.Unit == 1)
        );
        return last >= 0 && basis.EndsLine(sample.Ending[last]);
    }

    private void CheckFixed(Frame[] lines)
    {
        bool isEvenLines =
            lines.Length > 1
            && Array.TrueForAll(lines, line => line.Bytes.Length == lines[0].Bytes.Length)
            && lines[1].Offset - lines[0].Offset != length;
        bool isUnevenLines =
            lines.Length > 1 && EndsWithLineEnd() && Array.TrueForAll(lines, line => line.Bytes.Length <= length);
        bool isText = FitsFixed ? isEvenLines && lines[0].Bytes.Length == length : isEvenLines || isUnevenLines;
        if (isText)
        {
            throw Mismatch(
                $"At offset {lines[0].Offset + lines[0].Bytes.Length} the file has a line end, "
                    + "as it has after each record: it is text, or had a text-mode transfer. "
                    + $"Fixed records of {length} bytes would be shifted. Use -RecordFormat Line."
            );
        }
        if (request.Options.RecordLength > 0)
            return;
        var check = new LengthCheck(sample, basis);
        if (!FitsFixed && size >= length)
            check.CheckCutShort(Judge(RecordFormat.Fixed));
        else
            check.CheckWhole(Judge(RecordFormat.Fixed));
        check.CheckBinaries(new LengthGuess(new RecordLoader(As(RecordFormat.Fixed), types)));
    }
}
