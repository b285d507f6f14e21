namespace CobolStrings.Files;

/// <summary>Recognises compressed files, whose bytes would otherwise pass for records.</summary>
internal static class Archives
{
    /// <summary>Null if the bytes start no archive.</summary>
    public static string? KindOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when GzipMembers.StartAt(start) => "gzip that is cut short, damaged or compressed twice",
            [0x50, 0x4B, 0x03, 0x04, ..] => "a zip archive",
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] => "compressed with bzip2",
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0x00, ..] => "compressed with xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "compressed with Zstandard",
            [0x04, 0x22, 0x4D, 0x18, ..] => "compressed with LZ4",
            [0x1F, 0x9D, 0x90, ..] => "compressed with Unix compress",
            [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, ..] => "a 7-Zip archive",
            [0x52, 0x61, 0x72, 0x21, 0x1A, 0x07, ..] => "a RAR archive",
            [_, 0xE0, 0xC9, 0xD5, 0xD4, 0xD9, 0xF0, 0xF1, ..] => "a TSO TRANSMIT (XMIT) archive",
            { Length: >= 512 } when start[257..].StartsWith("ustar\0"u8) || start[257..].StartsWith("ustar  \0"u8) =>
                "a tar archive",
            _ => null,
        };
}
