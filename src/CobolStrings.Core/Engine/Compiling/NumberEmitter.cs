#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Makes the code of expressions. It gives up where a number is damaged or passes 18 digits.</summary>
internal sealed class NumberEmitter(Emitter code)
{
    private const int MostExponent = 12;
    private readonly PlaceEmitter places = new(code);
    private readonly CodecEmitter codecs = new(code);

    public static bool HasUnits(Operand item) => item.Type.Codec is { Scale: >= 0 and < Units.MostDigits };

    /// <summary>A subscript or position.</summary>
    public Value Whole(Expression expression)
    {
        if (expression is ConstantExpression { Constant.HasValue: true } constant)
            return constant.Constant.Whole();
        Value whole = code.Variable(0L);
        Value quick = whole;
        bool mayGiveUp = code.Attempt(
            giveUp =>
            {
                Fraction value = Evaluate(expression, giveUp);
                quick = value.Numerator / value.Denominator;
                code.Set(whole, quick);
            },
            () => code.Set(whole, code.Interpret(nameof(Interpreted.Whole), expression))
        );
        return mayGiveUp ? whole : whole.BoundedAs(quick);
    }

    public Fraction Evaluate(Expression expression, LabelTarget giveUp)
    {
        var exact = new FractionEmitter(code, giveUp);
        Fraction Of(Expression part) => Evaluate(part, giveUp);
        return expression switch
        {
            ConstantExpression { Constant: { SmallNumerator: not Units.None } value } => new(
                value.SmallNumerator,
                value.SmallDenominator
            ),
            ItemExpression { Item: var item } when HasUnits(item) => Read(item, places.Locate(item), giveUp),
            ArithmeticExpression { Parts: (var left, not "**" and var symbol, var right) } => exact.Apply(
                Of(left),
                symbol,
                Of(right)
            ),
            ArithmeticExpression { Parts: var (left, _, right) } when SmallExponent(right) is { } times => exact.Power(
                Of(left),
                times
            ),
            ModExpression { Parts: var (left, right, rounding) } => exact.Remainder(Of(left), Of(right), rounding),
            IntegerExpression { Parts: var (argument, rounding) } => new(
                exact.Scale(Of(argument), 0, rounding).Units,
                1L
            ),
            AbsoluteExpression absolute => exact.Absolute(Of(absolute.Argument)),
            ExtremeExpression { Parts: var (all, better) } => exact.Extreme(Array.ConvertAll(all, Of), better),
            CutExpression { Parts: (var step, var decimals, []) } => exact.Cut(Of(step), decimals),
            SignificantExpression step => exact.Uncut(Of(step.Exact)),
            LengthExpression { Parts: var (text, each, extra) } => Integer(
                PositionsIn(places.Locate(text), text) * each + extra
            ),
            StoredLengthExpression { Text: var text } => Integer(
                PositionsIn(places.Trim(places.Locate(text), text.Type.Charset, leading: false, trailing: true), text)
            ),
            OrdinalExpression { Parts: ({ Length: > 0 } text, var order) } => Integer(
                places.Locate(text).RankIn(order) + 1
            ),
            NumValExpression numVal => NumVal(numVal, giveUp),
            TestNumValExpression test => Integer(
                Value.Of(test).Call(nameof(TestNumValExpression.Examine), code.Machine, places.Locate(test.Text).View)
            ),
            _ => Small(code.Interpret(nameof(Interpreted.Evaluate), expression), giveUp),
        };
    }

    public Fraction Read(Operand item, Stretch place, LabelTarget giveUp) =>
        new(codecs.Read(item, place, giveUp), Units.Power(item.Type.Codec!.Scale));

    /// <summary>The value of text that is digits, with spaces around them if it may have those.</summary>
    public Value ReadText(Stretch text, Charset charset, bool mayHaveSpaces, LabelTarget giveUp) =>
        codecs.ReadDigits(
            mayHaveSpaces ? places.Trim(text, charset, leading: true, trailing: true) : text,
            charset,
            giveUp
        );

    private static int? SmallExponent(Expression exponent) =>
        exponent
            is ConstantExpression { Constant: { SmallDenominator: 1, SmallNumerator: >= 1 and <= MostExponent } value }
            ? (int)value.SmallNumerator
            : null;

    private static Value PositionsIn(Stretch place, Operand text) => place.Length / text.Type.Charset.Width;

    private Fraction Integer(Value value) => new(code.Let(value.AsLong) with { Most = int.MaxValue }, 1L);

    private Fraction NumVal(NumValExpression numVal, LabelTarget giveUp)
    {
        Stretch text = places.Locate(numVal.Text);
        var value = new Fraction(code.Variable(0L), code.Variable(1L));
        code.Attempt(
            notDigits =>
                code.Set(value.Numerator, ReadText(text, numVal.Text.Type.Charset, mayHaveSpaces: true, notDigits)),
            () =>
            {
                Fraction parsed = Small(
                    Value.Of(numVal).Call(nameof(NumValExpression.Parse), code.Machine, text.View),
                    giveUp
                );
                code.Set(value.Numerator, parsed.Numerator);
                code.Set(value.Denominator, parsed.Denominator);
            }
        );
        return value;
    }

    private Fraction Small(Value rational, LabelTarget giveUp)
    {
        Value exact = code.Let(rational);
        return new Fraction(
            codecs.Sound(exact.Get(nameof(Rational.SmallNumerator)), giveUp),
            code.Let(exact.Get(nameof(Rational.SmallDenominator)))
        );
    }
}
#endif
