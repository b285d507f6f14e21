using System.Runtime.InteropServices;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>
/// A machine's storage in one array: the fixed items, where each elastic item ends, those items, and the log.
/// </summary>
internal static class Snapshot
{
    public static byte[] Take(Machine machine)
    {
        ByteBuffer[] elastics = machine.Elastics;
        int fixedSize = machine.Map.Size;
        int at = fixedSize + sizeof(int) * elastics.Length;
        long size = at + machine.Log.Length;
        foreach (ByteBuffer elastic in elastics)
            size += elastic.Length;
        byte[] data =
            size < int.MaxValue - 64
                ? new byte[size]
                : throw Limits.Exceeded("The size of a result, in bytes,", int.MaxValue - 64);
        machine.Storage.AsSpan(0, fixedSize).CopyTo(data);
        Span<int> ends = MemoryMarshal.Cast<byte, int>(data.AsSpan(fixedSize, at - fixedSize));
        for (int slot = 0; slot < elastics.Length; slot++)
        {
            elastics[slot].All.Bytes.CopyTo(data.AsSpan(at));
            at += elastics[slot].Length;
            ends[slot] = at;
        }
        machine.Log.All.Bytes.CopyTo(data.AsSpan(at));
        return data;
    }

    /// <summary>Loads a snapshot of the machine's own map, or of one that it extends.</summary>
    public static void Load(DataMap map, byte[] data, Machine machine)
    {
        data.AsSpan(0, map.Size).CopyTo(machine.Storage);
        for (int slot = 0; slot < map.Elastics.Count; slot++)
            machine.Elastics[slot].Set(Elastic(map, data, slot).Bytes);
    }

    public static Slice Elastic(DataMap map, byte[] data, int slot)
    {
        int start = Start(map, data, slot);
        return new Slice(data, start, Start(map, data, slot + 1) - start);
    }

    public static Slice Log(DataMap map, byte[] data)
    {
        int start = Start(map, data, map.Elastics.Count);
        return new Slice(data, start, data.Length - start);
    }

    private static int Start(DataMap map, byte[] data, int slot) =>
        slot == 0
            ? map.Size + sizeof(int) * map.Elastics.Count
            : BitConverter.ToInt32(data, map.Size + sizeof(int) * (slot - 1));
}
