using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Asks <see cref="FileSurvey"/> how to read a file, and checks all of it on several threads.</summary>
internal sealed class FileChecker(int mostProblems, Action<Progress> report)
{
    public FileFindings Check(string path, CobolLayout? layout, CobolFileOptions options)
    {
        var findings = new FileFindings(path);
        try
        {
            using var source = new DataSource(path);
            findings.IsCompressed = source.IsCompressed;
            ReadRequest? request = layout is null ? null : new ReadRequest(layout, options) { ScansAll = true };
            CheckAsSurveyed(source, FileSurvey.Of(source.Window(options), options, request), findings);
        }
        catch (CobolException fault) when (IsDamage(fault))
        {
            findings.Add(ProblemOf(fault));
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Reading(path, fault);
        }
        report(Progress.Done);
        return findings;
    }

    private static bool IsDamage(CobolException fault) =>
        fault.Line == 0
        && fault.Error is not (CobolError.FileError or CobolError.FileNotFound or CobolError.InvalidArgument);

    private static FileProblem ProblemOf(CobolException fault) =>
        new(fault.Error, fault.Message, fault.RecordNumber, fault.Field) { Offset = fault.Offset };

    /// <summary>Gives the fault that ended the reading, if any.</summary>
    private static CobolException? CheckAll(DataFile file, RecordChecker checker, object reading)
    {
        var block = new RecordBlock(BlockReader.BlockSize);
        try
        {
            while (true)
            {
                lock (reading)
                {
                    if (file.Info.HasLosses || !file.Read(block))
                        return null;
                }
                checker.Check(block);
            }
        }
        catch (CobolException fault) when (IsDamage(fault))
        {
            return fault;
        }
    }

    private static bool Contradicts(Reading reading, CobolFileOptions stated)
    {
        RecordFormat format = reading.Format.Format;
        bool isOtherFormat = stated.StatedFormat != RecordFormat.Auto && stated.StatedFormat != format;
        bool isOtherPage = stated.Encoding is not null && Array.Exists(reading.Settings, setting => setting.IsEncoding);
        return isOtherFormat || isOtherPage;
    }

    private void CheckAsSurveyed(DataSource source, FileSurvey survey, FileFindings findings)
    {
        CobolFileOptions stated = survey.Facts.Options;
        if (survey.Better is { } better && Contradicts(better, stated) && survey.Fault is { } overruled)
        {
            findings.Settings = better.Settings;
            findings.OverrulesUser = true;
            throw overruled;
        }
        Reading reading = survey.Better ?? survey.Asked;
        CobolException? fault = survey.Better is null ? survey.Fault : null;
        if (reading.Support == Support.None && reading.Format is not { Format: RecordFormat.Fixed, RecordLength: > 0 })
            throw fault ?? new CobolException(CobolError.AmbiguousFormat, reading.Reason);

        bool isStated = stated.StatedFormat != RecordFormat.Auto;
        findings.Settings = [.. reading.Settings.Where(setting => !(isStated && setting.Name == "RecordFormat"))];
        findings.Notes.AddRange(new[] { reading.Note }.OfType<string>());
        bool leavesOut =
            stated.Skip > 0 || stated.SkipLast > 0 || stated.First < long.MaxValue || stated.Where is not null;
        if (leavesOut)
            findings.Notes.Add("Only the records that -Skip, -SkipLast, -First and -Where select were checked.");
        try
        {
            if (survey.Facts.Request is { } request)
                CheckFields(source, request, reading, findings);
            else
                CheckFraming(source.Window(stated), reading.Format, survey.Facts, findings);
        }
        finally
        {
            if (fault is not null || survey.Doubt is not null)
            {
                AddFaultOfFile(
                    fault is null ? new FileProblem(CobolError.AmbiguousFormat, survey.Doubt!) : ProblemOf(fault),
                    findings
                );
            }
        }
    }

    // If the first record is bad, the whole reading is likely wrong, and the damaged fields are only its symptoms.
    private static void AddFaultOfFile(FileProblem problem, FileFindings findings)
    {
        bool startsWell = findings.Problems is [{ Record: > 2 } first, ..] && first.Error != CobolError.RecordTooShort;
        findings.Problems.Insert(startsWell ? findings.Problems.Count : 0, problem);
        findings.ProblemCount++;
    }

    private static DataFile Open(DataSource source, ReadRequest request, Reading reading, FileFindings findings)
    {
        // Reading on at the layout's length finds the place where the bytes stop fitting it.
        Setting[] forced = reading.Support == Support.None ? [Setting.RecordLength(reading.Format.RecordLength)] : [];
        DataFile OpenAsFound() =>
            new(
                source,
                request with
                {
                    Options = Setting.ApplyAll([.. findings.Settings, .. forced], request.Options),
                }
            );
        DataFile file = OpenAsFound();
        if (file.HasHeader)
        {
            findings.Settings = [.. findings.Settings, Setting.Skip(1)];
            findings.Notes.Add("The first line looks like a title, and was not checked.");
            file = OpenAsFound();
        }
        if (request.Options.Encoding is not null || file.BetterPage() is not { } page)
            return file;
        findings.Settings = [.. findings.Settings.Where(setting => !setting.IsEncoding), Setting.Encoding(page)];
        return OpenAsFound();
    }

    private void CheckFields(DataSource source, ReadRequest request, Reading chosen, FileFindings findings)
    {
        using DataFile file = Open(source, request, chosen, findings);
        findings.Format = file.Info.Format;
        findings.FormatInWords = $"{file.Info.Format}";
        findings.RecordLength = file.Info.Format.RecordLength;
        object reading = new();
        (RecordChecker Checker, CobolException? Ending)[] shares = ThreadTeam.Run(
            file.ThreadsFor(Environment.ProcessorCount),
            () =>
            {
                var checker = new RecordChecker(file, mostProblems);
                return (checker, CheckAll(file, checker, reading));
            },
            () => report(file.Progress)
        );
        findings.Records = shares.Sum(share => share.Checker.Records);
        findings.ProblemCount = shares.Sum(share => share.Checker.ProblemCount);
        findings.Problems.AddRange(
            shares.SelectMany(share => share.Checker.Problems).OrderBy(problem => problem.Offset).Take(mostProblems)
        );
        if (shares.Select(share => share.Ending).OfType<CobolException>().FirstOrDefault() is { } ending)
        {
            findings.Add(
                ProblemOf(ending) with
                {
                    Record =
                        ending.RecordNumber > 0
                            ? ending.RecordNumber
                            : (request.Options.Skip ?? 0) + findings.Records + 1,
                }
            );
        }
    }

    private void CheckFraming(Stream stream, FileFormat format, KnownFacts facts, FileFindings findings)
    {
        CobolFileOptions options = facts.Options;
        bool isUtf8 = facts.Page is null && !format.Page.IsEbcdic && EncodingEvidence.IsUtf8Sample(facts.Sample.Bytes);
        format = format with { Page = isUtf8 ? CodePage.Utf8 : format.Page, SkippedBytes = options.SkipBytes };
        if (options.Encoding is null && !format.Page.IsSingleByte)
            findings.Settings = [.. findings.Settings, Setting.Encoding(format.Page.Name)];
        findings.Format = format;
        findings.FormatInWords = format.WithoutWidths();
        findings.Notes.Add("With no layout, only the ends of the records were checked.");

        // With no layout to fit, a line end is never data.
        format = format with { SplitAt = options.SplitAt == LineSplit.Auto ? LineSplit.Any : options.SplitAt };
        var reader = new BlockReader(
            stream,
            format,
            options.Skip ?? 0,
            BlockReader.RecordsToTake(stream, format, options)
        );
        var block = new RecordBlock(BlockReader.BlockSize);
        while (reader.Read(block))
        {
            foreach (ref readonly Frame frame in block.Frames)
                findings.RecordLength = Math.Max(findings.RecordLength, frame.Bytes.Length);
            findings.Records += block.Frames.Length;
            if (block.Frames[^1] is { Mark: Frame.CutShort } last)
            {
                var problem = new FileProblem(
                    CobolError.RecordTooShort,
                    "The file ends inside this record.",
                    block.FirstNumber + block.Frames.Length - 1
                );
                findings.Add(problem.At(last, 0, last.Bytes.Length, format.Page));
            }
            report(new((double)reader.Position / (stream.Length + 1), findings.Records));
        }
    }
}
