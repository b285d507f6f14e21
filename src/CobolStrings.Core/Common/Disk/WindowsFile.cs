using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CobolStrings;

/// <summary>What Windows knows of a file and .NET Framework does not tell.</summary>
internal static class WindowsFile
{
    private const int OpensFolders = 0x02000000;
    private const int LongestPath = 32767;

    /// <summary>
    /// The one name of a file or folder, past links, junctions, drive mappings and short names. Null if it cannot be
    /// opened.
    /// </summary>
    public static string? FinalPath(string path)
    {
        using SafeFileHandle handle = CreateFileW(
            path,
            access: 0,
            FileShare.ReadWrite | FileShare.Delete,
            IntPtr.Zero,
            FileMode.Open,
            OpensFolders,
            IntPtr.Zero
        );
        char[] name = new char[LongestPath];
        int length = handle.IsInvalid ? 0 : GetFinalPathNameByHandleW(handle, name, name.Length, flags: 0);
        if (length is 0 or > LongestPath)
            return null;
        return new string(name, 0, length).Replace(@"\\?\UNC\", @"\\").Replace(@"\\?\", "");
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        int access,
        FileShare share,
        IntPtr security,
        FileMode mode,
        int flags,
        IntPtr template
    );

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern int GetFinalPathNameByHandleW(SafeFileHandle handle, [Out] char[] name, int size, int flags);
}
