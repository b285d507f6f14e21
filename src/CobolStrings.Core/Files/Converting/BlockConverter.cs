using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Running;

namespace CobolStrings.Files;

/// <summary>
/// One thread's work: runs the statement on each record of a block, into buffers of output and of rejects.
/// </summary>
internal sealed class BlockConverter
{
    /// <summary>A block of short lines can make gigabytes of wide records, so output is written as it grows.</summary>
    public const int MostHeld = 4 << 20;

    // What a line of DISPLAY takes besides its characters, on its way to the host.
    private const int LineOverhead = 400;

    private readonly Conversion conversion;
    private readonly DataFile file;
    private readonly RecordLoader loader;
    private readonly FileFormat source;
    private readonly Workspace workspace;
    private readonly Machine machine;
    private readonly Step[] steps;
    private readonly RecordEncoder?[] encoders;
    private readonly PlainRecords? plainRecords;
    private readonly bool accumulates;
    private readonly long[] totalsBefore;
    private readonly int unit;
    private readonly Interruption stop = Interruption.Current;
    private byte[]? kept;
    private int passedOver;
    private long displayedBytes;

    public BlockConverter(Conversion conversion, DataFile file)
    {
        this.conversion = conversion;
        this.file = file;
        loader = file.Loader;
        source = file.Info.Format;
        steps = conversion.Plan.Steps;
        RecordType[] types = conversion.Types.All;
        accumulates = conversion.Request.Accumulates;
        bool hasSeveralRoots = types.Any(type => type.Root != types[0].Root);
        unit = conversion.Types.Map.Format.Unit;
        workspace = new Workspace(
            conversion.Plan,
            conversion.Request.Variables,
            hasSeveralRoots ? null : types[0].Root
        );
        machine = workspace.Machine;
        machine.KeepInterruption();
        encoders = Array.ConvertAll(types, type => conversion.Output is null ? null : conversion.EncoderFor(type));
        Output = conversion.Output is null ? null : new RecordWriter(conversion.Output.File);
        Rows = conversion.Tables is null ? null : RowWriter.For(conversion, loader, machine);
        Rejects = conversion.Request.RejectPath is null ? null : new RecordWriter(source);
        Totals = new ConvertTotals(conversion.Plan.Totals);
        totalsBefore = new long[Rejects is null ? 0 : machine.Totals.Length];
        if (encoders is [{ IsVerbatim: true }] && !HasWorkAroundStatement)
            plainRecords = new PlainRecords(conversion, workspace, Output!.Output, Totals);
    }

    public RecordWriter? Output { get; }

    public RowWriter? Rows { get; }

    public RecordWriter? Rejects { get; }

    public ConvertTotals Totals { get; }

    /// <summary>The lines of DISPLAY since the buffers were last emptied.</summary>
    public List<string> Displayed { get; } = [];

    public IEnumerable<string> Warnings =>
        encoders.Select(encoder => encoder?.Warning).Append(Rows?.Warning).OfType<string>();

    private bool HasWorkAroundStatement =>
        loader.Types.HasVariants
        || loader.Types.Where is not null
        || !loader.OnlyCopies(loader.Types.All[0])
        || file.HasHeader
        || accumulates
        || totalsBefore.Length > 0
        || conversion.Plan.Displays;

    /// <summary>
    /// Throws a bad record's fault if there is nowhere to reject it to. <paramref name="drain"/> empties the buffers.
    /// </summary>
    public void Convert(RecordBlock block, Action drain)
    {
        file.Verify(block);
        ReadOnlySpan<Frame> frames = block.Frames;
        (int first, int end) = file.Selected(block);
        CopyUnchanged(frames[..first]);
        for (int next = first; next < end; )
        {
            ConvertOrReject(frames[..end], block.FirstNumber, ref next);
            if (Output?.Settled > MostHeld || Rows?.Held > MostHeld || displayedBytes > MostHeld)
            {
                drain();
                displayedBytes = 0;
            }
            stop.ThrowIfRequested();
        }
        CopyUnchanged(frames[end..]);
        block.ThrowIfEnded();
        Totals.Records += end - first - passedOver;
        if (passedOver > 0 && !conversion.Request.KeepsSkipped)
            file.Info.IsPartlyRead = true;
        passedOver = 0;
        machine.Totals.CopyTo(Totals.Tallies, 0);
        Output?.EndBlock();
        Rejects?.EndBlock();
    }

    private void CopyUnchanged(ReadOnlySpan<Frame> frames)
    {
        foreach (ref readonly Frame frame in frames)
            Output?.Copy(frame);
    }

    /// <summary>Takes at least one record, and moves <paramref name="next"/> past those that it took.</summary>
    private void ConvertOrReject(ReadOnlySpan<Frame> frames, long firstNumber, ref int next)
    {
        try
        {
            if (plainRecords?.TryConvert(frames, ref next) == true)
                return;
            Convert(frames[next], firstNumber + next);
        }
        catch (CobolException fault)
        {
            Reject(frames[next], file.Locate(fault, firstNumber + next, frames[next]));
        }
        finally
        {
            if (machine.Displayed.Count > 0)
                HoldDisplayed();
        }
        next++;
    }

    private void HoldDisplayed()
    {
        Displayed.AddRange(machine.Displayed);
        displayedBytes += machine.Displayed.Sum(line => LineOverhead + (long)sizeof(char) * line.Length);
    }

    // Apart from Convert, whose frame would otherwise take longer to clear than a record takes to copy.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Encode(
        RecordEncoder encoder,
        ReadOnlySpan<byte> record,
        in Frame frame,
        ReadOnlySpan<byte> stored,
        Item root,
        int described
    )
    {
        ReadOnlySpan<byte> tail = stored.Length > root.Extent ? stored[root.Extent..] : default;
        bool isSameRecord = conversion.OutputRecord is null || conversion.OutputRecord == root;
        Provenance from = isSameRecord
            ? new Provenance(source, stored.Length / unit, described / unit, frame.Mark, frame.Segments, tail)
            : default;
        encoder.Write(record, from, Output!);
    }

    private void Convert(in Frame frame, long number)
    {
        for (int i = 0; i < totalsBefore.Length; i++)
            totalsBefore[i] = machine.Totals[i];
        if (accumulates)
            BeginOnKeptStorage();
        else
            workspace.Reset();
        file.RefuseHeader(number);
        ReadOnlySpan<byte> stored = loader.Stored(frame);
        if (loader.Types.Where?.Holds(stored) == false)
        {
            PassOver(frame);
            return;
        }
        RecordType type = loader.Types.Of(stored);
        if (type.Shape.IsUnknown)
            throw loader.Types.UnknownFault(stored);
        Item root = type.Root;
        Item written = conversion.OutputRecord ?? root;
        int described = loader.Fill(type, stored, machine.Storage.AsSpan(root.Offset, root.Extent));

        Step.RunAll(steps, machine);

        int index = 0;
        while (conversion.Types.All[index] != type)
            index++;
        Rows?.Write(index, root, stored.Length);
        if (encoders[index] is { } encoder)
        {
            ReadOnlySpan<byte> record = machine.Storage.AsSpan(written.Offset, written.Extent);
            if (encoder.IsVerbatim && stored.Length <= root.Extent)
                Output!.Output.Append(record);
            else
                Encode(encoder, record, frame, stored, root, described);
        }
        Totals.NoteLosses(machine);
    }

    private void PassOver(in Frame frame)
    {
        passedOver++;
        if (conversion.Request.KeepsSkipped)
            Output?.Copy(frame);
    }

    private void BeginOnKeptStorage()
    {
        machine.Begin();
        if (Rejects is not null)
            kept = Snapshot.Take(machine);
    }

    // A rejected record counts for nothing: neither in the totals nor in the storage that is carried on.
    private void Reject(in Frame frame, CobolException fault)
    {
        if (Rejects is null)
        {
            bool isBadValue =
                Rows is not null && fault is { Error: CobolError.NotNumeric or CobolError.InvalidDate, Line: 0 };
            string other = isBadValue ? "; to leave bad values empty, give -OnInvalid Null" : "";
            throw fault.WithHint(
                $"Nothing was written for this file. To save bad records in another file and go on, give -RejectPath{other}."
            );
        }
        totalsBefore.CopyTo(machine.Totals, 0);
        if (kept is not null)
            Snapshot.Load(machine.Map, kept, machine);
        Totals.Rejected++;
        Totals.FirstFault ??= fault;
        Rejects.Copy(frame);
    }
}
