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

    /// <summary>The lines are taken to have no escapes, but the user did not say so.</summary>
    public static bool IsOpen(FileFormat lines, CobolFileOptions options) =>
        options.LineEscapes == LineEscapes.Auto && !lines.HasEscapes && LineEscaping.Suits(lines.Page);

    /// <summary>The format that the sample bears out.</summary>
    public FileFormat Judge(FileSample sample)
    {
        bool isUsual = types.Map.Format.NewRules().Has(Option.NulEscapes);
        bool hasNul = Array.IndexOf(sample.Bytes, (byte)0) >= 0;
        if (!hasNul && !isUsual)
            return plain;
        FileFormat escaped = plain with { HasEscapes = true, EscapesAreGuessed = true };
        Frame[] escapedLines = sample.Frames(escaped, out CobolException? fault);
        if (fault is not null)
            return plain;
        int balance = hasNul ? Oddities(sample.Frames(plain)) - Oddities(escapedLines) : 0;
        return balance > 0 || balance == 0 && isUsual ? escaped : plain;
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
        if (Fit.Load(line, loader) is not var (type, record) || Fit.IsFaulty(type, record))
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
