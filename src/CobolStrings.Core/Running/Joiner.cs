using CobolStrings.Engine;

namespace CobolStrings.Running;

/// <summary>Sends strings, as they come, into one receiver, as if one STRING statement had listed them all.</summary>
internal sealed class Joiner
{
    private readonly BoundStatement bound;
    private readonly Machine machine;

    public Joiner(CompiledStatement statement)
    {
        bound = statement.ForText;
        machine = new Workspace(bound.Plan, [], refilled: null).Machine;
        machine.Trace = statement.Request.Explains ? new Trace() : null;
    }

    public void Add(string text)
    {
        if (machine.Overflow)
            return;
        machine.Elastics[bound.Plan.Filled!.Slot].Set(bound.Plan.Map.Format.Charset.Encode(text));
        Step.RunAll(bound.Plan.Steps, machine);
        machine.IsContinuing = true;
    }

    public Outcome Finish()
    {
        if (!machine.IsContinuing)
            Add("");
        var outcome = new Outcome(bound, machine, origin: null);
        outcome.CheckCharacters();
        return outcome;
    }
}
