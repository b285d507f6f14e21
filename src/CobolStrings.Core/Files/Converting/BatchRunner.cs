#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Running;

namespace CobolStrings.Files;

/// <summary>Runs a conversion's usual records in batches, and leaves the rest to the general path.</summary>
internal sealed class BatchRunner
{
    // A batch should stay in a core's nearest caches.
    private const int GreatestStorage = 4096;

    private readonly BatchStep[] steps;
    private readonly BatchTemplate reset;
    private readonly Batch batch;
    private readonly Item root;
    private readonly Item written;
    private readonly bool padsShortRecords;
    private readonly int counters;
    private long tried;
    private long served;

    private BatchRunner(Conversion conversion, Workspace workspace, RecordFormat format, BatchStep[] steps)
    {
        root = conversion.Types.All[0].Root;
        counters = conversion.Plan.Totals.Count;
        bool isLines = format == RecordFormat.Line;
        padsShortRecords = isLines && conversion.Types.All[0].Binaries.Length == 0;
        written = conversion.OutputRecord ?? root;
        batch = new Batch(conversion.Plan.Map.Size, counters) { Count = Batch.Capacity };
        new BatchTemplate(0, workspace.Start.ToArray()).Run(batch);
        (int offset, int length) = workspace.ChangedRange;
        reset = new BatchTemplate(offset, workspace.Start.Slice(offset, length).ToArray());
        this.steps = steps;
        Output = conversion.Output is null
            ? null
            : new BatchOutput(batch, written, conversion.Output.File, keepsLines: isLines && written == root);
    }

    public BatchOutput? Output { get; }

    public static BatchRunner? For(Conversion conversion, Workspace workspace, RecordFormat format)
    {
        ConvertRequest request = conversion.Request;
        DataMap map = conversion.Plan.Map;
        bool hasOneFixedType = !conversion.Types.HasVariants && !conversion.Types.All[0].Root.IsVariable;
        bool hasSmallStorage = map.Size <= GreatestStorage && map.Format.Charset.IsSingleByte;
        bool needsGeneralPath =
            request.Accumulates
            || conversion.Types.Where is not null
            || request.Statement.IsPlain
            || workspace.Machine.Truncated.Count > 0;
        if (!hasOneFixedType || !hasSmallStorage || needsGeneralPath)
            return null;
        return BatchCompiler.Compile(conversion.Plan.Steps) is { } steps
            ? new BatchRunner(conversion, workspace, format, steps)
            : null;
    }

    /// <summary>Runs up to a batch of frames, and gives one bit for each that is done.</summary>
    public ulong Run(ReadOnlySpan<Frame> frames)
    {
        // Where most records are unusual, running them twice only costs time.
        if (tried > 16 * Batch.Capacity && served < tried / 4)
            return 0;
        batch.Count = frames.Length;
        batch.Overflows = 0;
        Array.Clear(batch.Added);
        reset.Run(batch);
        batch.Unusual = Load(frames);
        foreach (BatchStep step in steps)
            step.Run(batch);
        ulong done = ShortField.Low(frames.Length) & ~batch.Unusual;
        tried += frames.Length;
        served += BitOperations.PopCount(done);
        return done;
    }

    public Span<byte> Written(int record) => batch.Bytes(record, written.Offset, written.Extent);

    /// <summary>Adds what some records counted, and gives how many of them overflowed.</summary>
    public int AddTotals(int first, int count, long[] totals)
    {
        for (int counter = 0; counter < counters; counter++)
        {
            long sum = 0;
            foreach (int added in batch.Added.AsSpan(counter * Batch.Capacity + first, count))
                sum += added;
            totals[counter] += sum;
        }
        return BitOperations.PopCount(batch.Overflows >> first & ShortField.Low(count));
    }

    private ulong Load(ReadOnlySpan<Frame> frames)
    {
        int extent = root.Extent;
        int stride = batch.Stride;
        ref byte record = ref batch.At(root.Offset);
        ulong unusual = 0;
        for (int i = 0; i < frames.Length; i++, record = ref Unsafe.Add(ref record, stride))
        {
            Span<byte> bytes = frames[i].Bytes.Bytes;
            bool fits = bytes.Length == extent || bytes.Length < extent && padsShortRecords;
            if (frames[i].Mark == Frame.CutShort || frames[i].Fault is not null || !fits)
            {
                unusual |= 1UL << i;
            }
            else if (bytes.Length == extent && extent >= 32)
            {
                ShortField.Copy(ref MemoryMarshal.GetReference(bytes), ref record, extent);
            }
            else
            {
                Span<byte> target = batch.Bytes(i, root.Offset, extent);
                bytes.CopyTo(target);
                root.Type.Charset.Pad(target[bytes.Length..]);
            }
        }
        return unusual;
    }
}
#endif
