using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Running;

namespace CobolStrings.Files;

/// <summary>One thread's work: runs the statement on each record of a block, into buffers of output and of rejects.</summary>
internal sealed class BlockConverter
{
    private readonly Conversion conversion;
    private readonly DataFile file;
    private readonly RecordLoader loader;
    private readonly FileFormat source;
    private readonly Workspace workspace;
    private readonly Machine machine;
    private readonly Step[] steps;
    private readonly RecordEncoder?[] encoders;
    private readonly bool accumulates, hasSeveralRoots;
    private readonly long[] totalsBefore;
    private readonly int unit;
    private byte[]? kept;

    public BlockConverter(Conversion conversion, DataFile file)
    {
        (this.conversion, this.file, loader, source, steps) = (conversion, file, file.Loader, file.Info.Format, conversion.Plan.Steps);
        RecordType[] types = conversion.Types.All;
        (accumulates, hasSeveralRoots, unit) = (conversion.Request.Accumulates, Array.Exists(types, type => type.Root != types[0].Root), conversion.Types.Map.Format.Unit);
        workspace = new Workspace(conversion.Plan, conversion.Request.Variables, hasSeveralRoots ? null : types[0].Root);
        machine = workspace.Machine;
        encoders = Array.ConvertAll(types, type => conversion.Output is null ? null : conversion.EncoderFor(type));
        Output = conversion.Output is null ? null : new RecordWriter(conversion.Output.File);
        Rejects = conversion.Request.RejectPath is null ? null : new RecordWriter(source);
        Totals = new ConvertTotals(machine.Totals.Length);
        totalsBefore = new long[Rejects is null ? 0 : machine.Totals.Length];
    }

    public RecordWriter? Output { get; }

    public RecordWriter? Rejects { get; }

    public ConvertTotals Totals { get; }

    public IEnumerable<string> Warnings => encoders.Select(encoder => encoder?.Warning).OfType<string>();

    /// <summary>Throws a bad record's fault if there is nowhere to reject it to.</summary>
    public void Convert(RecordBlock block)
    {
        ReadOnlySpan<Frame> frames = block.Frames;
        for (int next = 0; next < frames.Length; next++)
        {
            try
            {
                for (; next < frames.Length; next++)
                    Convert(frames[next], block.FirstNumber + next);
            }
            catch (CobolException fault)
            {
                Reject(frames[next], file.Locate(fault, block.FirstNumber + next, frames[next]));
            }
        }
        Totals.Records += frames.Length;
        machine.Totals.CopyTo(Totals.Tallies, 0);
        Output?.EndBlock();
        Rejects?.EndBlock();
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
        RecordType type = loader.Types.Of(stored);
        if (type.Shape.IsUnknown)
            throw loader.Types.UnknownFault(stored);
        Item root = type.Root, written = conversion.OutputRecord ?? root;
        int extent = root.Extent, described = loader.Fill(type, stored, machine.Storage.AsSpan(root.Offset, extent));

        Step.RunAll(steps, machine);

        if (Output is not null)
        {
            Provenance from = written == root
                ? new Provenance(source, stored.Length / unit, described / unit, frame.Mark, frame.Segments, stored.Length > extent ? stored[extent..] : default)
                : default;
            encoders[encoders.Length == 1 ? 0 : Array.IndexOf(conversion.Types.All, type)]!.Write(machine.Storage.AsSpan(written.Offset, written.Extent), from, Output);
        }
        Totals.Overflows += machine.AnyOverflow ? 1 : 0;
        if (machine.Truncated.Count > 0)
            NoteTruncation();
    }

    private void BeginOnKeptStorage()
    {
        machine.Begin();
        if (Rejects is not null)
            kept = Snapshot.Take(machine);
    }

    private void NoteTruncation()
    {
        Totals.Truncated++;
        foreach (string name in machine.Truncated)
            Totals.TruncatedItems.Add(name);
    }

    // A rejected record counts for nothing: neither in the totals nor in the storage that is carried on.
    private void Reject(in Frame frame, CobolException fault)
    {
        if (Rejects is null)
            throw fault.WithHint("Nothing was written. To set bad records aside and go on, give -RejectPath.");
        totalsBefore.CopyTo(machine.Totals, 0);
        if (kept is not null)
            Snapshot.Load(machine.Map, kept, machine);
        Totals.Rejected++;
        Totals.FirstFault ??= fault;
        if (frame.Mark != Frame.CutShort)
        {
            Rejects.Write(frame.Bytes.Bytes, frame.Mark, frame.Segments);
            return;
        }
        Rejects.EndBlock();
        Rejects.Output.Append(frame.Bytes.Bytes);
    }
}
