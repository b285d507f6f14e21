using CobolStrings.Data;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>The constants that the statements just above a statement put in its items. Those are not made up.</summary>
internal sealed class GivenValues(StatementModel model, Statement[] prelude)
{
    private static readonly FigurativeTerm Spaces = new(default, Figurative.Space, "SPACES");
    private static readonly FigurativeTerm Zero = new(default, Figurative.Zero, "ZERO");

    /// <summary>The characters that a literal or figurative constant puts in an item.</summary>
    public static string TextOf(Term constant, int size, CodePage page)
    {
        var charset = Charset.Characters(page);
        string text = charset.Decode(Constants.Encode(constant, charset, TextClass.Any));
        if (Constants.IsRepeating(constant) && text != "")
            text = string.Concat(Enumerable.Repeat(text, size / text.Length + 1));
        return text[..Math.Min(size, text.Length)].TrimEnd(' ');
    }

    /// <summary>Null unless it is certain.</summary>
    public Term? Of(CaseInput input)
    {
        if (input.Item is not { Type.IsElastic: false } item || input.Name.Subscripts.Length > 0)
            return null;
        foreach (Statement statement in Enumerable.Reverse(prelude))
        {
            NameTerm[] targets = (statement as MoveStatement)?.Targets ?? ((InitializeStatement)statement).Targets;
            if (Array.FindLast(targets, target => MayShare(model.ItemOf(target), item)) is { } target)
            {
                return target is { RefMod: null, Subscripts: [] }
                    ? ValueFrom(statement, model.ItemOf(target), item)
                    : null;
            }
        }
        return null;
    }

    // A name that the layout lacks is an item of its own.
    private static bool MayShare(Item? target, Item item)
    {
        Item? whole = target?.Tables.FirstOrDefault() ?? target;
        return whole is not null
            && whole.Offset < item.Offset + item.Extent
            && item.Offset < whole.Offset + whole.Extent;
    }

    private Term? ValueFrom(Statement statement, Item? target, Item item)
    {
        bool isNumber = item.Type.Category == Category.Numeric;
        bool isText = item.Type.IsPlainText && !item.HoldsMoreThanText && !item.Type.IsJustified;
        if (!isNumber && !isText || !item.IsWithin(target!))
            return null;
        if (statement is InitializeStatement initialize)
        {
            bool isPlain =
                initialize is { ToValue: null, Replacing: [] } && !item.IsGroup && !IsRedefinition(item, target!);
            return isPlain ? (isNumber ? Zero : Spaces) : null;
        }
        Term source = model.Expand(((MoveStatement)statement).Source)!;
        if (((MoveStatement)statement).IsCorresponding || item != target && !(isText && source is FigurativeTerm))
            return null;
        bool suits = isNumber
            ? source is NumberTerm or FigurativeTerm { Kind: Figurative.Zero }
            : source is LiteralTerm or FigurativeTerm;
        return suits ? source : null;
    }

    private static bool IsRedefinition(Item item, Item within) =>
        item != within && (item.Redefines is not null || IsRedefinition(item.Parent!, within));
}
