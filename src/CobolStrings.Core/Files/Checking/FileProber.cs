using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// Parameters that open a file, and the share of the fields in its first records that are then sound.
/// </summary>
internal sealed record Probe(Setting[] Settings, double Score);

/// <summary>Tries the readings of a file that the user left open, and keeps the one that makes best sense.</summary>
internal sealed class FileProber
{
    public const string UsualEbcdic = "IBM037";

    private const int TriedRecords = 200;

    // A simpler reading gives way only to one that is clearly better.
    private const double Margin = 0.005;
    private const double Convincing = 0.9;

    private readonly DataSource source;
    private readonly ReadRequest request;
    private readonly CobolFileOptions stated;
    private readonly RecordTypes types;
    private readonly FileSample sample;
    private Probe? best;

    private FileProber(DataSource source, ReadRequest request)
    {
        this.source = source;
        this.request = new ReadRequest(request.Layout, request.Options);
        stated = request.Options;
        types = FileDetector.StatedTypes(request);
        sample = new FileSample(source.Window(stated), types.Size);
    }

    /// <summary>What to add to the user's parameters; null if nothing opens the file.</summary>
    public static Probe? Find(DataSource source, ReadRequest request) => new FileProber(source, request).Find();

    /// <summary>What to give in place of the user's format and encoding; null unless it plainly works.</summary>
    public static Probe? FindAfresh(DataSource source, ReadRequest request)
    {
        CobolFileOptions open = request.Options.Copy();
        open.RecordFormat = RecordFormat.Auto;
        open.Prefix = null;
        open.LengthBy = null;
        open.RecordLength = 0;
        try
        {
            Probe? Convinced() =>
                Find(source, request with { Options = open }) is { Score: >= Convincing } probe ? probe : null;
            if (Convinced() is { } inStatedPage)
            {
                return inStatedPage with
                {
                    Settings =
                    [
                        .. inStatedPage.Settings,
                        .. open.Encoding is { } name ? [Setting.Encoding(name)] : Array.Empty<Setting>(),
                    ],
                };
            }
            if (open.Encoding is null)
                return null;
            open.Encoding = null;
            return Convinced();
        }
        catch (Exception fault) when (fault is CobolException || fault.IsFileFault())
        {
            return null;
        }
    }

    /// <summary>A sentence for a reader's error; null if there is nothing to add.</summary>
    public static string? Advice(DataSource source, ReadRequest request)
    {
        if (FindAfresh(source, request) is not { } probe)
            return null;
        // That the layout's own length opens a file is no news, and no proof that it is right.
        int length = FileDetector.StatedTypes(request).Size;
        if (
            Array.Exists(probe.Settings, setting =>
                setting is { Name: "RecordLength", Value: int given } && given == length
            )
        )
        {
            return null;
        }
        return $"Its first records are sound with {string.Join<Setting>(" ", probe.Settings)}.";
    }

    private Probe? Find()
    {
        Setting[][] families = stated.Encoding is null
            ?
            [
                [],
                [Setting.Encoding(UsualEbcdic)],
            ]
            :
            [
                [],
            ];
        if (EncodingEvidence.LeansToEbcdic(sample.Bytes))
            Array.Reverse(families);
        foreach (
            Setting[] settings in Framings()
                .SelectMany(framing => families.Select(family => (Setting[])[.. framing, .. family]))
        )
        {
            if (Try(settings) == CobolError.AmbiguousFormat)
                Array.ForEach(Settlings(), settling => Try([.. settings, settling]));
            if (best?.Score == 1)
                return best;
        }
        foreach (Setting refinement in best is null ? [] : Refinements(best.Settings))
            Try([.. best!.Settings.Where(setting => setting.Name != refinement.Name), refinement]);
        return best;
    }

    private IEnumerable<Setting[]> Framings()
    {
        yield return [];
        bool isOpen = stated.StatedFormat == RecordFormat.Auto;
        if (isOpen)
        {
            RecordFormat[] marked = [RecordFormat.MicroFocusVariable, .. FileSample.DescriptorFormats];
            foreach (RecordFormat format in marked)
                yield return [Setting.Of(format)];
            // As a mere prefix, a descriptor word would not be checked.
            bool IsDescriptor(RecordPrefix prefix) =>
                (prefix == RecordPrefix.Rdw || prefix == RecordPrefix.Default) && sample.Bytes is [_, _, 0, 0, ..];
            FoundPrefix[] prefixes = [.. PrefixFinder.Find(sample, types.Size)];
            foreach (FoundPrefix found in prefixes.Any(found => IsDescriptor(found.Prefix)) ? [] : prefixes)
                yield return [Setting.Of(found.Prefix)];
            if (types.HasVariants || types.All[0].Root.IsVariable)
                yield return [Setting.Of(RecordFormat.Unframed)];
            yield return [Setting.Of(RecordFormat.Line)];
        }
        if (stated.RecordLength > 0 || !isOpen && stated.RecordFormat != RecordFormat.Fixed)
            yield break;
        Setting fixedFormat = Setting.Of(RecordFormat.Fixed);
        yield return [fixedFormat];
        foreach (CobolDialect dialect in stated.Dialect is null ? DialectsOfOtherSizes() : [])
            yield return [Setting.Of(dialect)];
        CodePage page = EncodingEvidence.LeansToEbcdic(sample.Bytes) ? CodePage.Ibm037 : CodePage.Latin1;
        int likely = new Periodicity(sample, page).LikelyLength();
        if (likely > types.Size && likely % types.Size != 0)
            yield return [fixedFormat, Setting.RecordLength(likely)];
        if (likely == 0 || likely >= types.Size || types.Size % likely == 0)
            yield return [fixedFormat, Setting.RecordLength(types.Size)];
        if (sample.FileLength % types.Size is > 0 and var rest && stated.SkipBytes == 0)
            yield return [fixedFormat, Setting.SkipBytes(rest)];
    }

    private IEnumerable<CobolDialect> DialectsOfOtherSizes()
    {
        var sizes = new HashSet<int> { types.Size };
        foreach (CobolDialect dialect in Dialects.Rules.All)
        {
            int size;
            try
            {
                size = FileDetector
                    .StatedTypes(request with { Options = Setting.ApplyAll([Setting.Of(dialect)], stated) })
                    .Size;
            }
            catch (CobolException)
            {
                continue;
            }
            if (sizes.Add(size))
                yield return dialect;
        }
    }

    private Setting[] Settlings() =>
        [
            .. stated.WidthUnit == WidthUnit.Auto
                ? [Setting.Of(WidthUnit.Characters), Setting.Of(WidthUnit.Bytes)]
                : Array.Empty<Setting>(),
            .. stated.OccursLayout == OccursLayout.Auto
                ? [Setting.Of(OccursLayout.Sliding), Setting.Of(OccursLayout.Full)]
                : Array.Empty<Setting>(),
        ];

    // Switches that accept odd values, such as -LooseNumbers, would hide damage. The problems name those.
    private IEnumerable<Setting> Refinements(Setting[] found)
    {
        if (stated.Encoding is not null)
            yield break;
        bool isEbcdic = Array.Exists(found, setting => setting.Name == "Encoding");
        string[] pages = isEbcdic ? ["IBM939", "IBM937", "IBM935", "IBM933"] : ["windows-1252"];
        foreach (string page in pages)
            yield return Setting.Encoding(page);
    }

    /// <summary>Gives the error if the file cannot be opened so.</summary>
    private CobolError? Try(Setting[] settings)
    {
        Interruption.Check();
        CobolFileOptions options = Setting.ApplyAll(settings, stated);
        options.First = Math.Min(options.First, TriedRecords);
        try
        {
            using var file = new DataFile(source, request with { Options = options });
            if (file.HasHeader)
                return Try([.. settings, Setting.Skip(1)]);
            double score = FileChecker.Score(file);
            // Bytes lost midway leave the later records in step with such a header too.
            if (score < 1 && options.SkipBytes != stated.SkipBytes)
                return null;
            bool isNamed = options.StatedFormat != RecordFormat.Auto;
            if (best is null || score > best.Score + Margin)
                best = new Probe(isNamed ? settings : [Setting.Of(file.Info.Format.Format), .. settings], score);
            return null;
        }
        catch (CobolException fault) when (fault.Error != CobolError.FileError)
        {
            return fault.Error;
        }
    }
}
