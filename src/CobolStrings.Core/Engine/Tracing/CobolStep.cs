namespace CobolStrings;

/// <summary>One match or transfer that a statement made.</summary>
public sealed class CobolStep
{
    internal CobolStep(int position, int length, string phrase, string matched, string action)
    {
        Position = position;
        Length = length;
        Phrase = phrase;
        Matched = matched;
        Action = action;
    }

    /// <summary>Where it starts, from 1: in the subject, or for STRING in the receiver.</summary>
    public int Position { get; }

    /// <summary>The positions that it covers.</summary>
    public int Length { get; }

    /// <summary>The phrase that took them.</summary>
    public string Phrase { get; }

    /// <summary>The characters matched or moved.</summary>
    public string Matched { get; }

    /// <summary>What was done with them.</summary>
    public string Action { get; }

    /// <summary>The step in one line.</summary>
    public override string ToString() => $"{Position}: {Visible.Quote(Matched, 30)} {Action}";
}
