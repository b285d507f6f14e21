using System.Text;
using CobolStrings.Binding;
using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Migration;

/// <summary>
/// Mechanical fixes. One is offered only if the new side, with it, does on every input what the old side did.
/// </summary>
internal sealed class Suggester(StatementModel model, DifferenceSearch search, Platform from, Platform to, Plan plan)
{
    private const int MostPhrases = 8;

    private readonly SourceText? source = model
        .Request.Script.All.Select(statement => statement.Place.Source)
        .FirstOrDefault(one => one is not null);
    private readonly Dictionary<string, bool> verdicts = [];

    public string? For(Finding finding)
    {
        // The text of a pasted program has its data in it, and that of a directive is not kept.
        if (
            source is null
            || source.Code.Contains(SourceText.DirectiveMark)
            || PastedProgram.Divide(source) is not null
        )
        {
            return null;
        }
        Edit[] literals = from.Page == to.Page ? [] : [.. HexadecimalLiterals()];
        Edit[] delimited =
            finding.Rule == nameof(Option.MissingDelimited) || Refuses(Option.MissingDelimited)
                ? [.. MissingDelimited()]
                : [];
        IEnumerable<Edit[]> own = finding.Rule switch
        {
            RuleNames.CodePage when literals.Length > 0 =>
            [
                [],
            ],
            nameof(Option.MissingDelimited) =>
            [
                [],
            ],
            RuleNames.NeverMatches => DeadDelimiters(),
            nameof(Option.PassPerOperand) => OtherOrders(literals),
            _ => [],
        };
        return own.Select(edits => Apply([.. edits, .. literals, .. delimited], 0, source.Code.Length).Trim())
            .FirstOrDefault(DoesTheSame);
    }

    private bool Refuses(Option option) => DialectTable.Of(option)[to.Dialect] == Choice.No;

    // An edit within an earlier, wider one is left out.
    private string Apply(IEnumerable<Edit> edits, int start, int end)
    {
        var text = new StringBuilder();
        int at = start;
        foreach (
            Edit edit in edits
                .Where(edit => edit.End <= end)
                .OrderBy(edit => edit.Start)
                .ThenByDescending(edit => edit.End)
        )
        {
            if (edit.Start < at)
                continue;
            text.Append(source!.Code, at, edit.Start - at).Append(edit.Text);
            at = edit.End;
        }
        return text.Append(source!.Code, at, end - at).ToString();
    }

    private IEnumerable<Edit> HexadecimalLiterals()
    {
        foreach (
            Token token in Lexer.Statements(source!).Where(token => token is { Kind: TokenKind.Literal, Prefix: "X" })
        )
        {
            string text = model.LiteralOf(
                LiteralParser.TryParse(new TokenReader([token, token with { Kind = TokenKind.End }]))
            )!;
            if (Respelt(text) is { } literal && literal != $"X\"{token.Text.ToUpperInvariant()}\"")
                yield return new Edit(token.Place.Start, token.Place.End, literal);
        }
    }

    // Plain characters are written as such, since they then need no change in the next move.
    private string? Respelt(string text)
    {
        if (text.All(c => c is >= ' ' and <= '~'))
            return $"\"{text.Replace("\"", "\"\"")}\"";
        int[] bytes = [.. HighValues.Between(from.Page, to.Page).Swap(text).Select(to.Page.SingleBytes.ToByte)];
        return bytes.Contains(-1) ? null : $"X\"{string.Concat(bytes.Select(value => $"{value:X2}"))}\"";
    }

    private IEnumerable<Edit> MissingDelimited() =>
        model
            .Statements.OfType<StringStatement>()
            .Select(statement => statement.Senders[^1])
            .Where(last => last.End == SenderEnd.Unstated)
            .Select(last => new Edit(last.Value.Place.End, last.Value.Place.End, " DELIMITED BY SIZE"));

    // Putting such a delimiter first may be what was meant, but it changes what the statement does.
    private IEnumerable<Edit[]> DeadDelimiters()
    {
        IEnumerable<Edit> Dead(UnstringStatement statement)
        {
            Delimiter[] all = statement.Delimiters;
            for (int i = 1; i < all.Length; i++)
            {
                string? text = model.LiteralOf(all[i].Value);
                if (
                    all.Take(i)
                        .Any(earlier =>
                            model.LiteralOf(earlier.Value) is { } start
                            && text?.StartsWith(start, StringComparison.Ordinal) == true
                        )
                )
                {
                    yield return new Edit(all[i - 1].Value.Place.End, all[i].Value.Place.End, "");
                }
            }
        }
        return model.Statements.OfType<UnstringStatement>().SelectMany(Dead).ToArray() is [_, ..] edits ? [edits] : [];
    }

    private IEnumerable<Edit[]> OtherOrders(Edit[] literals)
    {
        if (model.Statements is not [InspectStatement { Replacing: { Length: > 1 and <= MostPhrases } phrases }])
            yield break;
        string TextOf(Phrase phrase) =>
            phrase.Pattern is null
                ? Apply(literals, phrase.Place.Start, phrase.Place.End)
                : $"{phrase.Kind.ToString().ToUpperInvariant()} {Apply(literals, phrase.Pattern.Place.Start, phrase.Place.End)}";
        Phrase[] longestFirst = [.. phrases.OrderByDescending(phrase => model.LiteralOf(phrase.Pattern)?.Length ?? 0)];
        foreach (Phrase[] order in new[] { longestFirst, [.. Enumerable.Reverse(phrases)] })
        {
            yield return
            [
                new Edit(phrases[0].Place.Start, phrases[^1].Place.End, string.Join(" ", order.Select(TextOf))),
            ];
        }
    }

    private bool DoesTheSame(string text)
    {
        if (!verdicts.TryGetValue(text, out bool isSame))
            verdicts[text] = isSame = FindsNoDifference(text);
        return isSame;
    }

    private bool FindsNoDifference(string text)
    {
        try
        {
            Script script = ScriptParser.Parse(text, model.Request.Verb, SourceFormat.Free);
            var fixedUp = new PlatformRunner(
                model.Request with
                {
                    Script = script,
                    Dialect = to.Dialect,
                    Page = to.Page,
                },
                from.Page
            );
            Plan own = fixedUp.Plan(model);
            if (
                own.Refusals.Count > 0
                || own.Options.Any(option => DialectTable.Of(option).IsRefusedByCompiler(to.Dialect))
            )
            {
                return false;
            }
            return search
                .Inputs(plan)
                .All(values =>
                    search.Old.Run(values) is var old && (old.IsUndefined || old.IsSameAs(fixedUp.Run(values)))
                );
        }
        catch (CobolException)
        {
            return false;
        }
    }

    private sealed record Edit(int Start, int End, string Text);
}
