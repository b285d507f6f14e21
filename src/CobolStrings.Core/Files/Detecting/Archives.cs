namespace CobolStrings.Files;

/// <summary>Recognises compressed files, whose bytes would otherwise pass for records.</summary>
internal static class Archives
{
    public static void Refuse(ReadOnlySpan<byte> start)
    {
        if (KindOf(start) is { } kind)
        {
            throw new CobolException(
                CobolError.FormatMismatch,
                $"The file is compressed with {kind}. Unpack it first. "
                    + "If these really are records, say so with -RecordFormat Fixed and -RecordLength."
            );
        }
    }

    private static string? KindOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0x1F, 0x8B, 0x08, < 0x20, ..] => "gzip",
            [0x50, 0x4B, 0x03, 0x04, ..] => "zip",
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] => "bzip2",
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0x00, ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
            [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, ..] => "7-Zip",
            _ => null,
        };
}
