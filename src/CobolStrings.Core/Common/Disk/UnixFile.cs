#if NET
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CobolStrings;

/// <summary>
/// What Unix knows of a file and the base library does not tell. The layout is that of .NET's own native shim, on every
/// system.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct UnixFile
{
    private const int KindMask = 0xF000;
    private const int OrdinaryKind = 0x8000;
    private const int FolderKind = 0x4000;
    private const uint Unchanged = uint.MaxValue;

    [FieldOffset(4)]
    private readonly int mode;

    [FieldOffset(8)]
    private readonly uint owner;

    [FieldOffset(12)]
    private readonly uint group;

    [FieldOffset(88)]
    private readonly long device;

    [FieldOffset(104)]
    private readonly long inode;

    /// <summary>A pipe, a socket or a device.</summary>
    public bool IsSpecial => (mode & KindMask) is not (OrdinaryKind or FolderKind);

    public (long Device, long Inode) Identity => (device, inode);

    /// <summary>Null on Windows, and if there is no such file.</summary>
    public static UnixFile? At(string path) =>
        !OperatingSystem.IsWindows() && Stat(Encoding.UTF8.GetBytes(path + '\0'), out UnixFile file) == 0 ? file : null;

    /// <summary>Gives another file this one's owner and group. False if that is not allowed.</summary>
    public bool GiveOwnerTo(SafeFileHandle other)
    {
        int descriptor = (int)other.DangerousGetHandle();
        bool hasGroup = ChangeOwner(descriptor, Unchanged, group) == 0;
        return ChangeOwner(descriptor, owner, Unchanged) == 0 && hasGroup;
    }

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, out UnixFile status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint owner, uint group);
}
#endif
