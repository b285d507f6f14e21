namespace CobolStrings.Engine;

/// <summary>Records the transfers of UNSTRING.</summary>
internal sealed class UnstringTrace(Trace trace, Operand subject, Slice source, UnstringDelimiter[] delimiters)
{
    private readonly TraceSection section = trace.Start(
        "UNSTRING " + subject.Label,
        Trace.Positions(subject.Type.Charset, source)
    );
    private readonly bool[] used = new bool[delimiters.Length];

    public void Transfer(int index, Operand? target, int start, int end, int next, int delimiter, Machine machine)
    {
        string name = target?.Label ?? $"Part{index + 1}";
        string limit = end == section.Text.Length ? "the end of the text" : "its size";
        string ending = $"ended by {(delimiter >= 0 ? delimiters[delimiter].Source : limit)}";
        string cut = machine.Truncated.Contains(name) ? ", which cut it short" : "";
        TraceEntry entry = section.Add("INTO " + name);
        section.Record(
            entry,
            start,
            section.Text[start..end],
            $"moved to {name}{cut}; {ending}; pointer {start + 1} -> {next + 1}"
        );
        entry.Delimiter = (end, next);
        if (delimiter >= 0)
            used[delimiter] = true;
    }

    public void Finish(long pointer, bool isOutside, IEnumerable<UnstringReceiver> unfilled)
    {
        int length = section.Text.Length;
        for (int i = 0; i < used.Length && !isOutside && length > 0; i++)
        {
            if (!used[i])
            {
                section.Notes.Add(
                    $"The delimiter {delimiters[i].Source} never matched: it is missing from the part examined, "
                        + "or another delimiter came first."
                );
            }
        }
        if (unfilled.Any())
            section.Notes.Add($"Left untouched: {Visible.List(unfilled.Select(receiver => receiver.Target.Label))}.");
        section.Notes.Add(Ending(pointer, isOutside));
    }

    private string Ending(long pointer, bool isOutside)
    {
        int length = section.Text.Length;
        if (length == 0 && !isOutside)
            return "The subject is empty, so the statement ends at once.";
        if (isOutside)
            return $"Overflow: the pointer is {pointer}, outside positions 1 to {length}, so nothing was moved.";
        if (pointer > length)
            return $"No overflow. The pointer ends at {pointer}.";
        string rest = Visible.Count(length - pointer + 1, "character");
        return $"Overflow: all receivers are filled, and {rest} from position {pointer} on were not examined.";
    }
}

/// <summary>Records the transfers of STRING.</summary>
internal sealed class StringTrace(Trace trace, Operand target, bool isContinuing)
{
    private readonly TraceSection section =
        isContinuing && trace.Sections.Count > 0 ? trace.Sections[^1] : trace.Start("STRING INTO " + target.Label, "");
    private string? overflow;

    public void Transfer(StringSender sender, Slice receiver, int start, int count, int wanted, bool isOverflow)
    {
        int width = target.Type.Charset.Width;
        string moved = Trace.Positions(target.Type.Charset, receiver.Part(start * width, count * width));
        section.Record(
            section.Add($"{sender.Source}"),
            start,
            moved,
            $"moved to {target.Label}; pointer {start + 1} -> {start + count + 1}"
        );
        if (isOverflow)
        {
            overflow =
                $"Overflow: {target.Label} is full at {Visible.Count(start + count, "position")}, "
                + $"with {Visible.Count(wanted - count, "character")} of {sender.Source.Value} still to send.";
        }
    }

    public void Finish(Slice receiver, long pointer, bool isOutside)
    {
        section.Text = Trace.Positions(target.Type.Charset, receiver);
        section.Notes.Clear();
        section.Notes.Add(
            isOutside
                ? $"Overflow: the pointer is {pointer}, outside {target.Label}, so nothing was moved."
                : overflow ?? $"No overflow. The pointer ends at {pointer}."
        );
    }
}
