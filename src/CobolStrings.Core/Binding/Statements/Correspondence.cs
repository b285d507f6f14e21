using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>The items of the same names in two groups, as CORRESPONDING pairs them.</summary>
internal static class Correspondence
{
    public static IEnumerable<(NameTerm From, NameTerm To)> Pairs(OperandBinder operands, Term source, NameTerm target)
    {
        bool IsGroup(NameTerm name) => name.RefMod is null && operands.Usable(name).IsGroup;
        if (source is not NameTerm from || !IsGroup(from) || !IsGroup(target))
            throw source.Place.Error(CobolError.InvalidOperand, "CORRESPONDING takes two groups.");
        return Pairs(from, operands.ItemOf(from), target, operands.ItemOf(target));
    }

    private static IEnumerable<(NameTerm, NameTerm)> Pairs(NameTerm from, Item sending, NameTerm to, Item receiving)
    {
        foreach (Item sent in sending.Children.Where(Corresponds))
        {
            Item? received = receiving.Children.Find(item =>
                Corresponds(item) && item.Name!.Equals(sent.Name, StringComparison.OrdinalIgnoreCase)
            );
            if (received is null)
                continue;
            (NameTerm From, NameTerm To) pair = (Within(from, sent), Within(to, received));
            foreach (
                (NameTerm, NameTerm) inner in sent.IsGroup && received.IsGroup
                    ? Pairs(pair.From, sent, pair.To, received)
                    : [pair]
            )
            {
                yield return inner;
            }
        }
    }

    private static bool Corresponds(Item item) => item.Name is not null && item.Occurs == 0 && item.Redefines is null;

    private static NameTerm Within(NameTerm group, Item child) =>
        group with
        {
            Name = child.Name!,
            Qualifiers = [group.Name, .. group.Qualifiers],
        };
}
