using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>What the lengths of lines tell of whether their writer counted bytes or characters.</summary>
internal sealed class WidthEvidence(CodePage page, int recordLength, RecordTypes types)
{
    // An accent in the last field shifts nothing.
    private readonly int lastField = types.All.Max(type =>
        type.Fields.Length == 0 ? 0 : type.Fields.Max(field => field.Offset) - type.Root.Offset
    );
    private long lines;
    private long fullInBytes;
    private long accentedFullInBytes;
    private long fullInCharacters;
    private long onlyCharactersFit;
    private long paddedInBytes;
    private long firstDoubt = -1;

    public long Multibyte { get; private set; }

    /// <summary>Those of them that may as well be single bytes.</summary>
    public long MultibyteByChance { get; private set; }

    public long Undecodable { get; private set; }

    public void Add(in Frame frame)
    {
        ReadOnlySpan<byte> line = frame.Bytes.Bytes;
        lines++;
        fullInBytes += line.Length == recordLength ? 1 : 0;
        int accent = line.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        if (accent < 0)
            return;
        if (page.TryDecode(line) is not { } text)
        {
            Undecodable++;
            return;
        }
        Multibyte++;
        MultibyteByChance += TextEvidence.OfText(line) == TextKind.Either ? 1 : 0;
        accentedFullInBytes += line.Length == recordLength ? 1 : 0;
        fullInCharacters += text.Length == recordLength ? 1 : 0;
        onlyCharactersFit += line.Length > recordLength && text.TrimEnd(' ').Length <= recordLength ? 1 : 0;
        paddedInBytes += line.Length == recordLength && line[^1] == ' ' ? 1 : 0;
        if (accent < lastField && firstDoubt < 0)
            firstDoubt = frame.Offset;
    }

    /// <summary>Null if the lengths leave it open, and some field depends on it.</summary>
    public bool? CountsCharacters()
    {
        // Where every line is full, one that is full in bytes was counted in bytes.
        bool showsBytes = paddedInBytes > 0 || accentedFullInBytes > 0 && fullInBytes + fullInCharacters == lines;
        if (onlyCharactersFit > 0 != showsBytes)
            return onlyCharactersFit > 0;
        return firstDoubt < 0 ? true : null;
    }

    public CobolException Doubt() =>
        new(
            CobolError.AmbiguousFormat,
            $"The line at offset {firstDoubt} has {page.Name} characters of several bytes, "
                + "and the lines' lengths do not show whether widths count bytes or characters. "
                + "The later fields depend on it. Say which with -WidthUnit Bytes or -WidthUnit Characters."
        );
}
