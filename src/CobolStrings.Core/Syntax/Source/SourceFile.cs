using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>A copybook or statement file, in whatever encoding it arrived.</summary>
internal sealed class SourceFile
{
    private const int CardLength = 80;
    private readonly byte[] bytes;
    private Stamp? settled;

    private SourceFile(string path, byte[] bytes)
    {
        Path = path;
        this.bytes = bytes;
    }

    public string Path { get; }

    public static SourceFile Read(string path)
    {
        try
        {
            using FileStream stream = InputFile.Open(path, FileShare.ReadWrite);
            if (stream.Length > Limits.CopybookSize)
            {
                throw Limits
                    .Exceeded($"The size of '{Visible.Escape(path)}' in bytes", Limits.CopybookSize)
                    .WithHint("Is it a data file, given in place of COBOL text?");
            }
            using var reader = new BinaryReader(stream);
            return new SourceFile(path, reader.ReadBytes((int)stream.Length));
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Reading(path, fault);
        }
    }

    /// <summary>
    /// A quick edit can leave both time and size as they were. So those are trusted only for a file that had long been
    /// still when its content was last compared, and only for a second.
    /// </summary>
    public bool IsUnchanged()
    {
        try
        {
            var file = new FileInfo(Path);
            DateTime now = DateTime.UtcNow;
            DateTime written = file.LastWriteTimeUtc;
            bool isTrusted = settled is { } known && now < known.Until && written == known.Written;
            if (isTrusted && file.Length == bytes.Length)
                return true;
            bool isSame = Read(Path).bytes.AsSpan().SequenceEqual(bytes);
            DateTime longAgo = now.AddSeconds(-3);
            bool hasBeenStill = written < longAgo && file.CreationTimeUtc < longAgo;
            settled = isSame && hasBeenStill ? new Stamp(written, now.AddSeconds(1)) : null;
            return isSame;
        }
        catch (Exception fault) when (fault is CobolException || fault.IsFileFault())
        {
            return false;
        }
    }

    public string Decode(CodePage? given = null)
    {
        CodePage? page = EncodingEvidence.FromMark(bytes, out int mark)
            ?? given
            ?? EncodingEvidence.UnmarkedUtf16(bytes)
            ?? (EncodingEvidence.LooksEbcdic(bytes) ? CodePage.Ibm037 : null);
        ReadOnlySpan<byte> body = bytes.AsSpan(mark);
        if (page is { IsEbcdic: true })
            return SplitCards(page.Decode(body).Replace('\u0085', '\n'));
        if (page is { IsUtf16: true } && body.Length % 2 == 1 && body[^1] == 0x1A)
            body = body[..^1];
        if (page is null)
        {
            return SplitCards(
                EncodingEvidence.IsAscii(body)
                    ? CodePage.Latin1.Decode(body)
                    : CodePage.Utf8.TryDecode(body) ?? CodePage.Windows1252.Decode(body)
            );
        }
        return SplitCards(
            page.TryDecode(body)
                ?? throw new CobolException(
                    CobolError.EncodingMismatch,
                    $"'{Visible.Escape(Path)}' is not valid {page.Name} text. Save it again as UTF-8."
                )
        );
    }

    // A member sent in binary mode is 80-byte cards with no line ends. One line of free text seldom has a card's blank
    // indicator column.
    private static string SplitCards(string text)
    {
        string cards = text.TrimEnd('\u001A', '\r', '\n');
        if (cards.Length % CardLength != 0 || cards.AsSpan().IndexOfAny('\r', '\n') >= 0)
            return text;
        string[] lines =
        [
            .. Enumerable
                .Range(0, cards.Length / CardLength)
                .Select(card => cards.Substring(card * CardLength, CardLength)),
        ];
        return
            lines.All(line => " *-/Dd".Contains(line[6]))
            || lines.All(line => line.EndsWith("  ", StringComparison.Ordinal))
            ? string.Join("\n", lines)
            : text;
    }

    private sealed record Stamp(DateTime Written, DateTime Until);
}
