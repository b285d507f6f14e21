using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Checks UNSTRING and STRING against the manuals and the dialect.</summary>
internal sealed class TransferBinder(StatementBinder binder, bool isMain)
{
    private readonly Rules rules = binder.Rules;

    public Step Bind(UnstringStatement statement)
    {
        Operand subject = binder.Subject(statement.Subject, statement.Place);
        if (subject.Type is { Codec: not null, IsElastic: false })
            binder.Require(Option.NumericUnstringOperand, statement.Subject?.Place ?? statement.Place);
        UnstringDelimiter[] delimiters = Array.ConvertAll(statement.Delimiters, delimiter =>
            BindDelimiter(delimiter, subject)
        );
        UnstringReceiver[] receivers = Array.ConvertAll(statement.Receivers, receiver =>
            BindReceiver(receiver, statement, subject)
        );
        Counter? pointer = BindPointer(statement.Pointer, subject);
        Counter? tallying = BindControl(statement.Tallying, "the TALLYING IN item", isTotalled: true);
        binder.WarnOfOverlap(subject, pointer?.Operand, "UNSTRING");
        binder.WarnOfOverlap(subject, tallying?.Operand, "UNSTRING");
        if (isMain)
        {
            binder.Plan.Subject = subject;
            binder.Plan.Receivers = Array.ConvertAll(receivers, receiver => receiver.Target);
        }

        bool isDirect = Array.TrueForAll(receivers, IsDirect);

        var transfer = new Transfer(
            isMain,
            pointer,
            binder.Bind(statement.Branches.OnOverflow),
            binder.Bind(statement.Branches.Otherwise),
            isDirect || rules.Has(Option.LateIdentification)
        );
        var bound = new Unstringing(transfer, subject, delimiters, receivers, tallying)
        {
            OverflowsWhenEmpty = OverflowsWhenEmpty(subject, pointer),
        };
        return subject.Type.Charset.Width == 1 ? new UnstringStep<byte>(bound) : new UnstringStep<ushort>(bound);
    }

    public Step Bind(StringStatement statement)
    {
        Operand target = binder.Receiver(statement.Target);
        if (statement.Pointer is not null)
            binder.NoteNational(target);
        CheckStringReceiver(target, statement.Target);
        StringSender[] senders = Array.ConvertAll(statement.Senders, sender => BindSender(sender, target));
        Counter? pointer = BindPointer(statement.Pointer, target);
        binder.WarnOfOverlap(target, pointer?.Operand, "STRING");
        if (isMain)
            binder.Plan.Subject = target;

        bool overflowsWhenFull =
            senders.Skip(1).Any(sender => sender.Delimiter is not null || sender.Value.Length <= 0)
            && rules.Has(Option.OverflowWhenFull);
        bool isDirect = Array.TrueForAll(senders, sender => IsDirect(sender) && sender.Value.Item != target.Item);
        var transfer = new Transfer(
            isMain,
            pointer,
            binder.Bind(statement.Branches.OnOverflow),
            binder.Bind(statement.Branches.Otherwise),
            isDirect
        );
        var bound = new Stringing(transfer, senders, target, overflowsWhenFull);
        return target.Type.Charset.Width == 1 ? new StringStep<byte>(bound) : new StringStep<ushort>(bound);
    }

    private static bool IsDirect(UnstringReceiver receiver) =>
        receiver.Target.IsDirect
        && receiver.DelimiterIn?.Target.IsDirect != false
        && receiver.CountIn?.Operand.IsDirect != false;

    private static bool IsDirect(StringSender sender) => sender.Value.IsDirect && sender.Delimiter?.IsDirect != false;

    // Piped text may be empty too, but that is no reason to call every result on it assumed.
    private bool OverflowsWhenEmpty(Operand subject, Counter? pointer)
    {
        if (subject.Length > 0 || subject is PartOperand)
            return false;
        Choice rule = subject.Type.IsElastic ? rules.Peek(Option.EmptyUnstring) : rules.Choose(Option.EmptyUnstring);
        return rule == Choice.Yes || rule == Choice.OnlyWithPointer && pointer is not null;
    }

    private UnstringDelimiter BindDelimiter(Delimiter delimiter, Operand subject)
    {
        Term term = binder.Operands.Expand(delimiter.Value);
        if (term is NumberTerm)
            binder.Require(Option.NumericLiteral, term.Place, $"Put it in quotes: \"{term}\".");
        if (term is LiteralTerm { IsAll: true })
            throw term.Place.Error(CobolError.SyntaxError, "Write ALL only once before a delimiter.");
        Operand value = binder.Characters(term, subject, takesAlphanumericLiteral: true);
        if (value.Type is { Codec: not null, IsElastic: false })
            binder.Require(Option.NumericUnstringOperand, term.Place);
        return new UnstringDelimiter(value, delimiter.IsAll, delimiter);
    }

    private UnstringReceiver BindReceiver(Receiver receiver, UnstringStatement statement, Operand subject)
    {
        Operand target = binder.Receiver(receiver.Target);
        Place place = receiver.Target.Place;
        FieldType type = target.Type;
        if (type.IsEdited)
            binder.Require(Option.EditedUnstringReceiver, place);
        if (!type.IsCharacters || type.Picture?.HasScalingPositions == true)
            binder.Require(Option.ComputationalReceiver, place);
        Operand? delimiterIn = receiver.DelimiterIn is null
            ? null
            : binder.Change(binder.Operands.Target(receiver.DelimiterIn));
        if (delimiterIn?.Type is { IsPlainText: false })
            binder.Require(Option.NumericDelimiterIn, receiver.DelimiterIn!.Place);
        Counter? countIn = BindControl(receiver.CountIn, "a COUNT IN item", isTotalled: false);
        foreach (Operand? written in new[] { target, delimiterIn, countIn?.Operand })
            binder.WarnOfOverlap(subject, written, "UNSTRING");
        Move MoveTo(Operand item) =>
            new(subject.Type.AsText(), item, item.Type.Codec is null ? Choice.Refused : rules.Choose(Option.NonDigits));
        var bound = new UnstringReceiver(
            MoveTo(target),
            delimiterIn is null ? null : MoveTo(delimiterIn),
            countIn,
            Takes: -1
        );
        if (statement.Delimiters.Length > 0)
            return bound;

        if ((receiver.DelimiterIn ?? receiver.CountIn) is { } needless)
            binder.Require(Option.UndelimitedCount, needless.Place);
        if (type.IsElastic && !ReferenceEquals(receiver, statement.Receivers[^1]))
        {
            throw place.Error(
                CobolError.UnknownName,
                $"With no delimiter the text is cut by the receivers' sizes, and {target.Label} has none. "
                    + "Give it a picture, or name a delimiter."
            );
        }
        int takes = type.Category == Category.Numeric ? DigitsTaken(type.Codec!) : -1;
        return bound with { Takes = takes };
    }

    private int DigitsTaken(NumberCodec codec) =>
        codec.Scale > 0 && rules.Has(Option.IntegerDigitsOnly) ? Math.Max(0, codec.Digits - codec.Scale) : codec.Digits;

    private Counter? BindControl(NameTerm? name, string role, bool isTotalled, bool isPointer = false)
    {
        if (name is null)
            return null;
        Counter counter = binder.Counter(name, role, isTotalled, isPointer);
        if (counter.Operand.Type.Codec is FloatCodec or { Scale: not 0 })
            binder.Require(Option.ScaledControl, name.Place, "Use an integer item.");
        return counter;
    }

    private Counter? BindPointer(NameTerm? name, Operand text)
    {
        Counter? pointer = BindControl(name, "a pointer", isTotalled: false, isPointer: true);
        int positions = text is TableOperand ? text.Item!.Positions : Math.Max(0, text.Positions);
        if (pointer?.Operand.Type.Codec!.Greatest <= positions)
            binder.Require(Option.SmallPointer, name!.Place);
        return pointer;
    }

    private void CheckStringReceiver(Operand target, NameTerm name)
    {
        if (!target.Type.IsCharacters)
            throw OperandBinder.NotCharacters(target, name.Place);
        if (target.Type.IsJustified)
            binder.Require(Option.JustifiedReceiver, name.Place);
        if (target.Type.IsEdited || name.RefMod is not null)
            binder.Require(Option.EditedStringReceiver, name.Place);
    }

    private StringSender BindSender(Sender sender, Operand target)
    {
        if (sender.End == SenderEnd.Unstated)
            binder.Require(Option.MissingDelimited, sender.Value.Place, "Add DELIMITED BY SIZE.");
        if (sender.End == SenderEnd.TrailingRun)
            binder.Require(Option.DelimitedByTrailing, sender.Delimiter!.Place);
        Term term = binder.Operands.Expand(sender.Value);
        if (term is NumberTerm { Text: ['+' or '-', ..] } signed && rules.Has(Option.SignedLiteralSender))
            term = LiteralTerm.Plain(signed.Text.Replace(".", ""));
        Operand value = binder.Characters(term, target, takesAlphanumericLiteral: true);
        Operand? delimiter = sender.Delimiter is null
            ? null
            : binder.Characters(sender.Delimiter, target, takesAlphanumericLiteral: true);
        binder.WarnOfOverlap(target, value, "STRING");
        binder.WarnOfOverlap(target, delimiter, "STRING");
        return new StringSender(value, delimiter, sender.End == SenderEnd.TrailingRun, sender);
    }
}
