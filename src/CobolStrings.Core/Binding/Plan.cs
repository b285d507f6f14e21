using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>A statement bound to storage and a dialect. Once the planner returns it, nothing in it changes.</summary>
internal sealed class Plan(DataMap map)
{
    public DataMap Map { get; } = map;

    public Step[] Steps { get; set; } = [];

    public Verb Verb { get; set; } = Verb.Other;

    /// <summary>The item that piped text or bytes fill.</summary>
    public Item? Filled { get; set; }

    /// <summary>The main statement's subject, or for STRING its receiver.</summary>
    public Operand? Subject { get; set; }

    /// <summary>The main UNSTRING's receivers. With none, it has as many parts as the data.</summary>
    public Operand[] Receivers { get; set; } = [];

    /// <summary>The main INSPECT's counters.</summary>
    public List<Operand> Counters { get; } = [];

    public List<Operand> Changed { get; } = [];

    /// <summary>The counters of all statements, in the order of a machine's totals.</summary>
    public List<string> Totals { get; } = [];

    public List<(Operand Target, object? Value)> Starts { get; } = [];

    public List<Operand> Variables { get; } = [];

    public List<Operand> Properties { get; } = [];

    /// <summary>Working items of the plain forms, which results do not show.</summary>
    public HashSet<Item> Hidden { get; } = [];

    /// <summary>Implied receivers that no statement reads.</summary>
    public List<NameTerm> Unread { get; } = [];

    /// <summary>The names that no layout has, though one was given, and that were taken to be new items.</summary>
    public List<string> NewNames { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>With made-up values, what the dialect does not allow.</summary>
    public Dictionary<Option, CobolException> Refusals { get; } = [];

    public bool HasMadeUpValues { get; init; }

    public bool UsesCodePage { get; set; }

    public Evidence Evidence { get; set; }

    /// <summary>The dialect's options on which the statements depend.</summary>
    public IReadOnlyCollection<Option> Options { get; set; } = [];

    public bool Displays { get; set; }
    public bool IsPlain { get; init; }

    /// <summary>How often a statement is interpreted before it is compiled; null if it never is.</summary>
    public int? CompilesAfter { get; init; }

    public bool IsOpenEnded => Verb == Verb.Unstring && Receivers.Length == 0;

    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
            Warnings.Add(warning);
    }
}
