using CobolStrings.Syntax;

namespace CobolStrings.Migration;

/// <summary>A wrong version of a statement, such as a rewrite in another language often is.</summary>
/// <param name="Name">What it gets wrong.</param>
/// <param name="Statements">What it does in place of the statement.</param>
internal sealed record Mistake(string Name, params Statement[] Statements);

/// <summary>Makes the usual wrong versions of a statement.</summary>
internal static class Mistakes
{
    private const int Most = 120;
    private static readonly FigurativeTerm Space = new(default, Figurative.Space, "SPACE");

    /// <summary>The script with each mistake in each of its outermost statements.</summary>
    public static IEnumerable<(string Name, Script Script)> In(Script script) =>
        script
            .Statements.SelectMany(
                (statement, index) =>
                    Of(statement)
                        .Select(mistake =>
                            (
                                mistake.Name,
                                new Script(
                                    [
                                        .. script.Statements.Take(index),
                                        .. mistake.Statements,
                                        .. script.Statements.Skip(index + 1),
                                    ],
                                    []
                                )
                            )
                        )
            )
            .Take(Most);

    private static IEnumerable<Mistake> Of(Statement statement) =>
        statement switch
        {
            InspectStatement inspect => Of(inspect),
            UnstringStatement unstring => Of(unstring),
            StringStatement join => Of(join),
            _ => [],
        };

    private static T[] With<T>(T[] all, int index, params T[] others) =>
        [.. all.Take(index), .. others, .. all.Skip(index + 1)];

    private static FunctionTerm Call(Function function, Term argument) =>
        new(argument.Place, function, $"{function}", [argument], null);

    private static Mistake Resetting(NameTerm? name, int value, Statement statement) =>
        new(
            $"ignoring the start of {name}",
            new MoveStatement(statement.Place, new NumberTerm(default, $"{value}"), [name!], IsCorresponding: false),
            statement
        );

    private static Mistake Clearing(NameTerm name, Statement statement) =>
        new(
            $"clearing {name}",
            new InitializeStatement(statement.Place, [name], null, []) { ToDefault = true },
            statement
        );

    private static IEnumerable<Mistake> Of(InspectStatement inspect)
    {
        for (int clause = 0; clause < inspect.Tallying.Length; clause++)
        {
            ForClause own = inspect.Tallying[clause];
            yield return Resetting(own.Counter, 0, inspect);
            foreach ((string name, Phrase[] phrases) in Of(own.Phrases, isReplacing: false))
            {
                yield return new Mistake(
                    name,
                    inspect with
                    {
                        Tallying = With(inspect.Tallying, clause, own with { Phrases = phrases }),
                    }
                );
            }
        }
        foreach ((string name, Phrase[] phrases) in Of(inspect.Replacing, isReplacing: true))
            yield return new Mistake(name, inspect with { Replacing = phrases });
        if (inspect is { Subject: { } subject, Replacing: [] })
        {
            yield return new Mistake(
                $"trimming {subject}",
                inspect with
                {
                    Subject = Call(Function.TrimTrailing, subject),
                }
            );
        }
        if (inspect.Tallying.Sum(clause => clause.Phrases.Length) > 1 || inspect.Replacing.Length > 1)
            yield return new Mistake("one phrase after another", [.. OneByOne(inspect)]);
    }

    private static IEnumerable<Statement> OneByOne(InspectStatement inspect)
    {
        foreach (ForClause clause in inspect.Tallying)
        {
            foreach (Phrase phrase in clause.Phrases)
            {
                yield return inspect with
                {
                    Tallying = [clause with { Phrases = [phrase] }],
                    Replacing = [],
                };
            }
        }
        foreach (Phrase phrase in inspect.Replacing)
        {
            yield return inspect with
            {
                Tallying = [],
                Replacing = [phrase],
            };
        }
    }

    private static IEnumerable<(string Name, Phrase[] Phrases)> Of(Phrase[] phrases, bool isReplacing)
    {
        for (int i = 0; i < phrases.Length; i++)
        {
            Phrase phrase = phrases[i];
            PhraseKind[] others = phrase.Kind switch
            {
                PhraseKind.All => [PhraseKind.First, PhraseKind.Leading],
                PhraseKind.Leading => [PhraseKind.First, PhraseKind.All],
                PhraseKind.First or PhraseKind.Trailing => [PhraseKind.All],
                _ => [],
            };
            foreach (PhraseKind kind in others.Where(kind => isReplacing || kind != PhraseKind.First))
            {
                yield return (
                    $"{kind.ToString().ToUpperInvariant()} for {phrase}",
                    With(phrases, i, phrase with { Kind = kind })
                );
            }
            for (int bound = 0; bound < phrase.Bounds.Length; bound++)
            {
                yield return (
                    $"leaving out {phrase.Bounds[bound]}",
                    With(phrases, i, phrase with { Bounds = With(phrase.Bounds, bound) })
                );
            }
            if (phrases.Length > 1)
                yield return ($"leaving out {phrase}", With(phrases, i));
        }
    }

    private static IEnumerable<Mistake> Of(UnstringStatement unstring)
    {
        Delimiter[] delimiters = unstring.Delimiters;
        for (int i = 0; i < delimiters.Length; i++)
        {
            Delimiter other = delimiters[i] with { IsAll = !delimiters[i].IsAll };
            yield return new Mistake(
                $"{other} for {delimiters[i]}",
                unstring with
                {
                    Delimiters = With(delimiters, i, other),
                }
            );
            if (delimiters.Length > 1)
            {
                yield return new Mistake(
                    $"leaving out {delimiters[i]}",
                    unstring with
                    {
                        Delimiters = With(delimiters, i),
                    }
                );
            }
        }
        foreach (Receiver receiver in unstring.Receivers)
            yield return Clearing(receiver.Target, unstring);
        if (unstring.Subject is { } subject)
        {
            yield return new Mistake(
                $"trimming {subject}",
                unstring with
                {
                    Subject = Call(Function.TrimTrailing, subject),
                }
            );
            yield return new Mistake(
                $"trimming the start of {subject}",
                unstring with
                {
                    Subject = Call(Function.TrimLeading, subject),
                }
            );
        }
        if (unstring.Pointer is not null)
            yield return Resetting(unstring.Pointer, 1, unstring);
        if (unstring.Tallying is not null)
            yield return Resetting(unstring.Tallying, 0, unstring);
    }

    private static IEnumerable<Mistake> Of(StringStatement join)
    {
        for (int i = 0; i < join.Senders.Length; i++)
        {
            Sender sender = join.Senders[i];
            StringStatement Sending(Sender other) => join with { Senders = With(join.Senders, i, other) };
            if (sender.Value is LiteralTerm or FigurativeTerm or NumberTerm)
                continue;
            yield return new Mistake(
                $"trimming {sender.Value}",
                Sending(new Sender(sender.Value, SenderEnd.TrailingRun, Space))
            );
            yield return new Mistake(
                $"trimming both ends of {sender.Value}",
                Sending(new Sender(Call(Function.Trim, sender.Value), SenderEnd.Size))
            );
            if (sender.Delimiter is not null)
            {
                yield return new Mistake(
                    $"sending all of {sender.Value}",
                    Sending(new Sender(sender.Value, SenderEnd.Size))
                );
            }

            // This cannot be bound unless the sender is a number.
            yield return new Mistake(
                $"losing the sign of {sender.Value}",
                Sending(sender with { Value = Call(Function.Abs, sender.Value) })
            );
        }
        yield return Clearing(join.Target, join);
        if (join.Pointer is not null)
            yield return Resetting(join.Pointer, 1, join);
    }
}
