using CobolStrings.Data;

namespace CobolStrings.Binding;

/// <summary>Keeps one statement from depending on what was set aside in a program.</summary>
internal sealed class UnreadSourceCheck
{
    // For each family of redefinitions, the members that the statement has used something in.
    private readonly Dictionary<Item, HashSet<Item>> used = [];

    public IEnumerable<Item> UsedRoots => used.Values.SelectMany(members => members).Where(item => item.Parent is null);

    public void Check(Item item)
    {
        if (item.Fault is { } fault)
        {
            throw fault.Because(
                $"{Visible.Escape(item.Label)} cannot be used: it depends on a part of the program that could not be read."
            );
        }

        // An item beside a gap is sound in itself, but which bytes it shares with another definition is not known.
        for (Item? outer = item; outer is not null; outer = outer.Parent)
        {
            Item family = outer.Redefines ?? outer;
            if (!used.ContainsKey(family))
                used[family] = [];
            HashSet<Item> members = used[family];
            members.Add(outer);
            if (members.Count > 1 && members.FirstOrDefault(member => member.Gap is not null) is { } broken)
                broken.RequireWhole();
        }
    }
}
