using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>Makes text of a source file's bytes. Its comments may be in any encoding, or in none.</summary>
internal static class SourceDecoder
{
    public const int ShiftJis = 932;

    private const int CardLength = 80;
    private const int EucJp = 51932;

    public static string Decode(byte[] bytes, CodePage? given, string path)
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
            return SplitCards(Guess(body));
        string? text = page.TryDecode(body) ?? (page.IsUtf16 ? null : page.TryDecode(WithPlainComments(body)));
        return SplitCards(
            text
                ?? throw new CobolException(
                    CobolError.EncodingMismatch,
                    $"'{Visible.Escape(path)}' is not valid {page.Name} text. Save it again as UTF-8."
                )
        );
    }

    private static string Guess(ReadOnlySpan<byte> body)
    {
        if (EncodingEvidence.IsAscii(body))
            return CodePage.Latin1.Decode(body);
        return CodePage.Utf8.TryDecode(body)
            ?? CodePage.Utf8.TryDecode(WithPlainComments(body))
            ?? Japanese(body, ShiftJis)
            ?? Japanese(body, EucJp)
            ?? CodePage.Windows1252.Decode(body);
    }

    // Accented Latin letters can pass for kanji, but not for kana.
    private static string? Japanese(ReadOnlySpan<byte> body, int number)
    {
        string? text = CodePage.Find(number)?.TryDecode(body);
        return text?.Count(c => c is >= '\u3041' and <= '\u30FF') >= 2 ? text : null;
    }

    private static byte[] WithPlainComments(ReadOnlySpan<byte> body)
    {
        string[] lines = SourceLines.WithLineFeeds(SplitCards(CodePage.Latin1.Decode(body))).Split('\n');
        return CodePage.Latin1.Encode(string.Join("\n", lines.Select(WithPlainComment)));
    }

    private static string WithPlainComment(string line)
    {
        int start = SourceLines.IsComment(line) ? 0 : InlineCommentStart(line);
        return line[..start] + string.Concat(line[start..].Select(c => c > 0x7F ? '?' : c));
    }

    private static int InlineCommentStart(string line)
    {
        char open = '\0';
        for (int i = 0; i + 1 < line.Length; i++)
        {
            open = Quotes.After(open, line[i]);
            if (open == 0 && (line[i] == '|' && i > 0 && line[i - 1] == ' ' || line[i] == '*' && line[i + 1] == '>'))
                return i;
        }
        return line.Length;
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
        bool haveIndicators = lines.All(line => " *-/Dd".Contains(line[6]));
        return haveIndicators || lines.All(line => line.EndsWith("  ", StringComparison.Ordinal))
            ? string.Join("\n", lines)
            : text;
    }
}
