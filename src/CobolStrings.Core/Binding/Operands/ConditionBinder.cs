using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Binding;

/// <summary>Turns conditions into tests. Two numbers are compared by value, and anything else as text.</summary>
internal sealed class ConditionBinder(OperandBinder operands)
{
    private const string Upper = " ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Lower = " abcdefghijklmnopqrstuvwxyz";

    public Test Bind(Condition condition) =>
        condition switch
        {
            Comparison comparison => Compare(
                operands.Expand(comparison.Left),
                comparison.Relation,
                operands.Expand(comparison.Right)
            ),
            ClassCondition test => BindClass(test),
            LoneTerm lone => BindLone(lone),
            Negation negation => new NotTest(Bind(negation.Inner)),
            Junction junction => new JunctionTest(junction.NeedsAll, Array.ConvertAll(junction.Parts, Bind)),
            _ => throw new ArgumentOutOfRangeException(nameof(condition)),
        };

    private static Relation Mirrored(Relation relation) =>
        (relation & Relation.NotEqual) is Relation.Less or Relation.Greater ? relation ^ Relation.NotEqual : relation;

    private static ValueRange[] Each(string characters) =>
        [.. characters.Select(c => new ValueRange(LiteralTerm.Plain(c.ToString()), null))];

    private Test BindLone(LoneTerm lone)
    {
        if (lone.Term is NameTerm name && operands.FindCondition(name) is var (owner, condition))
        {
            Condition[] ranges = Array.ConvertAll(condition.Values, range =>
                Condition.InRange(owner, range.First, range.Last)
            );
            return Bind(new Junction(NeedsAll: false, ranges));
        }
        if (lone.Earlier is not null)
            return Bind(lone.Earlier with { Right = lone.Term });
        throw operands.NotACondition(lone.Term);
    }

    private Test Compare(Term left, Relation relation, Term right)
    {
        if (operands.Numbers.IsNumber(left) && operands.Numbers.IsNumber(right))
            return operands.Numbers.BindComparison(left, relation, right);
        if (
            Constants.IsConstant(left)
            && (!Constants.IsConstant(right) || Constants.IsRepeating(left) && !Constants.IsRepeating(right))
        )
        {
            return Compare(right, Mirrored(relation), left);
        }
        if ((left as ArithmeticTerm ?? right as ArithmeticTerm) is { } arithmetic)
        {
            throw arithmetic.Place.Error(
                CobolError.InvalidOperand,
                "Arithmetic can be compared only with a number. For text, use FUNCTION NUMVAL."
            );
        }

        Operand one = operands.Source(left, operands.Map.Format.Charset, TextClass.Any);
        Operand other = operands.Source(right, one.Type.Charset, one.Type.Class);
        RefuseOtherDateForm(one, other, right.Place);
        FieldType wider = other.Type.Charset.Width > one.Type.Charset.Width ? other.Type : one.Type;
        return new TextTest(AsText(one, other, right), relation, AsText(other, one, left), operands.OrderOf(wider));
    }

    // A user who has named a field in -DateFormat may well forget that COBOL compares its digits.
    private static void RefuseOtherDateForm(Operand field, Operand other, Place place)
    {
        if (field.Type.Date is not { Pattern: var pattern } || other is not ConstantOperand constant)
            return;
        string text = constant.Type.Charset.DecodePositions(constant.Bytes);
        if (pattern.TryParse(text.AsSpan(), out _) || !IsoDates.TryParse(text, pattern, out DateTime date))
            return;
        throw place.Error(
            CobolError.InvalidOperand,
            $"A COBOL condition compares {field.Label} as it is stored, so write this date as "
                + $"{Visible.Quote(pattern.Format(date))}. To compare dates, pipe the records to Where-Object."
        );
    }

    // Against a group or a figurative constant a number is just its bytes.
    private static Operand AsText(Operand operand, Operand other, Term written)
    {
        bool isRaw = other.Type.Category == Category.Group || written is FigurativeTerm;
        bool hasDigits =
            operand.Type.Category == Category.Numeric && !operand.Type.IsElastic && !operand.Type.IsBareDigits;
        return hasDigits && !isRaw ? new DigitsOperand(operand) : operand;
    }

    private Test BindClass(ClassCondition test)
    {
        Operand subject = operands.Source(test.Subject, operands.Map.Format.Charset, TextClass.Any);
        if (test.Class.Is("NUMERIC") && subject.Type.Category is Category.Numeric or Category.ExternalFloat)
            return new NumericTest(subject, SignRulesOf(subject.Type));
        ValueRange[] ranges = test.Class.Text.ToUpperInvariant() switch
        {
            "NUMERIC" => Each("0123456789"),
            "ALPHABETIC" => Each(Upper + Lower),
            "ALPHABETIC-UPPER" => Each(Upper),
            "ALPHABETIC-LOWER" => Each(Lower),
            _ => operands
                .Map.Books.Select(book => book.Classes.GetValueOrDefault(test.Class.Text))
                .FirstOrDefault(found => found is not null)
                ?? throw test.Class.Place.Error(
                    CobolError.SyntaxError,
                    $"{test.Class.Shown} is not a class, a sign or a statement. Is a word missing before it?"
                ),
        };
        Charset charset = operands.AsCharacters(subject, test.Subject.Place).Type.Charset;
        var order = new Collation(charset, sequence: null);
        operands.Rules.UsesCodePage = true;
        return new ClassTest(subject, [.. ranges.SelectMany(range => Ranks(range, order))], order);
    }

    private SignRules SignRulesOf(FieldType type)
    {
        Rules rules = operands.Rules;
        bool hasAsciiSign =
            type.Codec is ZonedCodec { IsSigned: true, HasSeparateSign: false } && !type.Charset.Narrowed.IsEbcdic;
        return new SignRules(
            TakesAnyVendor: hasAsciiSign && rules.Has(Option.AnySignIsNumeric),
            TakesUnsignedPacked: type.Codec is PackedCodec { IsSigned: true }
                && rules.Has(Option.UnsignedPackedIsNumeric)
        );
    }

    private static IEnumerable<int> Ranks(ValueRange range, Collation order)
    {
        int[] RanksOf(Term term)
        {
            byte[] stored = Constants.Encode(term, order.Charset, TextClass.Any);
            return
            [
                .. Enumerable
                    .Range(0, stored.Length / order.Charset.Width)
                    .Select(position => order.RankAt(stored, position)),
            ];
        }

        if (range.Last is null)
            return RanksOf(range.First);
        int first = RanksOf(range.First).FirstOrDefault();
        int last = RanksOf(range.Last).FirstOrDefault();
        return Enumerable.Range(Math.Min(first, last), Math.Abs(last - first) + 1);
    }
}
