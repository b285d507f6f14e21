#if NET
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// Makes the code of an INSPECT under the standard's comparison cycle. TRAILING among rivals, and operands of varying
/// size, are left to the interpreter.
/// </summary>
internal sealed class InspectEmitter(Emitter code, InspectStep step)
{
    private const int MostPhrases = 24;

    private readonly Inspection inspection = step.Inspection;
    private readonly PlaceEmitter places = new(code);
    private readonly int width = step.Inspection.Subject.Type.Charset.Width;

    public bool TryEmit()
    {
        if (
            !CanScan(inspection.Tallying)
            || !CanScan(inspection.Replacing)
            || IsSigned(inspection.Subject)
            || inspection.IdentifiesLate
        )
        {
            return false;
        }
        if (inspection.RestartsForClauses && inspection.Counters.Length > 1)
            return false;

        // The run at the start of a reversed text is that at the end of the text.
        bool isMirrored =
            inspection is
            {
                Subject: FunctionOperand { Function: Function.Reverse },
                Tallying: [{ Kind: PhraseKind.Leading, Pattern.Length: 1, Bounds: [] }]
            };
        Stretch text = places.Locate(isMirrored ? ((FunctionOperand)inspection.Subject).Argument : inspection.Subject);
        CounterEmitter[] counters = Array.ConvertAll(inspection.Counters, counter => new CounterEmitter(code, counter));
        Operands[] tallying = Array.ConvertAll(inspection.Tallying, Identify);
        Operands[] replacing = Array.ConvertAll(inspection.Replacing, Identify);
        if (isMirrored)
            tallying[0] = tallying[0] with { Kind = PhraseKind.Trailing };

        Value[] counts = Scan(text, tallying);
        for (int i = 0; i < counts.Length; i++)
            counters[inspection.Tallying[i].Clause].Add(counts[i]);
        Scan(text, replacing);
        return true;
    }

    private static bool IsSigned(Operand operand) => operand.Type.Codec is ZonedCodec { IsSigned: true };

    private bool CanScan(InspectPhrase[] phrases)
    {
        bool shareCycle =
            inspection.Strategy == Strategy.Skipping && phrases.All(phrase => phrase.Kind != PhraseKind.Trailing);
        return (phrases.Length <= 1 || shareCycle && phrases.Length <= MostPhrases) && phrases.All(CanEmit);
    }

    private bool CanEmit(InspectPhrase phrase)
    {
        bool IsSteady(Operand operand) =>
            PlaceEmitter.IsPattern(operand)
            && !IsSigned(operand)
            && !PlaceEmitter.MayChange(inspection.Subject, operand)
            && !inspection.Counters.Any(counter => PlaceEmitter.MayChange(counter.Operand, operand));
        if (phrase.Kind == PhraseKind.Converting)
        {
            bool IsApart(Operand operand) => !IsSigned(operand) && !PlaceEmitter.MayChange(inspection.Subject, operand);
            bool hasSteadyItems =
                phrase
                    is {
                        RepeatRefusal: null,
                        Pattern: { Length: > 0 } from,
                        Replacement: { Type.IsRepeating: false } to
                    }
                && from.Length == to.Length
                && IsApart(from)
                && IsApart(to);
            return (step.Translation is not null || hasSteadyItems)
                && phrase.Bounds.All(bound => IsSteady(bound.Delimiter));
        }
        bool hasSize =
            phrase.Replacement is null or ConstantOperand { Type.IsRepeating: true }
            || phrase.Replacement.Length == (phrase.Pattern?.Length ?? width);
        return hasSize && phrase.Operands.All(IsSteady);
    }

    private Operands Identify(InspectPhrase phrase)
    {
        bool hasTable = phrase.Kind == PhraseKind.Converting && step.Translation is not null;
        Stretch pattern =
            phrase.Pattern is null || hasTable ? new Stretch(code.Storage, 0, width) : places.Locate(phrase.Pattern);
        Stretch? replacement = null;
        if (phrase.Replacement is ConstantOperand constant && !hasTable)
        {
            byte[] stretched = new byte[phrase.Pattern?.Length ?? width];
            Mover.Fill(constant.Bytes, stretched);
            replacement = code.Constant(stretched);
        }
        else if (phrase.Replacement is not null && !hasTable)
        {
            replacement = places.Locate(phrase.Replacement);
        }
        return new Operands(
            phrase.Kind,
            pattern,
            replacement,
            [.. phrase.Bounds.Select(bound => (bound.Kind, places.Locate(bound.Delimiter)))]
        );
    }

    /// <summary>Gives each phrase's count.</summary>
    private Value[] Scan(Stretch text, Operands[] phrases)
    {
        Region[] regions = Array.ConvertAll(phrases, phrase => RegionOf(text, phrase));
        if (phrases.Length == 0)
            return [];
        if (phrases is [var only] && Alone(text.Array, only, regions[0]) is { } count)
            return [count];
        bool maySkip = Array.TrueForAll(phrases, phrase => phrase.Kind is PhraseKind.All or PhraseKind.First);
        return maySkip ? Skip(text.Array, phrases, regions) : Walk(text, phrases, regions);
    }

    private Region RegionOf(Stretch text, Operands phrase)
    {
        var whole = new Region(text.Offset, code.Let(text.End));
        Region region = whole;
        foreach ((BoundKind kind, Stretch delimiter) in phrase.Bounds)
        {
            Region searched = inspection.NarrowsBounds ? region : whole;
            Value found = code.Let(
                kind == BoundKind.BeforeTrailing
                    ? delimiter.SkipRunBackIn(text.Array, searched.Start, searched.End, width)
                    : delimiter.FindIn(text.Array, searched.Start, searched.End, width)
            );
            region =
                kind == BoundKind.After
                    ? region with
                    {
                        Start = code.Let((found < searched.End).Then(found + delimiter.Length, whole.End)),
                    }
                    : region with
                    {
                        End = found,
                    };
        }
        return phrase.Bounds.Length < 2
            ? region
            : region with
            {
                Start = code.Let(Value.Min(region.Start, region.End)),
            };
    }

    /// <summary>Null if the phrase needs the cycle even with no rival.</summary>
    private Value? Alone(Value text, Operands phrase, Region region)
    {
        Stretch pattern = phrase.Pattern;
        switch (phrase.Kind)
        {
            case PhraseKind.Converting
                when step.Translation is Translation<byte> { Ranges: { } ranges }
                    && inspection.Subject.Length is > 0 and <= TranslationEmitter.LongestText:
                var converted = new Stretch(text, region.Start, code.Let(region.End - region.Start));
                new TranslationEmitter(code).Emit(ranges, converted, converted);
                return 0;
            case PhraseKind.Converting:
                Value UnitsOf(Stretch stretch) =>
                    Value.OnText(width, nameof(ShortText.Units), stretch.Array, stretch.Offset, stretch.Length);
                Value units = UnitsOf(new Stretch(text, region.Start, region.End - region.Start));
                code.Do(
                    step.Translation is { } table
                        ? Value.Of(table).Call(nameof(Translation<>.Apply), units)
                        : Value.OnText(
                            width,
                            nameof(ShortText.Convert),
                            code.Machine,
                            units,
                            UnitsOf(pattern),
                            UnitsOf(phrase.Replacement!.Value)
                        )
                );
                return 0;
            case PhraseKind.Characters:
                return Take(text, phrase, region);
            case PhraseKind.Leading:
                return Take(
                    text,
                    phrase,
                    region with
                    {
                        End = code.Let(pattern.SkipRunIn(text, region.Start, region.End, width)),
                    }
                );
            case PhraseKind.Trailing:
                return Take(
                    text,
                    phrase,
                    region with
                    {
                        Start = code.Let(pattern.SkipRunBackIn(text, region.Start, region.End, width)),
                    }
                );
            case PhraseKind.All when pattern.Length.Known == width && phrase.Replacement is { } replacement:
                code.Do(
                    Value.OnText(
                        width,
                        nameof(ShortText.Replace),
                        text,
                        region.Start,
                        region.End,
                        pattern.Array,
                        pattern.Offset,
                        replacement.Array,
                        replacement.Offset
                    )
                );
                return 0;
            case PhraseKind.All when pattern.Length.Known == width:
                return code.Let(
                    Value.OnText(
                        width,
                        nameof(ShortText.Count),
                        text,
                        region.Start,
                        region.End,
                        pattern.Array,
                        pattern.Offset
                    )
                );
            default:
                return null;
        }
    }

    private Value Take(Value text, Operands phrase, Region run)
    {
        if (phrase.Replacement is not { } replacement)
            return code.Let((run.End - run.Start) / phrase.Pattern.Length);
        code.Do(replacement.FillIn(text, run.Start, run.End, width));
        return 0;
    }

    /// <summary>The cycle one position at a time, as <see cref="ComparisonCycle"/> has it.</summary>
    private Value[] Walk(Stretch text, Operands[] phrases, Region[] regions)
    {
        Value[] counts = Array.ConvertAll(phrases, _ => code.Variable(0));
        Value[] runEnds = Array.ConvertAll(phrases, _ => code.Variable(-1));
        Value position = code.Variable(text.Offset);
        Value end = code.Let(text.End);
        Value Matches(int i)
        {
            Stretch pattern = phrases[i].Pattern;
            Value isWithin = position >= regions[i].Start & position + pattern.Length <= regions[i].End;
            Value isThere = (text with { Offset = position, Length = pattern.Length }).IsSameAs(pattern);
            return phrases[i].Kind switch
            {
                PhraseKind.Characters => isWithin,
                PhraseKind.Leading => position.Is(runEnds[i]) & isWithin & isThere,
                PhraseKind.First => counts[i].Is(0) & isWithin & isThere,
                _ => isWithin & isThere,
            };
        }
        places.Spend(text.Length * phrases.Length);
        code.Loop(done =>
        {
            code.LeaveIf(position >= end, done);
            foreach (int i in Enumerable.Range(0, phrases.Length).Where(i => phrases[i].Kind == PhraseKind.Leading))
                code.If(runEnds[i] < 0 & position >= regions[i].Start, () => code.Set(runEnds[i], position));
            code.Section(taken =>
            {
                for (int i = 0; i < phrases.Length; i++)
                {
                    code.If(Matches(i), () =>
                    {
                        if (phrases[i].Replacement is { } replacement)
                            code.Do(replacement.CopyTo(text.Array, position));
                        code.Set(counts[i], counts[i] + 1);
                        code.Set(position, position + phrases[i].Pattern.Length);
                        code.Set(runEnds[i], position);
                        code.Leave(taken);
                    });
                }
                code.Set(position, position + width);
            });
        });
        return counts;
    }

    /// <summary>
    /// The cycle of ALL and FIRST, in which the leftmost match wins, so that it can search for the next.
    /// </summary>
    private Value[] Skip(Value text, Operands[] phrases, Region[] regions)
    {
        Value[] counts = Array.ConvertAll(phrases, _ => code.Variable(0));
        Value[] next = Array.ConvertAll(phrases, _ => code.Variable(-1));
        Value position = code.Variable(0);
        code.Loop(done =>
        {
            Value leftmost = code.Variable(Finder.None);
            for (int i = 0; i < phrases.Length; i++)
            {
                code.If(next[i] < position, () =>
                {
                    Value found = code.Let(
                        phrases[i]
                            .Pattern.FindIn(
                                text,
                                (position > regions[i].Start).Then(position, regions[i].Start),
                                regions[i].End,
                                width
                            )
                    );
                    code.Set(next[i], (found < regions[i].End).Then(found, Finder.None));
                });
                code.Set(leftmost, Value.Min(leftmost, next[i]));
            }
            code.LeaveIf(leftmost.Is(Finder.None), done);
            places.Spend(Cost.OfMatch * phrases.Length);
            code.Section(taken =>
            {
                for (int i = 0; i < phrases.Length; i++)
                {
                    code.If(next[i].Is(leftmost), () =>
                    {
                        if (phrases[i].Replacement is { } replacement)
                            code.Do(replacement.CopyTo(text, leftmost));
                        if (phrases[i].Kind == PhraseKind.First)
                            code.Set(next[i], Finder.None);
                        code.Set(counts[i], counts[i] + 1);
                        code.Set(position, leftmost + phrases[i].Pattern.Length);
                        code.Leave(taken);
                    });
                }
            });
        });
        return counts;
    }

    private sealed record Operands(
        PhraseKind Kind,
        Stretch Pattern,
        Stretch? Replacement,
        (BoundKind Kind, Stretch Delimiter)[] Bounds
    );

    private readonly record struct Region(Value Start, Value End);
}
#endif
