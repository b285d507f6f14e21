using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed record BoundOperand(BoundKind Kind, Operand Delimiter);

/// <summary>A bound phrase of INSPECT.</summary>
internal sealed class InspectPhrase(Phrase source, Operand? pattern, Operand? replacement, BoundOperand[] bounds)
{
    public Phrase Source { get; } = source;

    public PhraseKind Kind { get; } = source.Kind;

    public Operand? Pattern { get; } = pattern;

    public Operand? Replacement { get; } = replacement;

    public BoundOperand[] Bounds { get; } = bounds;

    /// <summary>The FOR clause that it belongs to, when tallying.</summary>
    public int Clause { get; init; }

    /// <summary>
    /// The error for a character named twice in CONVERTING, where the dialect refuses that at run time.
    /// </summary>
    public string? RepeatRefusal { get; init; }

    /// <summary>Places that locating its operands takes: the pattern, the replacement and two delimiters.</summary>
    public const int Places = 4;

    public IEnumerable<Operand> Operands =>
        new[] { Pattern, Replacement }.OfType<Operand>().Concat(Bounds.Select(bound => bound.Delimiter));

    public static CobolException SizeMismatch(Phrase phrase, int sought, int given) =>
        new(
            CobolError.SizeMismatch,
            $"{phrase.Replacement} is {Visible.Count(given, "character")} long, "
                + $"but {phrase.Pattern?.ToString() ?? "CHARACTERS"} stands for {sought}. "
                + "INSPECT never changes an item's length, so make the two the same size."
        );

    public void Locate(Machine machine, Span<Slice> places)
    {
        places[0] = Pattern?.Locate(machine) ?? default;
        places[1] = Replacement?.Locate(machine) ?? default;
        for (int i = 0; i < Bounds.Length; i++)
            places[2 + i] = Bounds[i].Delimiter.Locate(machine);
    }
}
