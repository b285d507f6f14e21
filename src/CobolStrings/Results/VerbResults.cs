using CobolStrings.Running;

namespace CobolStrings;

/// <summary>The result of INSPECT.</summary>
public sealed class InspectResult : StatementResult
{
    internal InspectResult(in Outcome outcome)
        : base(outcome) { }

    /// <summary>The subject afterwards.</summary>
    public string Value => Outcome.Text;

    /// <summary>The matches counted in this run, all counters together.</summary>
    public long Tally => Outcome.Tally;

    /// <summary>Each counter by name.</summary>
    public PSObject Tallies => new(Outcome.Tallies);
}

/// <summary>The result of UNSTRING.</summary>
public sealed class UnstringResult : StatementResult
{
    internal UnstringResult(in Outcome outcome)
        : base(outcome) { }

    /// <summary>The receivers' values, in order.</summary>
    public object?[] Value => Outcome.ReceiverValues();

    /// <summary>The TALLYING IN item, or else the receivers filled.</summary>
    public long Tally => Outcome.Tally;

    /// <summary>The position after the last character examined.</summary>
    public long Pointer => Outcome.Pointer;

    public bool Overflow => Outcome.Overflow;

    /// <summary>The receivers that were filled.</summary>
    public CobolPart[] Parts => Outcome.Parts();

    /// <summary>The receivers and their values.</summary>
    public override string ToString() => Outcome.Fields.ToString();
}

/// <summary>The result of STRING.</summary>
public sealed class StringResult : StatementResult
{
    internal StringResult(in Outcome outcome)
        : base(outcome) { }

    /// <summary>The receiver afterwards.</summary>
    public string Value => Outcome.Text;

    /// <summary>The position after the last character moved.</summary>
    public long Pointer => Outcome.Pointer;

    public bool Overflow => Outcome.Overflow;
}
