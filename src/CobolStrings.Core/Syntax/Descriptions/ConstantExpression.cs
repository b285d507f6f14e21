using System.Globalization;

namespace CobolStrings.Syntax;

/// <summary>
/// The value of a level-78 constant: a literal, or whole-number arithmetic, which compilers work strictly from left to
/// right.
/// </summary>
internal static class ConstantExpression
{
    public static Term Parse(TokenReader reader, Copybook book)
    {
        Term value = Operand(reader, book);
        while (reader.Current.Kind == TokenKind.Word && reader.Current.Text is "+" or "-" or "*" or "/")
        {
            Token symbol = reader.Next();
            long left = Whole(value);
            long right = Whole(Operand(reader, book));
            if (symbol.Text == "/" && right == 0)
                throw symbol.Place.Error(CobolError.InvalidLayout, "This constant divides by zero.");
            long result = symbol.Text switch
            {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                _ => left / right,
            };
            value = new NumberTerm(reader.Since(value.Place), result.ToString(CultureInfo.InvariantCulture));
        }
        return value;
    }

    private static Term Operand(TokenReader reader, Copybook book) =>
        LiteralParser.TryParse(reader)
        ?? (
            book.Constants.TryGetValue(reader.Current.Text, out Term? constant)
                ? constant with
                {
                    Place = reader.Next().Place,
                }
                : throw reader.Expected(
                    "a literal or an earlier constant (parentheses and LENGTH OF are not supported here: "
                        + "write the number)"
                )
        );

    private static long Whole(Term term) =>
        term is NumberTerm number
        && int.TryParse(number.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw term.Place.Error(
                CobolError.InvalidLayout,
                "Arithmetic in a constant takes whole numbers of up to nine digits."
            );
}
