using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// The one place that decides where a file's records end, and whether it is EBCDIC. It lists the possible readings and
/// weighs them. Readers take <see cref="Asked"/> or throw <see cref="Fault"/>; the checker may take
/// <see cref="Better"/>, which that fault names.
/// </summary>
internal sealed class FileSurvey
{
    private readonly RecordFormat stated;
    private readonly LengthReadings lengths;
    private readonly FixedReadings fixedReadings;
    private readonly Reading? microFocus;
    private readonly Reading[] descriptors;
    private CobolException? ambiguity;

    private FileSurvey(KnownFacts facts)
    {
        Facts = facts;
        lengths = new LengthReadings(facts);
        fixedReadings = new FixedReadings(facts);
        stated = StatedFormat(facts.Options);
        microFocus = lengths.MicroFocus();
        descriptors = lengths.Descriptors();
        Asked = FindAsked();
        Better = FindBetter();
        Fault = FindFault();
    }

    public KnownFacts Facts { get; }

    /// <summary>The best reading that needs no other parameters. With no layout, any reading is one.</summary>
    public Reading Asked { get; }

    /// <summary>A reading that has evidence for it, and that the file bears out better; else null.</summary>
    public Reading? Better { get; private set; }

    /// <summary>Why the file must not be read as asked, with the parameters that would open it; else null.</summary>
    public CobolException? Fault { get; private set; }

    /// <summary>Why the file must not be called valid in its best reading; else null.</summary>
    public string? Doubt => (Better ?? Asked).Doubt ?? (Better is null ? DoubtOfAsked() : null);

    private Reading Lines => field ??= LineReading.Of(Facts);

    private Reading Fixed => field ??= fixedReadings.Own();

    /// <summary>The readings in which the file itself marks its records.</summary>
    private Reading[] Marked => field ??= microFocus is null ? [.. descriptors, .. Prefixes()] : [microFocus];

    /// <summary>Every reading that is not ruled out, the best first.</summary>
    private Reading[] Candidates =>
        field ??= Reading.Ranked(
            ((Reading?[])[.. Marked, Lines, Fixed, .. fixedReadings.Others(), Unframed()])
                .OfType<Reading>()
                .Where(reading => reading.Support > Support.None)
        );

    private bool IsFullyStated => stated != RecordFormat.Auto && Facts.Options.RecordLength > 0;

    /// <param name="stream">The file's content.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="request">The layout, if there is one.</param>
    public static FileSurvey Of(Stream stream, CobolFileOptions options, ReadRequest? request)
    {
        const int UsualLongest = 8192;
        int length = Math.Max(options.RecordLength, request?.StatedTypes().Size ?? UsualLongest);
        var survey = new FileSurvey(new KnownFacts(new FileSample(stream, length), options, request));
        survey.RefuseArchive();
        survey.WeighOtherFamily();
        return survey;
    }

    private static RecordFormat StatedFormat(CobolFileOptions options)
    {
        bool impliesLines = options.SplitAt != LineSplit.Auto || options.LineEscapes == LineEscapes.Nul;
        return options.StatedFormat == RecordFormat.Auto && impliesLines ? RecordFormat.Line : options.StatedFormat;
    }

    private static CobolException Mismatch(string message) => new(CobolError.FormatMismatch, message);

    // As a mere prefix, a descriptor word would not be checked.
    private IEnumerable<Reading> Prefixes() =>
        Array.Exists(descriptors, reading => reading is { Support: Support.Proven, Fit.IsMostlyFaulty: false })
            ? []
            : lengths.Prefixes();

    private Reading? Unframed()
    {
        bool mayVary = Facts.Types is { } types && (types.HasVariants || types.All[0].Root.IsVariable);
        if (!mayVary || Facts.Basis.Page.IsUtf16 || Facts.Options.LengthBy is not null)
            return null;
        FileFormat format = Facts.Basis with { Format = RecordFormat.Unframed, Measure = Facts.Types!.Measure() };
        Frame[] frames = Facts.Sample.Frames(format, out CobolException? fault);
        Fit fit = Facts.FitOf(format, frames);
        if (fault is not null || fit.Faulty > 0 || frames is [.., { Mark: Frame.CutShort }])
            return null;

        // Each record's type or count had to be right for the next record to be found.
        Support support = frames.Length > 2 ? Support.Fits : Support.Parses;
        return new Reading(format, support, Setting.Of(format.Format)) { Fit = fit };
    }

    private Reading FindAsked() =>
        stated switch
        {
            RecordFormat.Auto when Facts.Types is null => WithNoLayout(),
            RecordFormat.Auto => LinesOrFixed(),
            RecordFormat.Fixed => Fixed,
            RecordFormat.Line => Lines.Support == Support.None ? Lines with { Support = Support.Parses } : Lines,
            RecordFormat.VB => BlockedOrVariable(),
            RecordFormat.MicroFocusVariable => microFocus ?? NoMicroFocusHeader(),
            _ => Described(stated) ?? Believed(),
        };

    // Where all is weak, columns that line up say more than a start that could be a length, or a lone line end.
    private Reading WithNoLayout()
    {
        Reading? best = Candidates.FirstOrDefault();
        if (best is null)
            return Fixed;
        bool isWholeChain = best is { IsCut: false, Format.Prefix: not null } && best.IsWorthNaming;
        return best.Support > Support.Parses || isWholeChain || Fixed.Support == Support.None ? best : Fixed;
    }

    private Reading LinesOrFixed()
    {
        if (Lines.Support == Support.None)
            return Fixed;
        if (Lines.Support > Support.Fits)
            return Lines;
        if (Fixed.Support != Lines.Support)
            return Fixed.Support > Lines.Support ? Fixed : Lines;
        if (Fixed.Fit.Records > 0 && Fixed.Fit.FaultyShare != Lines.Fit.FaultyShare)
            return Fixed.Fit.FaultyShare < Lines.Fit.FaultyShare ? Fixed : Lines;
        if (!Fixed.IsCut)
        {
            ambiguity = new CobolException(
                CobolError.AmbiguousFormat,
                $"The file has line ends, and its size also fits fixed records of {Facts.Length} bytes. "
                    + "Say which it is with -RecordFormat Line or Fixed."
            );
        }
        return Lines;
    }

    private Reading BlockedOrVariable()
    {
        Reading variable = Described(RecordFormat.Variable)!;
        return variable.Support == Support.Proven && Described(RecordFormat.Blocked)!.Support < Support.Proven
            ? variable
            : Described(RecordFormat.Blocked)!;
    }

    private Reading? Described(RecordFormat kind) => Array.Find(descriptors, reading => reading.Format.Format == kind);

    private Reading NoMicroFocusHeader() =>
        new(Facts.Basis with { Format = RecordFormat.Variable }, Facts.Size == 0 ? Support.Proven : Support.None)
        {
            Reason =
                "At offset 0 there is no Micro Focus file header, which is 128 bytes that start 307E0000 or 3000007C.",
        };

    // A format that the user described in full needs only a first record.
    private Reading Believed()
    {
        FileFormat format = Facts.Basis with { Format = stated };
        Frame[] frames = Facts.Sample.Frames(format, out CobolException? fault);
        if (frames.Length == 0 && fault is { Error: not CobolError.FormatMismatch })
            throw fault;
        return frames.Length == 0 && fault is not null
            ? new Reading(format, Support.None) { Reason = fault.Message }
            : new Reading(format, Support.Proven);
    }

    private Reading? FindBetter()
    {
        if (microFocus is not null)
            return Asked == microFocus ? null : microFocus;
        IEnumerable<Reading> marked = Marked.Append(stated == RecordFormat.Line ? Asked : Lines);
        if (Reading.Ranked(marked.Where(Overrules)) is [var shown, ..])
            return shown;
        return IsAskedWeak() ? Array.Find(Candidates, IsConvincingRival) : null;
    }

    /// <summary>Whether marks in the file show that it is not what was asked for.</summary>
    private bool Overrules(Reading marked)
    {
        if (marked.Support < Support.Marked || marked.Support <= Asked.Support)
            return false;
        bool isDescribed = descriptors.Contains(marked);
        bool isWholeFixed = stated == RecordFormat.Fixed && !Asked.IsCut;
        if (isDescribed)
            return !IsFullyStated || !isWholeFixed && stated != RecordFormat.Line;
        if (marked.Format.Format != RecordFormat.Line)
            return !IsFullyStated && stated != RecordFormat.Line;

        // Line ends may be data or a last field, unless each comes just after a whole record.
        Frame[] lines = Facts.Sample.Frames(marked.Format);
        bool followRecords = Array.TrueForAll(lines, line => line.Bytes.Length == Facts.Length);
        return stated == RecordFormat.Fixed && lines.Length > 1 && (!isWholeFixed || followRecords);
    }

    private bool IsAskedWeak()
    {
        if (Asked.Support != Support.Parses)
            return Asked.Support == Support.None;
        bool isOpen = stated is RecordFormat.Auto or RecordFormat.Fixed && Facts.Options.RecordLength == 0;
        return isOpen && Facts.Types is not null && (Asked.Fit.FaultyShare > 0.2 || Asked.Format.LineEnd > 0);
    }

    private bool IsConvincingRival(Reading rival) => rival.Support >= Support.Fits && rival.Fit.FaultyShare < 0.2;

    private CobolException? FindFault()
    {
        string asked = stated == RecordFormat.Auto ? "lines or fixed records of the layout's length" : $"{stated}";
        if (Better is { Support: >= Support.Marked })
            return Mismatch($"{Better.Reason} So it is not {asked}. Use {Better}.");
        string cause = Asked.Support == Support.None ? Asked.Reason : $"The file does not seem to be {asked}.";
        if (Better is not null)
            return Mismatch($"{cause} Its first records are valid with {Better}.");
        if (Asked.Support > Support.None)
            return ambiguity;
        bool hasNoClue = Facts.Length == 0 && Asked.Format.Format == RecordFormat.Fixed;
        return new CobolException(
            hasNoClue ? CobolError.AmbiguousFormat : CobolError.FormatMismatch,
            cause + OtherCandidates()
        );
    }

    private string OtherCandidates()
    {
        Reading[] others = [.. Candidates.Where(other => other != Asked && other.IsWorthNaming).Take(3)];
        return others.Length == 0 ? "" : $" It can also be read with {string.Join<Reading>(", or with ", others)}.";
    }

    // The user's word or layout is evidence too, so only a reading that rests on neither needs more.
    private string? DoubtOfAsked()
    {
        bool isStated = stated != RecordFormat.Auto || Facts.Length > 0;
        return isStated || Asked.Support > Support.Parses || Asked == Fixed
            ? null
            : $"It is not clear where its records end. It can be read with {Asked}.{OtherCandidates()} "
                + "Give its -Layout or -RecordFormat.";
    }

    /// <summary>Records may start as an archive does, but then the user or the records must show it.</summary>
    private void RefuseArchive()
    {
        if (IsFullyStated || Archives.KindOf(Facts.Sample.Bytes) is not { } kind)
            return;
        bool isStatedAndReadable = stated is not (RecordFormat.Auto or RecordFormat.Fixed) && !Asked.Fit.IsMostlyFaulty;
        if (Fault is null && (Asked.Support >= Support.Marked || Asked.Fit.IsBorneOut || isStatedAndReadable))
            return;
        string format = Lines.Support > Fixed.Support ? "Line" : "Fixed";
        string length = Facts.Length > 0 ? $" {Facts.Length}" : " and their length";
        throw Mismatch(
            $"The file is {kind}. Unpack it first. "
                + $"If these really are records, say so with -RecordFormat {format} -RecordLength{length}."
        );
    }

    /// <summary>The readers never guess EBCDIC, since its pages differ. They name it in their error.</summary>
    private void WeighOtherFamily()
    {
        if (Facts.Page is { IsEbcdic: false })
            return;
        byte[] text = TextEvidence.TextIn(Facts, Better ?? Asked);
        if (Facts.Page is { } given)
        {
            if (EncodingEvidence.LooksAscii(text))
            {
                string message =
                    $"The file looks like ASCII, not like EBCDIC {given.Name}. Use -Encoding latin1 or utf8. "
                    + "If it came from a mainframe, a text-mode transfer has translated it.";
                Prefer(In(CodePage.Latin1), message);
            }
            return;
        }
        bool isClear = EncodingEvidence.LooksEbcdic(text);
        if (!isClear && !EncodingEvidence.LeansToEbcdic(text) || Facts.Basis.HasEscapes && !isClear)
            return;
        Reading ebcdic = In(CodePage.Ibm037);
        Fit ascii = (Better ?? Asked).Fit;
        if (isClear || Facts.Types is null || ascii.IsMostlyFaulty && ebcdic.Fit.IsSound)
        {
            Prefer(
                ebcdic,
                "The file looks like EBCDIC. Pass its code page, such as -Encoding IBM037 (or IBM1047, IBM273, IBM500)."
            );
        }
        else if (ebcdic.Fit.Faulty <= ascii.Faulty && ebcdic.Fit.Odd <= ascii.Odd && ebcdic.Support > Support.None)
        {
            Better = ebcdic with
            {
                Doubt = ebcdic.Doubt
                    ?? "The text may be EBCDIC, or in a page such as Windows-1252. Give its -Encoding.",
            };
        }
    }

    private Reading In(CodePage page)
    {
        Setting encoding = Setting.Encoding(page.Name);
        var other = new FileSurvey(Facts.With(encoding));
        Reading best = other.Better ?? other.Asked;
        string? doubt = other.Better is null ? other.Fault?.Message ?? other.Doubt : other.Doubt;
        return best with { Settings = [.. best.Settings, encoding], Doubt = doubt };
    }

    private void Prefer(Reading inOtherPage, string message)
    {
        bool needsMore = inOtherPage.Settings.Length > 2 || inOtherPage.Format.Prefix is not null;
        string hint =
            needsMore && inOtherPage.Doubt is null ? $" Its first records can be read with {inOtherPage}." : "";
        Better = inOtherPage;
        Fault = new CobolException(CobolError.EncodingMismatch, message + hint);
    }
}
