using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>What a file is, and what is wrong in it.</summary>
internal sealed class FileFindings(string path)
{
    public string Path => path;
    public FileFormat? Format { get; set; }
    public bool IsCompressed { get; set; }
    public Setting[] Settings { get; set; } = [];

    /// <summary>The settings take the place of the user's format and encoding, which do not open the file.</summary>
    public bool OverrulesUser { get; set; }
    public long Records { get; set; }

    /// <summary>The layout's length or, with none, that of the longest record.</summary>
    public int RecordLength { get; set; }
    public List<FileProblem> Problems { get; } = [];
    public long ProblemCount { get; set; }

    public void Add(FileProblem problem)
    {
        Problems.Add(problem);
        ProblemCount++;
    }
}

/// <summary>Finds how to read a file, and checks all of it on several threads.</summary>
internal sealed class FileChecker(int mostProblems, Action<double> report)
{
    /// <summary>The share of a file's fields that are sound. A fault in its framing counts as a bad record.</summary>
    public static double Score(DataFile file)
    {
        var checker = new RecordChecker(file, mostKept: 0);
        int broken = CheckAll(file, checker, new object()) is null ? 0 : 1;
        return checker.Records + broken == 0 ? 1 : (checker.Records - checker.Damage) / (checker.Records + broken);
    }

    public FileFindings Check(string path, CobolLayout? layout, CobolFileOptions options)
    {
        var findings = new FileFindings(path);
        try
        {
            using var source = new DataSource(path);
            findings.IsCompressed = source.IsCompressed;
            if (layout is null)
                CheckFraming(source, options, findings);
            else
                CheckFields(source, new ReadRequest(layout, options), findings);
        }
        catch (CobolException fault) when (IsDamage(fault))
        {
            findings.Add(ProblemOf(fault));
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Reading(path, fault);
        }
        report(1);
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

    private void CheckFields(DataSource source, ReadRequest request, FileFindings findings)
    {
        Probe? probe = FileProber.Find(source, request);
        if (probe is null && FileProber.FindAfresh(source, request) is { } other)
        {
            findings.Settings = other.Settings;
            findings.OverrulesUser = true;
        }
        findings.Settings = probe?.Settings ?? findings.Settings;
        using var file = new DataFile(
            source,
            request with
            {
                Options = Setting.ApplyAll(probe?.Settings ?? [], request.Options),
                ScansAll = true,
            }
        );
        findings.Format = file.Info.Format;
        findings.RecordLength = file.Info.Format.RecordLength;
        object reading = new();
        (RecordChecker Checker, CobolException? Ending)[] shares = ThreadTeam.Run(
            file.ThreadsFor(Environment.ProcessorCount),
            () =>
            {
                var checker = new RecordChecker(file, mostProblems);
                return (checker, CheckAll(file, checker, reading));
            },
            () => report(file.Share)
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

    private void CheckFraming(DataSource source, CobolFileOptions options, FileFindings findings)
    {
        Stream stream = source.Window(options);
        var bare = new BareFile(stream, options);
        findings.Settings = [.. bare.Settings];
        findings.Format = bare.Format
            ?? throw new CobolException(
                CobolError.AmbiguousFormat,
                "Nothing in the file shows where its records end. Give its -Layout."
            );
        var reader = new BlockReader(stream, bare.Format, options.Skip ?? 0, options.First);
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
                findings.Add(problem.At(last, 0, last.Bytes.Length, bare.Format.Page));
            }
            report((double)reader.Position / (stream.Length + 1));
        }
    }
}
