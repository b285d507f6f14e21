using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Converts a file on several threads. Each takes the next block, converts it, and waits its turn to write, so the
/// output keeps its order.
/// </summary>
internal sealed class FileConverter : IDisposable
{
    // A waiting thread wakes this often, to see whether another has failed.
    private const int WaitMilliseconds = 5;

    private readonly object reading = new();
    private readonly object writing = new();
    private readonly BlockingCollection<string[]> displayed = new(boundedCapacity: 4);
    private readonly ConvertRequest request;
    private readonly Replacement replacement;
    private readonly DataFile source;
    private readonly Conversion conversion;
    private readonly AtomicFile? destination;
    private readonly TableFiles? tables;
    private readonly AtomicFile? rejects;
    private long blocksRead;
    private long blocksWritten;
    private bool hasRejects;

    private FileConverter(string path, ConvertRequest request)
    {
        this.request = request;
        replacement = new Replacement(request.Replacing with { TakesRisks = true });
        try
        {
            replacement.Protect([path, .. request.InputFiles]);
            source = new DataFile(path, request.Reading with { GivesSkipped = request.KeepsSkipped });
            request.Opened?.Invoke(source.Info.Format);
            if (source.Warning is { } warning)
                request.Replacing.Warn?.Invoke(warning);
            conversion = new Conversion(request, source.Loader.Types, source.Info.Format);

            // The rejects come first, so that they are safe before their source is replaced.
            if (request.RejectPath is not null)
                rejects = Create(request.RejectPath);
            if (request.Table is not null)
                tables = new TableFiles(conversion, table => Create(table));
            else if (request.Destination is not null)
                destination = Create(request.Destination, ownSource: path, LeastOutput());
            CopySkipped(0, request.Reading.Options.SkipBytes);
            destination?.Write(new Slice(conversion.Output!.File.Preamble));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Finds the faults that need no file, and gives the statement's warnings.</summary>
    public static List<string> Check(ConvertRequest request) => Preview(request)?.Plan.Warnings ?? [];

    /// <summary>For a large source, starts compiling the statement while its file is still being opened.</summary>
    public static void Anticipate(string path, ConvertRequest request)
    {
#if NET
        const int LargeFile = 1 << 20;
        if (
            new FileInfo(path) is { Exists: true, Length: >= LargeFile }
            && Preview(request)?.Plan.Steps is [HotStep steps]
        )
        {
            _ = Task.Run(steps.Prepare);
        }
#endif
    }

    /// <summary>Refuses any of several conversions' destinations before the first is written.</summary>
    public static void CheckDestinations(IReadOnlyList<(string Source, ConvertRequest Request)> all)
    {
        if (all is not [(_, var first), ..])
            return;
        List<Table>? planned = first.Table is null ? null : Preview(first)?.Tables!.Tables;
        using var replacement = new Replacement(first.Replacing);
        replacement.Protect([.. all.Select(one => one.Source), .. first.InputFiles]);
        foreach ((string source, ConvertRequest request) in all)
        {
            if (request.RejectPath is not null)
                replacement.Claim(request.RejectPath);
            if (planned is not null)
                Array.ForEach(TableFiles.PathsOf(planned, request), path => replacement.Claim(path));
            else if (request.Destination is not null)
                replacement.Claim(request.Destination, ownSource: source);
        }
    }

    /// <summary>
    /// Runs to the end. Meanwhile the caller's thread is told the progress, several times a second, and may throw to
    /// stop the work.
    /// </summary>
    public static ConvertTotals Convert(string path, ConvertRequest request, Action<Progress> report)
    {
        try
        {
            ReadRequest hopeful = request.Reading with { MayAssumeAscii = true };
            using var converter = new FileConverter(path, request with { Reading = hopeful });
            return converter.Run(report);
        }
        catch (Exception fault)
            when (fault is NotAsciiException or CobolException { Error: CobolError.NotInCodePage, RecordNumber: 0 })
        {
            // Nothing has been replaced yet, so the work can start again with the whole file looked at first.
            using var converter = new FileConverter(path, request);
            return converter.Run(report);
        }
    }

    public void Dispose()
    {
        displayed.Dispose();
        source?.Dispose();
        tables?.Dispose();
        replacement.Dispose();
    }

    private static Conversion? Preview(ConvertRequest request)
    {
        RecordTypes types = DataFile.Check(request.Reading);
        try
        {
            return new Conversion(request, types, source: null);
        }
        catch (CobolException fault)
            when (fault.Error == CobolError.NotInCodePage && request.Reading.Options.Encoding is null)
        {
            // The file itself may yet show a code page that has the character.
            return null;
        }
    }

    // Space that is reserved and not written would stay taken, so there is no guessing.
    private long LeastOutput()
    {
        bool mayShrink = rejects is not null || source.Loader.Types.Where is not null || source.Info.IsCompressed;
        FileFormat output = conversion.Output!.File;
        return output.Format == RecordFormat.Fixed && !mayShrink ? source.KnownRecords * output.RecordLength : 0;
    }

    private AtomicFile Create(string path, string? ownSource = null, long leastSize = 0)
    {
        AtomicFile file = replacement.Create(path, ownSource, leastSize);
        file.CompressLike(source.Info);
        return file;
    }

    private ConvertTotals Run(Action<Progress> report)
    {
        BlockConverter[] workers = RunWorkers(report);
        report(Progress.Done);
        long trailer = request.Reading.Options.SkipLastBytes;
        CopySkipped(source.Source.Content.Length - trailer, trailer);
        tables?.Finish();
        var totals = new ConvertTotals(conversion.Plan.Totals)
        {
            Reading = source.Description,
            Files = tables?.Paths ?? [.. new[] { request.Destination }.OfType<string>()],
        };
        Array.ForEach(workers, worker => totals.Add(worker.Totals));
        IEnumerable<string> warnings = workers.Select(worker => worker.Warnings).FirstOrDefault(own => own.Any()) ?? [];

        // The source closes first, since it may be the destination.
        source.Dispose();
        replacement.Commit(warnings.Concat(tables?.Warnings ?? []).Concat(totals.Warnings(request.RejectPath)));
        return totals;
    }

    private BlockConverter[] RunWorkers(Action<Progress> report)
    {
        void Poll()
        {
            report(source.Progress);
            PassOnDisplayed();
        }
        int count = request.Accumulates ? 1 : source.ThreadsFor(request.Threads);
        try
        {
            BlockConverter[] workers = ThreadTeam.Run(count, Work, Poll, conversion.Plan.Displays ? 5 : 100);
            PassOnDisplayed();
            return workers;
        }
        catch (CobolException)
        {
            PassOnDisplayed();
            throw;
        }
    }

    private void CopySkipped(long start, long length)
    {
        if (request.KeepsSkipped && length > 0)
            destination?.Copy(source.Source.Content, start, length);
    }

    private void PassOnDisplayed()
    {
        while (displayed.TryTake(out string[]? lines))
        {
            foreach (string line in lines)
                request.Display?.Invoke(line);
        }
    }

    private BlockConverter Work()
    {
        // Made on its own thread, so that two threads' busiest objects do not share a cache line.
        var converter = new BlockConverter(conversion, source);
        var block = new RecordBlock(BlockReader.BlockSize);
        while (ConvertNext(converter, block))
            Interruption.Check();
        return converter;
    }

    private bool ConvertNext(BlockConverter converter, RecordBlock block)
    {
        long turn = -1;
        ExceptionDispatchInfo? fault = null;
        try
        {
            lock (reading)
            {
                turn = blocksRead++;
                if (!source.Read(block))
                    return false;
            }
            converter.Convert(block, () => Write(converter, turn, fault: null));
        }
        catch (CobolException problem)
        {
            fault = ExceptionDispatchInfo.Capture(problem);
        }
        Write(converter, turn, fault);
        lock (writing)
        {
            blocksWritten++;
            Monitor.PulseAll(writing);
        }
        return true;
    }

    // A fault also waits its turn, so that the one reported is the first in the file, as in a run on one thread.
    private void Write(BlockConverter converter, long turn, ExceptionDispatchInfo? fault)
    {
        lock (writing)
        {
            while (blocksWritten != turn)
                Wait();
            while (converter.Displayed.Count > 0 && !displayed.TryAdd([.. converter.Displayed]))
                Wait();
            converter.Displayed.Clear();
            fault?.Throw();
            converter.Output?.Drain(destination!);
            tables?.Take(converter.Rows!);
            if (converter.Rejects is { Settled: > 0 } rejected)
            {
                rejects!.Write(new Slice(hasRejects ? [] : source.Info.Format.Preamble));
                hasRejects = true;
                rejected.Drain(rejects);
            }
        }
    }

    private void Wait()
    {
        Interruption.Check();
        Monitor.Wait(writing, WaitMilliseconds);
    }
}
