using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Checks an INSPECT against the manuals and the dialect, and picks its strategy.</summary>
internal sealed class InspectBinder(StatementBinder binder, InspectStatement statement, bool isMain)
{
    private readonly Operand subject = binder.Subject(statement.Subject, statement.Place);
    private readonly Rules rules = binder.Rules;
    private bool hasSignedOperand;

    public void Bind(List<Step> steps)
    {
        CheckSubject();
        var counters = new Counter[statement.Tallying.Length];
        var tallying = new List<InspectPhrase>();
        for (int clause = 0; clause < counters.Length; clause++)
        {
            counters[clause] = BindCounter(statement.Tallying[clause].Counter);
            Phrase[] phrases = statement.Tallying[clause].Phrases;
            tallying.AddRange(phrases.Select(phrase => BindPhrase(phrase, clause)));
            if (phrases.Take(phrases.Length - 1).Any(phrase => phrase.Kind == PhraseKind.Characters))
                rules.Touch(Option.PhraseAfterCharacters);
        }
        InspectPhrase[] replacing = Array.ConvertAll(statement.Replacing, phrase => BindPhrase(phrase, 0));
        InspectPhrase[] all = [.. tallying, .. replacing];
        CheckTrailing(all, isAlone: tallying.Count <= 1 && replacing.Length <= 1);
        WarnOfOverlaps(counters, tallying, replacing);
        if (rules.RestartsForClauses && counters.Length > 1)
            rules.Assume();

        var inspection = new Inspection(subject, counters, [.. tallying], replacing)
        {
            Strategy = StrategyFor(hasRivals: tallying.Count > 1 || replacing.Length > 1),
            RestartsForClauses = rules.RestartsForClauses,
            NarrowsBounds = Array.Exists(all, phrase => phrase.Bounds.Length > 1) && rules.Has(Option.NarrowingBounds),
            SeesSubjectSign = IsSigned(subject) && rules.Has(Option.RawSignedSubject),
            RestoresInvalidSign = HasSignZone(subject) && rules.Has(Option.RestoresInvalidSign),
            SeesOperandSign = hasSignedOperand && rules.Has(Option.RawSignedOperand),
            IdentifiesLate =
                counters.Length > 0
                && Array.Exists(replacing, phrase => phrase.Operands.Any(operand => !operand.IsDirect))
                && rules.Has(Option.LateIdentification),
        };
        if (subject.Type.Charset.Width == 1)
            AddSteps<byte>(inspection, all, steps);
        else
            AddSteps<ushort>(inspection, all, steps);
    }

    private Strategy StrategyFor(bool hasRivals)
    {
        if (hasRivals && rules.Has(Option.PassPerOperand))
            return Strategy.PassPerOperand;
        return binder.IsPlain ? Strategy.PlainCycle : Strategy.Skipping;
    }

    private static bool IsSigned(Operand operand) => operand.Type.Codec is ZonedCodec { IsSigned: true };

    private static bool HasSignZone(Operand operand) =>
        operand.Type
            is { Codec: ZonedCodec { IsSigned: true, HasSeparateSign: false }, Charset.Narrowed.IsEbcdic: true };

    private static bool IsSimple(InspectPhrase phrase)
    {
        if (phrase.Bounds.Length > 0 || phrase.Pattern is not ConstantOperand pattern)
            return false;
        bool isOneCharacter = phrase.Kind is PhraseKind.All or PhraseKind.Leading && pattern.Positions == 1;
        return phrase.Replacement is null or ConstantOperand
            && (isOneCharacter || phrase.Kind == PhraseKind.Converting);
    }

    private void AddSteps<T>(Inspection inspection, InspectPhrase[] all, List<Step> steps)
        where T : unmanaged, IEquatable<T>
    {
        // Format 3 can be two steps only if tallying cannot move the subject.
        bool isSteadySubject = subject.IsDirect && subject.Item is not null && !IsSigned(subject);
        bool hasRivals = inspection.Tallying.Length > 1 || inspection.Replacing.Length > 1;
        bool isSimple = isSteadySubject && !hasRivals && Array.TrueForAll(all, IsSimple);
        if (inspection.Strategy != Strategy.Skipping || !isSimple || !isMain)
        {
            steps.Add(new InspectStep<T>(inspection, isMain));
            return;
        }
        foreach (InspectPhrase phrase in all)
        {
            if (phrase.Kind == PhraseKind.Converting)
            {
                var translation = Translation<T>.Of(
                    (ConstantOperand)phrase.Pattern!,
                    (ConstantOperand)phrase.Replacement!
                );
                steps.Add(new TranslateStep<T>(subject, translation));
            }
            else
            {
                Counter? counter = phrase.Replacement is null ? inspection.Counters[0] : null;
                steps.Add(new OneCharacterStep<T>(subject, phrase, counter));
            }
        }
    }

    private void CheckSubject()
    {
        Place place = statement.Subject?.Place ?? statement.Place;
        if (statement.Replacing.Length > 0)
        {
            binder.Change(
                subject.Item is not null
                    ? subject
                    : throw place.Error(
                        CobolError.InvalidOperand,
                        $"{subject.Label} is not an item, so nothing in it can be replaced. "
                            + "MOVE it to an item, and inspect that."
                    )
            );
        }
        if (subject.Type.Usage == Usage.National || subject.Type.Class == TextClass.National)
            binder.Require(Option.NationalOperand, place);
        if (subject.Type.Class == TextClass.Dbcs)
            binder.Require(Option.DbcsOperand, place);
        if (isMain)
            binder.Plan.Subject = subject;
    }

    private Counter BindCounter(NameTerm name)
    {
        Counter counter = binder.Counter(name, "a counter", isTotalled: true);
        if (counter.Operand.Type.Codec is FloatCodec or { Scale: > 0 })
            binder.Require(Option.FractionalCounter, name.Place);
        if (isMain)
            binder.Plan.Counters.Add(counter.Operand);
        return counter;
    }

    private InspectPhrase BindPhrase(Phrase phrase, int clause)
    {
        Operand? pattern = phrase.Pattern is null ? null : BindOperand(phrase.Pattern, Option.AllLiteral);
        Option allLiteral = phrase.Kind == PhraseKind.Converting ? Option.AllLiteralConverting : Option.AllLiteral;
        Operand? replacement = phrase.Replacement is null ? null : BindOperand(phrase.Replacement, allLiteral);
        BoundOperand[] bounds = Array.ConvertAll(phrase.Bounds, bound => new BoundOperand(
            bound.Kind,
            BindOperand(bound.Delimiter, Option.AllLiteral)
        ));
        if (pattern is FunctionOperand { IsTrim: true } or TableOperand { Length: < 0 })
            rules.Touch(Option.EmptyOperand);
        if (replacement is not null)
            CheckSizes(phrase, pattern is null ? 1 : SizeOf(pattern), replacement);
        for (int i = 0; i < bounds.Length; i++)
        {
            Place place = phrase.Bounds[i].Place;
            if (bounds[i].Kind == BoundKind.BeforeTrailing)
                binder.Require(Option.BeforeTrailing, place);
            if (phrase.Kind == PhraseKind.Characters && replacement is not null && SizeOf(bounds[i].Delimiter) > 1)
                binder.Require(Option.LongCharactersDelimiter, place);
        }
        return new InspectPhrase(phrase, pattern, replacement, bounds)
        {
            Clause = clause,
            RepeatRefusal = phrase.Kind == PhraseKind.Converting ? CheckRepeats(phrase, pattern!) : null,
        };
    }

    private Operand BindOperand(Term term, Option allLiteral)
    {
        term = binder.Operands.Expand(term);
        if (term is NumberTerm)
            binder.Require(Option.NumericLiteral, term.Place, $"Put it in quotes: \"{term}\".");
        if (term is LiteralTerm { IsAll: true })
            binder.Require(allLiteral, term.Place, "Write the characters out.");
        Operand operand = binder.Characters(term, subject);
        if (operand.Type.Category == Category.Group)
            binder.Require(Option.GroupOperand, term.Place);
        if (operand.Type.IsEdited)
            binder.Require(Option.EditedOperand, term.Place);
        hasSignedOperand |= IsSigned(operand);
        return operand;
    }

    private int SizeOf(Operand operand) =>
        IsSigned(operand) && !rules.Has(Option.RawSignedOperand) ? operand.Type.Codec!.Digits : operand.Positions;

    private void CheckSizes(Phrase phrase, int sought, Operand replacement)
    {
        int given = SizeOf(replacement);
        if (sought < 0 || given < 0 || sought == given || sought == 0)
            return;
        if (!replacement.Type.IsRepeating)
        {
            throw phrase.Replacement!.Place.Error(
                CobolError.SizeMismatch,
                InspectPhrase.SizeMismatch(phrase, sought, given).Message
            );
        }
        if (phrase.Kind != PhraseKind.Converting)
            binder.Require(Option.StretchedFigurative, phrase.Replacement!.Place);
    }

    private string? CheckRepeats(Phrase phrase, Operand from)
    {
        if (from is not ConstantOperand constant)
        {
            return rules.Choose(Option.RepeatedConverting) == Choice.No
                ? rules.Refusal(Option.RepeatedConverting).Message
                : null;
        }
        var units = new Slice(constant.Bytes);
        if (
            from.Type.Charset.Width == 1
                ? Converter.HasRepeat<byte>(units.Bytes)
                : Converter.HasRepeat<ushort>(units.Units<ushort>())
        )
        {
            binder.Require(Option.RepeatedConverting, phrase.Pattern!.Place);
        }
        return null;
    }

    private void CheckTrailing(InspectPhrase[] all, bool isAlone)
    {
        isAlone = isAlone && Array.TrueForAll(all, phrase => phrase.Kind == PhraseKind.Trailing);
        foreach (InspectPhrase phrase in all)
        {
            if (phrase.Kind != PhraseKind.Trailing)
                continue;
            Place place = phrase.Source.Place;
            binder.Require(Option.Trailing, place);
            if (!rules.Has(Option.Trailing))
                return;
            if (!isAlone)
                binder.Require(Option.MixedTrailing, place);
            if (phrase.Bounds.Length > 0)
                binder.Require(Option.BoundedTrailing, place);
            if (Array.Exists(phrase.Bounds, bound => bound.Delimiter.Positions > 1))
                binder.Require(Option.LongTrailingBound, place);
            foreach (
                Operand operand in new[] { phrase.Pattern, phrase.Replacement }
                    .OfType<Operand>()
                    .Where(operand => operand.Positions > 1)
            )
            {
                binder.Require(
                    operand is ConstantOperand ? Option.LongTrailingLiteral : Option.LongTrailingItem,
                    place
                );
            }
        }
    }

    private void WarnOfOverlaps(Counter[] counters, List<InspectPhrase> tallying, InspectPhrase[] replacing)
    {
        foreach (Counter counter in counters)
            binder.WarnOfOverlap(subject, counter.Operand, "INSPECT");
        foreach (InspectPhrase phrase in tallying)
        {
            if (IsSimple(phrase))
                continue;
            foreach (Operand operand in phrase.Operands.Where(operand => operand.Item is not null))
                Array.ForEach(counters, counter => binder.WarnOfOverlap(operand, counter.Operand, "INSPECT"));
        }
        foreach (InspectPhrase phrase in replacing)
        {
            binder.WarnOfOverlap(subject, phrase.Pattern, "INSPECT");
            binder.WarnOfOverlap(subject, phrase.Replacement, "INSPECT");
            Array.ForEach(phrase.Bounds, bound => binder.WarnOfOverlap(subject, bound.Delimiter, "INSPECT"));
        }
    }
}
