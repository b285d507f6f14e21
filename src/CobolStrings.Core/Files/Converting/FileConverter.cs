using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CobolStrings.Binding;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Converts a file on several threads. Each takes the next block, converts it, and waits its turn to write, so the
/// output keeps its order.
/// </summary>
internal sealed class FileConverter : IDisposable
{
    private readonly object reading = new();
    private readonly object writing = new();
    private readonly Interruption stop = new();
    private readonly BlockingCollection<string[]> displayed = new(boundedCapacity: 4);
    private readonly ConvertRequest request;
    private readonly DataFile source;
    private readonly Conversion conversion;
    private readonly AtomicFile? destination;
    private readonly TableFiles? tables;
    private readonly AtomicFile? rejects;
    private readonly bool isInPlace;
    private long blocksRead;
    private long blocksWritten;
    private bool hasRejects;
    private volatile ExceptionDispatchInfo? failure;

    private FileConverter(string path, ConvertRequest request)
    {
        this.request = request;
        bool IsSame(string? one, string? other) =>
            one is not null && other is not null && FileNames.AreSame(one, other);
        if (IsSame(request.RejectPath, path) || IsSame(request.RejectPath, request.Destination))
            throw PlainForms.Invalid("-RejectPath must be a file of its own, neither the source nor the destination.");
        isInPlace = IsSame(request.Destination, path);
        source = new DataFile(path, request.Reading with { GivesSkipped = request.KeepsSkipped });
        try
        {
            conversion = new Conversion(request, source.Loader.Types, source.Info.Format);
            if (request.Table is null)
                destination = Create(request.Destination);
            else
                tables = new TableFiles(conversion, path, table => Create(table)!);
            if (isInPlace)
                destination!.ExpectNoChange();
            CopySkipped(0, request.Reading.Options.SkipBytes);
            destination?.Write(new Slice(conversion.Output!.File.Preamble));
            rejects = Create(request.RejectPath);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Finds the faults that need no file, and gives the statement's warnings.</summary>
    public static List<string> Check(ConvertRequest request)
    {
        RecordTypes types = DataFile.Check(request.Reading);
        try
        {
            return new Conversion(request, types, source: null).Plan.Warnings;
        }
        catch (CobolException fault)
            when (fault.Error == CobolError.NotInCodePage && request.Reading.Options.Encoding is null)
        {
            // The file itself may yet show a code page that has the character.
            return [];
        }
    }

    /// <summary>
    /// Runs to the end. Meanwhile the caller's thread is told the share done, several times a second, and may throw to
    /// stop the work.
    /// </summary>
    public static ConvertTotals Convert(string path, ConvertRequest request, Action<double> report)
    {
        try
        {
            using var converter = new FileConverter(
                path,
                request with
                {
                    Reading = request.Reading with { MayAssumeAscii = true },
                }
            );
            return converter.Run(report);
        }
        catch (Exception fault)
            when (fault is NotAsciiException or CobolException { Error: CobolError.NotInCodePage, RecordNumber: 0 })
        {
            // Nothing has replaced the destination yet, so the work can start again with the whole file looked at
            // first.
            using var converter = new FileConverter(path, request);
            return converter.Run(report);
        }
    }

    private ConvertTotals Run(Action<double> report)
    {
        int count = request.Accumulates ? 1 : source.ThreadsFor(request.Threads);
        Task<BlockConverter?>[] tasks =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Task.Factory.StartNew(
                        Work,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        try
        {
            do
            {
                report(source.Share);
                PassOnDisplayed();
            } while (!Task.WaitAll(tasks, TimeSpan.FromMilliseconds(conversion.Plan.Displays ? 5 : 100)));
            PassOnDisplayed();
            report(1);
        }
        catch (Exception fault)
        {
            Fail(fault);
            Task.WaitAll(tasks);
        }
        failure?.Throw();

        long trailer = request.Reading.Options.SkipLastBytes;
        CopySkipped(source.Source.Content.Length - trailer, trailer);
        var totals = new ConvertTotals(conversion.Plan.Totals)
        {
            Reading = source.Description,
            Files = tables?.Paths ?? [.. new[] { request.Destination }.OfType<string>()],
        };
        Array.ForEach(tasks, task => totals.Add(task.Result!.Totals));
        totals.Warnings.AddRange(tasks.Select(task => task.Result!.Warnings).FirstOrDefault(own => own.Any()) ?? []);
        if (isInPlace && source.Info.IsPartlyRead)
            request.Warn?.Invoke(SourceInfo.LeftOutWarning(source.Info.Path, "-KeepSkipped"));

        // The source closes first, since it may be the destination; the rejects are safe before their source is
        // replaced.
        source.Dispose();
        tables?.Commit();
        totals.Warnings.AddRange(tables?.Warnings ?? []);
        rejects?.Commit(guardsOtherData: isInPlace);
        destination?.Commit();
        totals.Warnings.AddRange(new[] { destination?.Warning, rejects?.Warning }.OfType<string>());
        return totals;
    }

    public void Dispose()
    {
        displayed.Dispose();
        source.Dispose();
        destination?.Dispose();
        tables?.Dispose();
        rejects?.Dispose();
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

    private void HandOverDisplayed(List<string> lines)
    {
        // The wait ends now and then, since the caller's thread may have stopped taking lines.
        while (lines.Count > 0 && failure is null && !displayed.TryAdd([.. lines], millisecondsTimeout: 0))
            Monitor.Wait(writing, millisecondsTimeout: 5);
        lines.Clear();
    }

    private AtomicFile? Create(string? path)
    {
        try
        {
            AtomicFile? file = path is null ? null : new AtomicFile(path, request.MayReplace, replacesReadOnly: true);
            file?.CompressLike(source.Info);
            return file;
        }
        catch (CobolException fault) when (fault.Error == CobolError.FileExists)
        {
            throw fault.WithHint("Use -Force to replace it.");
        }
    }

    private BlockConverter? Work()
    {
        Interruption.Exchange(stop);
        try
        {
            // Made on its own thread, so that two threads' busiest objects do not share a cache line.
            var converter = new BlockConverter(conversion, source);
            for (var block = new RecordBlock(BlockReader.BlockSize); failure is null && ConvertNext(converter, block); )
            { }
            return converter;
        }
        catch (Exception fault)
        {
            Fail(fault);
            return null;
        }
    }

    private bool ConvertNext(BlockConverter converter, RecordBlock block)
    {
        long turn = -1;
        Exception? fault = null;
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
            fault = problem;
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
    private void Write(BlockConverter converter, long turn, Exception? fault)
    {
        lock (writing)
        {
            while (blocksWritten != turn && failure is null)
                Monitor.Wait(writing);
            HandOverDisplayed(converter.Displayed);
            if (fault is not null || failure is not null)
            {
                Fail(fault);
                return;
            }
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

    private void Fail(Exception? fault)
    {
        lock (writing)
        {
            failure ??= ExceptionDispatchInfo.Capture(fault!);
            stop.Request();
            Monitor.PulseAll(writing);
        }
    }
}
