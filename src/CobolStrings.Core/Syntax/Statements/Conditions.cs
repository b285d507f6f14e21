namespace CobolStrings.Syntax;

/// <summary>The outcomes of a comparison that a relation accepts.</summary>
[Flags]
internal enum Relation
{
    Less = 1,
    Equal = 2,
    Greater = 4,
    NotEqual = Less | Greater,
}

internal static class Relations
{
    public static bool Accepts(this Relation relation, int order) =>
        (relation & (Relation)(1 << Math.Sign(order) + 1)) != 0;

    public static Relation Negated(this Relation relation) => relation ^ (Relation.NotEqual | Relation.Equal);
}

internal abstract record Condition
{
    /// <summary>A value or a THRU range, as WHEN and level 88 have them.</summary>
    public static Condition InRange(Term subject, Term first, Term? last) =>
        last is null
            ? new Comparison(subject, Relation.Equal, first)
            : new Junction(
                NeedsAll: true,
                [
                    new Comparison(subject, Relation.Less.Negated(), first),
                    new Comparison(subject, Relation.Greater.Negated(), last),
                ]
            );

    /// <summary>The conditions that remain when NOT, AND and OR are taken away.</summary>
    public IEnumerable<Condition> SimpleParts() =>
        this switch
        {
            Negation negation => negation.Inner.SimpleParts(),
            Junction junction => junction.Parts.SelectMany(part => part.SimpleParts()),
            _ => [this],
        };
}

internal sealed record Comparison(Term Left, Relation Relation, Term Right) : Condition;

/// <summary>NUMERIC, ALPHABETIC and their like, or a CLASS of the program's.</summary>
internal sealed record ClassCondition(Term Subject, Token Class) : Condition;

/// <summary>A level-88 name or, in A = 1 OR B, another object for the comparison before it.</summary>
internal sealed record LoneTerm(Term Term, Comparison? Earlier) : Condition;

internal sealed record Negation(Condition Inner) : Condition;

/// <summary>AND or OR. With no parts, AND is true and OR false.</summary>
internal sealed record Junction(bool NeedsAll, Condition[] Parts) : Condition
{
    public static Junction True { get; } = new(NeedsAll: true, []);

    public static Junction False { get; } = new(NeedsAll: false, []);
}
