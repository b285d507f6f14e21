using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// The NUL that some run times put before each byte below hex 20 in a line, so that none is taken for a line end.
/// </summary>
internal static class LineEscaping
{
    private const byte LastControl = 0x1F;

    public static bool Suits(CodePage page) => !page.IsEbcdic && !page.IsUtf16;

    /// <summary>Whether the byte after these has a NUL of its own before it.</summary>
    public static bool EscapesNext(ReadOnlySpan<byte> line) =>
        (line.Length - 1 - line.LastIndexOfAnyExcept((byte)0)) % 2 == 1;

    public static bool HasControls(ReadOnlySpan<byte> line) => line.IndexOfAnyInRange((byte)0, LastControl) >= 0;

    public static bool IsWellEscaped(ReadOnlySpan<byte> line)
    {
        for (int i = 0; i < line.Length; i++)
        {
            if (IsEscape(line, i))
                i++;
            else if (line[i] <= LastControl)
                return false;
        }
        return true;
    }

    public static byte[] Unescape(ReadOnlySpan<byte> line)
    {
        var data = new List<byte>(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            if (IsEscape(line, i))
                i++;
            data.Add(line[i]);
        }
        return [.. data];
    }

    public static void Escape(ReadOnlySpan<byte> data, ByteBuffer output)
    {
        while (true)
        {
            int control = data.IndexOfAnyInRange((byte)0, LastControl);
            output.Append(control < 0 ? data : data[..control]);
            if (control < 0)
                return;
            output.Append([0, data[control]]);
            data = data[(control + 1)..];
        }
    }

    private static bool IsEscape(ReadOnlySpan<byte> line, int at) =>
        line[at] == 0 && at + 1 < line.Length && line[at + 1] <= LastControl;
}
