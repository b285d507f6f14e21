using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>
/// Builds the statements that the cmdlets' plain parameters stand for. Values go in as data; no text is put together or
/// parsed.
/// </summary>
internal static class PlainForms
{
    private static readonly NameTerm Tally = Own("Tally");
    private static readonly NameTerm Pointer = Own("Pointer");
    private static readonly NameTerm Joined = Own("Joined");
    private static readonly NameTerm Separator = Own("Separator");

    /// <summary>A phrase's kind and operands. CHARACTERS has none.</summary>
    internal sealed record Operands(PhraseKind Kind, string[] Values);

    public static Request Inspect(Operands? tallied, Operands? replaced, string[]? by, string? before, string? after)
    {
        Bound[] bounds = [.. BoundOf(BoundKind.After, after), .. BoundOf(BoundKind.Before, before)];
        ForClause[] tallying = tallied is null ? [] : [new ForClause(Tally, Phrases(tallied, null, bounds))];
        var statement = new InspectStatement(
            default,
            null,
            tallying,
            replaced is null ? [] : Phrases(replaced, by, bounds)
        );
        return new Request(new Script([statement], []), Verb.Inspect)
        {
            Declarations = tallied is null ? [] : [new Declaration(Tally, Start: 0)],
        };
    }

    public static Request Unstring(string[] delimiters, bool isAll, int? pointer, string[] into)
    {
        if (delimiters.Length + into.Length == 0)
            throw Invalid("Say how to cut the text: give -DelimitedBy, -Into with pictures, or a -Statement.");
        Declaration[] receivers = Array.ConvertAll(into, Receiver);
        if (
            receivers
                .GroupBy(receiver => receiver.Name.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw Invalid(
                $"-Into names {Visible.Quote(twice.Key)} twice, so one part would be lost. "
                    + "Give each receiver its own name."
            );
        }
        var statement = new UnstringStatement(
            default,
            null,
            Array.ConvertAll(delimiters, delimiter => new Delimiter(LiteralTerm.Plain(delimiter), isAll)),
            Array.ConvertAll(receivers, receiver => new Receiver(receiver.Name)),
            pointer is null ? null : Pointer,
            null,
            Branches.None
        );
        return new Request(new Script([statement], []), Verb.Unstring)
        {
            Declarations =
            [
                .. Array.FindAll(receivers, receiver => receiver.Picture is not null),
                .. PointerFrom(pointer),
            ],
        };
    }

    /// <summary>
    /// With no properties, the statement sends one piped string, and is run again for each on the same storage.
    /// </summary>
    public static Request Join(
        string[]? properties,
        string? delimiter,
        string? separator,
        int? length,
        string? into,
        int? pointer,
        string? name = null
    )
    {
        if (into?.Length > length)
            throw Invalid($"-Into has {into.Length} characters, which is more than -Length {length}.");
        length ??= into is { Length: > 0 } ? into.Length : null;
        Sender Delimited(string sender) =>
            new(
                new NameTerm(sender) { IsPlain = true },
                delimiter is null ? SenderEnd.Size : SenderEnd.Delimiter,
                delimiter is null ? null : LiteralTerm.Plain(delimiter)
            );
        Sender[] between = [];
        if (separator is not null)
        {
            Term value = properties is null ? Separator : LiteralTerm.Plain(separator);
            between = [new Sender(value, SenderEnd.Size)];
        }
        Sender[] senders = properties is null
            ? [.. between, Delimited("Text")]
            : [.. properties.SelectMany(property => between.Append(Delimited(property))).Skip(between.Length)];
        pointer ??= properties is null ? 1 : null;
        List<Statement> statements =
        [
            new StringStatement(default, senders, Joined, pointer is null ? null : Pointer, Branches.None),
        ];

        // The separator is empty for the first string, and set for those after it.
        if (properties is null && separator is not null)
        {
            statements.Add(
                new MoveStatement(default, LiteralTerm.Plain(separator), [Separator], IsCorresponding: false)
            );
        }

        // Moved afterwards, so that a field of that name may be a sender too, and keeps none of its old text.
        if (name is not null)
        {
            statements.Add(
                new MoveStatement(default, Joined, [new NameTerm(name) { IsPlain = true }], IsCorresponding: false)
            );
        }
        return new Request(new Script([.. statements], []), Verb.String)
        {
            Declarations =
            [
                new Declaration(Joined, length is null ? null : $"X({length})", into, IsHidden: name is not null),
                new Declaration(Separator, IsHidden: true),
                .. PointerFrom(pointer),
            ],
        };
    }

    /// <summary>The parts of a text such as 'Age 9(3)', or of a name alone; null for any other text.</summary>
    public static (string Name, string? Picture)? NameAndPicture(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var name] => (name, null),
            [var name, var picture] => (name, picture),
            [var name, var word, var picture] when word.ToUpperInvariant() is "PIC" or "PICTURE" => (name, picture),
            _ => null,
        };

    public static CobolException Invalid(string message) => new(CobolError.InvalidArgument, message);

    private static NameTerm Own(string name) => new(name) { IsOwn = true };

    private static Declaration[] PointerFrom(int? start) =>
        start is null ? [] : [new Declaration(Pointer, Start: start, IsHidden: true)];

    private static Bound[] BoundOf(BoundKind kind, string? delimiter) =>
        delimiter is null ? [] : [new Bound(default, kind, LiteralTerm.Plain(delimiter))];

    private static Phrase[] Phrases(Operands operands, string[]? by, Bound[] bounds)
    {
        var phrases = new Phrase[operands.Kind == PhraseKind.Characters ? 1 : operands.Values.Length];
        if (by is not null && by.Length != 1 && by.Length != phrases.Length)
        {
            throw Invalid(
                $"-By has {by.Length} values for {Visible.Count(phrases.Length, "operand")}. "
                    + "Give one for each, or one for all."
            );
        }
        for (int i = 0; i < phrases.Length; i++)
        {
            Term? pattern = operands.Kind == PhraseKind.Characters ? null : LiteralTerm.Plain(operands.Values[i]);
            string? value = by?[by.Length == 1 ? 0 : i];
            Term? replacement = value is null ? null : LiteralTerm.Plain(value);
            phrases[i] = new Phrase(default, operands.Kind, pattern, replacement, bounds);
        }
        return phrases;
    }

    private static Declaration Receiver(string text) =>
        NameAndPicture(text) is var (name, picture)
            ? new Declaration(new NameTerm(name) { IsPlain = true }, picture)
            : throw Invalid(
                $"Each -Into is a name, or a name and a picture, such as 'Age 9(3)'. {Visible.Quote(text)} is neither."
            );
}
