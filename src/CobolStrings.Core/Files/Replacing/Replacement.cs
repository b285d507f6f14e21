using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// The files that one piece of work writes. They take their places together or not at all, and only if that loses
/// nothing. Every rule on when a file may be replaced is here.
/// </summary>
internal sealed class Replacement(ReplaceOptions options) : IDisposable
{
    // Keeps two writers in this process from both finding the old file unchanged.
    private static readonly object Replacing = new();

    private readonly List<AtomicFile> files = [];
    private readonly FileSet claimed = new();
    private readonly FileSet inputs = new();

    public ReadLog Reads { get; } = new();

    /// <summary>Names files that the work needs, and so must not replace.</summary>
    public void Protect(IEnumerable<string> paths)
    {
        foreach (string path in paths)
            inputs.Add(path);
    }

    /// <summary>Refuses a destination that cannot be written, and touches no file.</summary>
    /// <param name="path">The destination.</param>
    /// <param name="ownSource">The one input that it may replace, since it is made from it.</param>
    public void Claim(string path, string? ownSource = null)
    {
        string shown = Visible.Escape(path);
        if (ownSource is null || !FileNames.AreSame(path, ownSource))
            RefuseInput(path);
        if (!claimed.Add(path))
        {
            throw Binding.PlainForms.Invalid(
                $"Several files would be written to '{shown}'. Give each its own name, or name a folder."
            );
        }
        if (Directory.Exists(path))
            throw new CobolException(CobolError.FileError, $"'{shown}' is a folder. Name a file in it.");
        FileNames.RequireOrdinary(path);
        var old = new FileInfo(FileNames.Resolve(path));
        if (!old.Exists)
            return;
        if (options.KeepsOldFile is { } advice)
            throw new CobolException(CobolError.FileExists, $"'{shown}' exists already. {advice}");
        if (old.IsReadOnly && !options.ReplacesReadOnly)
            throw new CobolException(CobolError.FileError, $"'{shown}' is read-only. Use -Force to replace it.");
    }

    /// <summary>Claims a destination, and begins a file that is sure to get <paramref name="leastSize"/> bytes.</summary>
    public AtomicFile Create(string path, string? ownSource = null, long leastSize = 0)
    {
        Claim(path, ownSource);
        files.Add(new AtomicFile(path, options.Replace, leastSize) { MayBeInput = ownSource is not null });
        return files[^1];
    }

    /// <summary>
    /// Checks, warns, and only then puts the files in place, in the order in which they were created.
    /// </summary>
    public void Commit(IEnumerable<string> warnings)
    {
        Protect(Reads.Sources.SelectMany(source => source.LayoutFiles));
        List<AtomicFile> replacing = files.FindAll(file => File.Exists(file.Path));
        replacing.ForEach(RefuseLoss);
        IEnumerable<string> misnamed = files
            .Where(file => AtomicFile.IsNamedAsGzip(file.Path) && !file.IsCompressed)
            .Select(file =>
                $"'{Visible.Escape(file.Path)}' is named like gzip, but is not compressed, since its source is not."
            );
        foreach (string warning in warnings.Concat(misnamed).Concat(replacing.SelectMany(WarningsOf)))
            options.Warn?.Invoke(warning);

        // Without flushing, a power cut could leave the old name on data that never reached the disk.
        files.ForEach(file => file.Close(flushesToDisk: replacing.Count > 0));
        lock (Replacing)
        {
            files.ForEach(RefuseChanged);
            PutInPlace();
        }

        // The same records may be saved again.
        foreach (AtomicFile file in files.Where(file => !file.IsAppended))
            Reads.ReadsOf(file.Path).ForEach(source => source.Stamp = FileStamp.Of(file.Path));
    }

    public void Dispose()
    {
        Reads.Dispose();
        files.ForEach(file => file.Dispose());
    }

    private static CobolException NotWritten(AtomicFile file, string reason) =>
        new(CobolError.NotWritten, $"'{Visible.Escape(file.Path)}' is left as it was: {reason}");

    // A file that was read into a variable fits the memory.
    private static bool Holds(string path, object record)
    {
        byte[] bytes = record as byte[] ?? System.Text.Encoding.UTF8.GetBytes(((string)record).TrimEnd());
        try
        {
            return bytes.Length > 0
                && new FileInfo(path).Length < Limits.RecordSize
                && File.ReadAllBytes(path).AsSpan().IndexOf(bytes) >= 0;
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            return false;
        }
    }

    private void RefuseInput(string path)
    {
        if (inputs.Contains(path))
        {
            throw Binding.PlainForms.Invalid(
                $"'{Visible.Escape(path)}' is one of the sources, layouts or statement files, and would be lost. "
                    + "Write to another file."
            );
        }
    }

    private void RefuseLoss(AtomicFile file)
    {
        if (!file.MayBeInput)
            RefuseInput(file.Path);
        if (file.IsAppended)
            return;
        List<SourceInfo> own = Reads.ReadsOf(file.Path);
        if (own.Exists(source => source.HasLosses))
        {
            throw NotWritten(
                file,
                "some of its own records could not be read, and would be lost. Write to another file."
            );
        }
        if (own.Count > 0 && Reads.HasErrors && Reads.Arrived < Reads.Sources.Sum(source => source.Records))
        {
            throw NotWritten(
                file,
                "there was an error, and fewer records arrived than were read. Fix the error, or write to another file."
            );
        }
        if (!options.TakesRisks && PossibleLoss(file, own) is { } reason)
            throw NotWritten(file, reason);
    }

    private string? PossibleLoss(AtomicFile file, List<SourceInfo> own)
    {
        if (own.Exists(source => source.Stamp != ExpectedStamp(file)))
            return "it has changed since these records were read. To replace it anyway, use -Force.";
        if (new FileInfo(file.Path).Length == 0)
            return null;
        if (Reads.Arrived == 0 && own.Count > 0)
            return "it was read, but no record arrived. To empty it, use -Force.";
        if (Reads.Arrived == 0 && Reads.HasErrors)
            return "there was an error, and no record arrived. To empty it, use -Force.";
        return own.Count == 0 ? PossibleLossElsewhere(file) : null;
    }

    // The records do not tell where they came from: they were lines of text, or have become plain objects.
    private string? PossibleLossElsewhere(AtomicFile file)
    {
        if (Reads.MayHaveRead is not { } mayHaveRead)
            return null;
        if (Reads.HasErrors && mayHaveRead(file.Path))
            return "the pipeline reads this file, and a record may have been lost to an error. Fix the error, or use -Force.";
        if (Reads.Sources.Any())
            return null;
        if (Reads.FirstDropped is { } dropped && Holds(file.Path, dropped))
            return "one of its records did not reach this command because of an error. Fix the error, or use -Force.";
        bool wasReadInPart =
            ReadLog.LatestReadOf(file.Path) is { HasLosses: true } read
            && read.Stamp == file.OldStamp
            && Reads.Arrived <= read.Records;
        return wasReadInPart
            ? "some of its records could not be read earlier, and would be lost. To replace it anyway, use -Force."
            : null;
    }

    private IEnumerable<string> WarningsOf(AtomicFile file)
    {
        if (!file.IsAppended && Reads.ReadsOf(file.Path).Exists(source => source.IsPartlyRead))
        {
            yield return $"'{Visible.Escape(file.Path)}' loses the records that were left out by options such as -Skip, -First or -Where. "
                + "To keep them, use Convert-CobolFile -KeepSkipped.";
        }
        if (file.HasNewOwner)
            yield return $"'{Visible.Escape(file.Path)}' gets a new owner or group: you may not give it its old ones.";
    }

    // A command may make the file first, and then read it.
    private FileStamp ExpectedStamp(AtomicFile file) =>
        file.IsAppended ? file.OldStamp : Reads.FirstReadOf(file.Path)?.Stamp ?? file.OldStamp;

    private void RefuseChanged(AtomicFile file)
    {
        bool hasNothingToLose = !file.IsAppended && !File.Exists(file.Path);
        if (!hasNothingToLose && FileStamp.Of(file.Path) != ExpectedStamp(file))
        {
            throw NotWritten(
                file,
                "something else changed it meanwhile, and that would be lost. Run the command again."
            );
        }
    }

    private void PutInPlace()
    {
        int done = 0;
        try
        {
            for (; done < files.Count; done++)
                files[done].TakePlace(mayBeUndone: done < files.Count - 1);
        }
        catch (CobolException)
        {
            files.GetRange(0, done).ForEach(file => file.Undo());
            throw;
        }
    }
}
