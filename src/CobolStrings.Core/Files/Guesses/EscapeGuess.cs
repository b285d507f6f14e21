using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Tells whether lines have a NUL before each control byte, and holds every line to the guess that they do not.
/// </summary>
internal sealed class EscapeGuess(FileFormat plain, RecordTypes types) : Guess
{
    private readonly RecordLoader loader = new(plain, types);

    /// <summary>
    /// The format that the sample bears out. <paramref name="isInDoubt"/> is set if a later line could still show
    /// escapes.
    /// </summary>
    public FileFormat Judge(FileSample sample, out bool isInDoubt)
    {
        isInDoubt = false;
        FileFormat escaped = plain with { HasEscapes = true, EscapesAreGuessed = true };
        if (sample.Frames(escaped) is not { } escapedLines)
            return plain;

        // Without a NUL the two readings are the same.
        int balance =
            Array.IndexOf(sample.Bytes, (byte)0) < 0
                ? 0
                : Oddities(sample.Frames(plain) ?? []) - Oddities(escapedLines);
        bool hasEscapes = balance == 0 ? types.Map.Format.Has(Option.NulEscapes) : balance > 0;
        isInDoubt = balance == 0 && !hasEscapes;
        return hasEscapes ? escaped : plain;
    }

    public override bool AffectsLaterRecords => false;

    public override bool MayFailIn(RecordBlock block) => block.Data.AsSpan(0, block.Length).IndexOf((byte)0) >= 0;

    public override CobolException? FaultAt(RecordBlock block, int index)
    {
        Frame line = block.Frames[index];
        if (line.Bytes.Bytes.IndexOf((byte)0) < 0 || !LineEscaping.IsWellEscaped(line.Bytes.Bytes))
            return null;
        Frame unescaped = line with { Bytes = new Slice(LineEscaping.Unescape(line.Bytes.Bytes)) };
        if (!IsOdd(line) || IsOdd(unescaped))
            return null;
        return new CobolException(
            CobolError.AmbiguousFormat,
            "It seems to have a NUL before each control byte. Say whether the file does with -LineEscapes Nul or None."
        );
    }

    private int Oddities(Frame[] lines) => lines.Take(1000).Count(line => IsOdd(line));

    /// <summary>A line that does not fit, or has in its text a NUL with more than padding after it.</summary>
    private bool IsOdd(in Frame line)
    {
        if (FileSample.Load(line, loader) is not var (type, record) || FileSample.IsFaulty(type, record))
            return true;
        foreach (Field field in type.Texts)
        {
            if (field.IsVariable)
                continue;
            ReadOnlySpan<byte> text = field.Item.Type.Charset.TrimEnd(
                record.AsSpan(field.Offset - type.Root.Offset, field.Item.Size)
            );
            int nul = text.IndexOf((byte)0);
            if (nul >= 0 && text[nul..].IndexOfAnyExcept((byte)0) >= 0)
                return true;
        }
        return false;
    }
}
