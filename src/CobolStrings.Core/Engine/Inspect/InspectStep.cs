using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal enum Strategy
{
    Skipping,
    PlainCycle,
    PassPerOperand,
}

/// <summary>A bound INSPECT, with the dialect's answers.</summary>
internal sealed record Inspection(
    Operand Subject,
    Counter[] Counters,
    InspectPhrase[] Tallying,
    InspectPhrase[] Replacing
)
{
    public Strategy Strategy { get; init; }

    public bool RestartsForClauses { get; init; }

    public bool NarrowsBounds { get; init; }

    public bool SeesSubjectSign { get; init; }
    public bool RestoresInvalidSign { get; init; }

    public bool SeesOperandSign { get; init; }

    public bool IdentifiesLate { get; init; }
}

internal abstract class InspectStep(Inspection inspection) : Step
{
    public Inspection Inspection { get; } = inspection;

    /// <summary>The table of a CONVERTING by constants.</summary>
    public abstract object? Translation { get; }
}

/// <summary>
/// Any INSPECT: identifies the operands, finds each phrase's region, and hands the text to a strategy.
/// </summary>
internal sealed class InspectStep<T>(Inspection bound, bool isMain) : InspectStep(bound)
    where T : unmanaged, IEquatable<T>
{
    private readonly Inspection inspection = bound;
    private readonly Translation<T>? translation = ConstantTranslation(bound);

    public override object? Translation => translation;

    public override void Run(Machine machine)
    {
        Operand subject = inspection.Subject;
        Counter[] counters = inspection.Counters;
        InspectPhrase[] tallying = inspection.Tallying;
        InspectPhrase[] replacing = inspection.Replacing;
        Slice text = subject.Locate(machine);
        if (isMain && subject.Item is null)
            machine.KeepSubject(text);
        else if (isMain)
            machine.Subject = text;
        Span<Slice> places = machine.Places(
            counters.Length + InspectPhrase.Places * (tallying.Length + replacing.Length)
        );
        Span<Slice> tallyPlaces = places[counters.Length..];
        Span<Slice> replacePlaces = tallyPlaces[(InspectPhrase.Places * tallying.Length)..];
        for (int i = 0; i < counters.Length; i++)
            places[i] = counters[i].Locate(machine);
        Identify(tallying, tallyPlaces, machine);
        if (!inspection.IdentifiesLate)
            Identify(replacing, replacePlaces, machine);
        if (text.Length == 0)
        {
            TraceOf(machine)
                ?.Start("INSPECT " + subject.Label, "")
                .Notes.Add("The subject is empty, so the statement ends at once.");
            return;
        }

        HiddenSign sign = inspection.SeesSubjectSign
            ? default
            : HiddenSign.Hide(subject.Type, ref text, inspection.RestoresInvalidSign);
        if (tallying.Length > 0)
            Tally(text, places, tallyPlaces, machine);
        if (inspection.IdentifiesLate)
            Identify(replacing, replacePlaces, machine);
        if (replacing.Length > 0)
            Replace(text, replacePlaces, machine);
        if (!sign.Restore())
            machine.Lose(subject.Label);
    }

    private static Translation<T>? ConstantTranslation(Inspection inspection)
    {
        if (
            inspection.Strategy == Strategy.PlainCycle
            || inspection.Replacing is not [{ Kind: PhraseKind.Converting } phrase]
        )
        {
            return null;
        }
        return phrase is { Pattern: ConstantOperand from, Replacement: ConstantOperand to }
            ? Translation<T>.Of(from, to)
            : null;
    }

    private static void Identify(InspectPhrase[] phrases, Span<Slice> places, Machine machine)
    {
        for (int i = 0; i < phrases.Length; i++)
            phrases[i].Locate(machine, places[(InspectPhrase.Places * i)..]);
    }

    private Trace? TraceOf(Machine machine) => isMain ? machine.Trace : null;

    private void Tally(Slice text, Span<Slice> counters, Span<Slice> places, Machine machine)
    {
        InspectPhrase[] phrases = inspection.Tallying;
        Span<Comparand> operands = Prepare(phrases, places, text, machine);
        int first = 0;
        while (first < phrases.Length)
        {
            int end = EndOfScan(phrases, first);
            Scan(text, phrases, operands[first..end], places, machine);
            first = end;
        }
        for (int i = 0; i < phrases.Length; i++)
        {
            int clause = phrases[i].Clause;
            inspection.Counters[clause].Add(machine, counters[clause], operands[i].Count);
            machine.Tally += isMain ? operands[i].Count : 0;
        }
    }

    /// <summary>Where the phrases that share a scan with the one given end.</summary>
    private int EndOfScan(InspectPhrase[] phrases, int first)
    {
        if (!inspection.RestartsForClauses)
            return phrases.Length;
        int end = first + 1;
        while (end < phrases.Length && phrases[end].Clause == phrases[first].Clause)
            end++;
        return end;
    }

    private void Replace(Slice text, Span<Slice> places, Machine machine) =>
        Scan(text, inspection.Replacing, Prepare(inspection.Replacing, places, text, machine), places, machine);

    private void Scan(
        Slice subject,
        InspectPhrase[] phrases,
        Span<Comparand> operands,
        Span<Slice> places,
        Machine machine
    )
    {
        Span<T> text = subject.Units<T>();
        long costOfPosition = inspection.Strategy == Strategy.Skipping ? 2 : Cost.OfOneByte;
        foreach (ref Comparand operand in operands)
            machine.Spend(costOfPosition * Math.Max(0, operand.End - operand.Start));
        InspectTrace? trace = TraceOf(machine) is { } recorder
            ? new InspectTrace(recorder, inspection, phrases, subject, operands, places)
            : null;
        if (phrases[0].Kind == PhraseKind.Converting)
        {
            Converter.Run(
                text,
                operands[0],
                phrases[0],
                inspection.Strategy == Strategy.PlainCycle,
                translation,
                machine,
                trace
            );
        }
        else if (inspection.Strategy == Strategy.PassPerOperand)
        {
            OperandPasses.Run(text, operands, machine, trace);
        }
        else if (inspection.Strategy == Strategy.PlainCycle)
        {
            ComparisonCycle.Run(text, operands, trace);
        }
        else
        {
            SkippingCycle.Run(text, operands, machine);
        }
        trace?.Finish(subject);
    }

    private Span<Comparand> Prepare(InspectPhrase[] phrases, Span<Slice> places, Slice text, Machine machine)
    {
        Span<Comparand> operands = machine.Comparands(phrases.Length);
        for (int i = 0; i < phrases.Length; i++)
        {
            InspectPhrase phrase = phrases[i];
            Span<Slice> own = places[(InspectPhrase.Places * i)..];
            ref Comparand operand = ref operands[i];
            operand = new Comparand
            {
                Kind = phrase.Kind,
                Phrase = i,
                End = text.Units<T>().Length,
                Pattern = Value(phrase.Pattern, own[0], machine),
            };
            if (phrase.Replacement is not null)
            {
                Slice given = Value(phrase.Replacement, own[1], machine);
                operand.Replacement = Replacement(phrase, given, operand.Length<T>(), machine);
            }
            Span<Slice> delimiters = own[2..];
            for (int b = 0; b < phrase.Bounds.Length; b++)
            {
                delimiters[b] = Value(phrase.Bounds[b].Delimiter, delimiters[b], machine);
                Bound(ref operand, phrase.Bounds[b].Kind, delimiters[b].Units<T>(), text.Units<T>(), machine);
            }
        }
        return operands;
    }

    // An item is copied, so that its sign can be hidden and replacing cannot change it midway.
    private Slice Value(Operand? operand, Slice place, Machine machine)
    {
        if (operand?.Item is null)
            return place;
        machine.Spend(place.Length);
        Slice value = machine.Temporary.Append(place.Bytes);
        if (!inspection.SeesOperandSign)
            HiddenSign.Hide(operand.Type, ref value);
        return value;
    }

    private Slice Replacement(InspectPhrase phrase, Slice given, int sought, Machine machine)
    {
        int length = given.Units<T>().Length;
        if (length == sought)
            return given;
        if (!phrase.Replacement!.Type.IsRepeating)
        {
            return sought == 0
                ? default
                : throw InspectPhrase.SizeMismatch(phrase.Source, sought, length).InField(inspection.Subject.Label);
        }
        Slice stretched = machine.Temporary.Extend(sought * inspection.Subject.Type.Charset.Width);
        Mover.Fill(given.Bytes, stretched.Bytes);
        return stretched;
    }

    private void Bound(
        ref Comparand operand,
        BoundKind kind,
        ReadOnlySpan<T> delimiter,
        ReadOnlySpan<T> text,
        Machine machine
    )
    {
        if (delimiter.IsEmpty)
            return;
        int from = inspection.NarrowsBounds ? operand.Start : 0;
        ReadOnlySpan<T> searched = inspection.NarrowsBounds ? operand.Region(text) : text;
        int found =
            kind == BoundKind.BeforeTrailing
                ? searched.Length - Finder.TrailingRun(searched, delimiter)
                : Finder.First(searched, delimiter, machine);
        if (kind == BoundKind.After)
            operand.Start = found == Finder.None ? text.Length : from + found + delimiter.Length;
        else if (found != Finder.None)
            operand.End = from + found;
    }
}
