#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CobolStrings.Engine;

/// <summary>
/// The storage of many records side by side, so that each step is set up once and then runs down them all. Batch steps
/// know only the usual case. A record that needs more (a cut, a bad digit, a branch) is marked, and is run again from
/// its input on a machine.
/// </summary>
internal sealed class Batch(int stride, int counters)
{
    /// <summary>One bit of a ulong for each record.</summary>
    public const int Capacity = 64;
    public const int Slack = 128;

    private readonly byte[] storage = new byte[Capacity * stride + Slack];

    /// <summary>The bytes of one record's storage.</summary>
    public int Stride { get; } = stride;

    public int Count { get; set; }

    /// <summary>The records that need the general steps.</summary>
    public ulong Unusual { get; set; }

    public ulong Overflows { get; set; }

    /// <summary>For each counter, what each record added to it.</summary>
    public int[] Added { get; } = new int[Capacity * counters];

    /// <summary>A place in the first record's storage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte At(int offset) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), offset);

    public Span<byte> Bytes(int record, int offset, int length) => storage.AsSpan(record * Stride + offset, length);

    /// <summary>A constant with the slack that vector loads need.</summary>
    public static byte[] Padded(ReadOnlySpan<byte> constant) => [.. constant, .. new byte[Slack]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bit(bool isSet, int record) => (isSet ? 1UL : 0) << record;
}

internal abstract class BatchStep
{
    public abstract void Run(Batch batch);
}
#endif
