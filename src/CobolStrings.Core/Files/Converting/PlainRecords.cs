using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Running;

namespace CobolStrings.Files;

/// <summary>
/// The short way for records that are only copied in, run and copied out. With light statements, deciding the rest anew
/// for each record takes longer than they do. Any other record is left to <see cref="BlockConverter"/>.
/// </summary>
internal sealed class PlainRecords(Conversion conversion, Workspace workspace, ByteBuffer output, ConvertTotals totals)
{
    private readonly Step[] steps = conversion.Plan.Steps;
    private readonly Item root = conversion.Types.All[0].Root;

    /// <summary>
    /// Converts a run of records, if the next is plain. After a fault, <paramref name="next"/> is the one that had it.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public bool TryConvert(ReadOnlySpan<Frame> frames, ref int next)
    {
        Machine machine = workspace.Machine;
        Span<byte> record = machine.Whole(root).Bytes;
        Span<byte> written = machine.Whole(conversion.OutputRecord ?? root).Bytes;
        int first = next;
        output.Expect(Math.Min((long)written.Length * (frames.Length - first), BlockConverter.MostHeld));
        foreach (ref readonly Frame frame in frames[first..])
        {
            if (!frame.IsSound || frame.Bytes.Length != record.Length || output.Length > BlockConverter.MostHeld)
                break;
            workspace.Reset();
            frame.Bytes.Bytes.CopyTo(record);
            Step.RunAll(steps, machine);
            output.Append(written);
            totals.NoteLosses(machine);
            next++;
        }
        return next > first;
    }
}
