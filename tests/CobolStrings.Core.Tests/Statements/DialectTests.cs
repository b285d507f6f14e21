using CobolStrings.Dialects;

namespace CobolStrings.Tests;

public class DialectTests
{
    private const string Items = """
        01 S PIC X(12) VALUE "AAB0,12 0000". 01 N PIC 99. 01 R PIC X(4). 01 K PIC XX VALUE "AA". 01 G. 05 G1 PIC X. 01 J PIC X(4) JUST. 01 E PIC ZZ9.
        01 V PIC 9V9. 01 PK PIC 999 COMP-3. 01 SC PIC 9PP. 01 P PIC 9 VALUE 1. 01 U PIC N(2). 01 D PIC G(2). 01 SG PIC S99 SIGN LEADING SEPARATE VALUE -12.
        01 T-ALL VALUE "xyz". 05 T PIC X OCCURS 3. 01 NEG PIC S9 VALUE -1. 01 Q PIC XX VALUE "1q".
        """;

    // One letter for each of Default, Ibm, MicroFocus, AcuCobol, IsCobol, NonStop and GnuCobol: y accepted, n
    // NotInDialect, i InvalidOperand.
    [Theory]
    [InlineData("INSPECT S TALLYING N FOR TRAILING '0'", "ynyyyny")]
    [InlineData("INSPECT S TALLYING N FOR TRAILING '0' REPLACING TRAILING '0' BY '1'", "ynyyyny")]
    [InlineData("INSPECT S TALLYING N FOR TRAILING '00'", "ynnyyny")]
    [InlineData("INSPECT S TALLYING N FOR TRAILING K", "ynnnyny")]
    [InlineData("INSPECT S TALLYING N FOR TRAILING '0' ALL 'A'", "ynnnyny")]
    [InlineData("INSPECT S TALLYING N FOR TRAILING '0' BEFORE ','", "ynynyny")]
    [InlineData("INSPECT S TALLYING N FOR TRAILING '0' BEFORE ',1'", "ynnnyny")]
    [InlineData("INSPECT S TALLYING N FOR CHARACTERS BEFORE INITIAL TRAILING '0'", "ynnnynn")]
    [InlineData("INSPECT S CONVERTING 'ABA' TO '123'", "ynnnyny")]
    [InlineData("INSPECT S CONVERTING K TO '12'", "yynnyny")]
    [InlineData("INSPECT S REPLACING CHARACTERS BY 'x' BEFORE ',1'", "yyynyyy")]
    [InlineData("INSPECT S REPLACING ALL 'AA' BY SPACES", "yyyyyny")]
    [InlineData("INSPECT S TALLYING N FOR ALL 0", "innnnnn")]
    [InlineData("INSPECT S REPLACING ALL 'AA' BY ALL 'x'", "iinnnnn")]
    [InlineData("INSPECT S CONVERTING 'AB' TO ALL 'x'", "yynnyyn")]
    [InlineData("INSPECT S TALLYING N FOR ALL G", "yyynnny")]
    [InlineData("INSPECT S TALLYING N FOR ALL E", "yyynyyy")]
    [InlineData("INSPECT U TALLYING N FOR CHARACTERS", "yynnyny")]
    [InlineData("INSPECT D TALLYING N FOR CHARACTERS", "yynnnny")]
    [InlineData("INSPECT S TALLYING V FOR ALL 'B'", "ynyyyyy")]
    [InlineData("STRING S DELIMITED BY TRAILING '0' INTO R", "ynyyyyy")]
    [InlineData("STRING S INTO R", "ynyyyyy")]
    [InlineData("STRING S DELIMITED SIZE INTO J", "ynynnyy")]
    [InlineData("STRING S DELIMITED SIZE INTO E", "ynyyyyy")]
    [InlineData("STRING S DELIMITED SIZE INTO R(2:)", "ynyyyyy")]
    [InlineData("STRING K DELIMITED SIZE INTO S POINTER P", "ynyyyyy")]
    [InlineData("UNSTRING S INTO R POINTER P", "ynyyyyy")]
    [InlineData("UNSTRING S INTO R POINTER SC", "iniiiin")]
    [InlineData("UNSTRING S DELIMITED ',' INTO R COUNT V", "iniiiin")]
    [InlineData("UNSTRING N INTO R", "ynyyyyy")]
    [InlineData("UNSTRING S DELIMITED BY N INTO R", "ynyyyyy")]
    [InlineData("UNSTRING S(9:) INTO E", "ynyyyyy")]
    [InlineData("UNSTRING S(9:) INTO PK", "ynyyyyy")]
    [InlineData("UNSTRING S(9:) INTO SC", "ynyyyyy")]
    [InlineData("UNSTRING S DELIMITED '0' INTO R DELIMITER IN N", "ynyyyyy")]
    [InlineData("UNSTRING S INTO R COUNT IN N", "ynyyyyy")]
    public void Each_dialect_accepts_what_its_manual_does(string statement, string expected) =>
        Assert.Equal(
            expected,
            string.Concat(
                Rules.All.Select(dialect =>
                    Answer(() => Run(Items, statement, Way.Text, dialect).Text) switch
                    {
                        "!NotInDialect" => 'n',
                        "!InvalidOperand" => 'i',
                        ['!', ..] => '?',
                        _ => 'y',
                    }
                )
            )
        );

    [Theory]
    [InlineData(
        "MOVE 'CART' TO R INSPECT R REPLACING ALL 'AR' BY '12' ALL 'CA' BY '34'",
        "R",
        "34RT 34RT 34RT 34RT 34RT 34RT C12T"
    )]
    [InlineData(
        "MOVE '?/a?' TO R INSPECT R REPLACING CHARACTERS BY '*' AFTER '/' BEFORE '?'",
        "R",
        "?/a? ?/a? ?/a? ?/a? ?/a? ?/a? ?/*?"
    )]
    [InlineData("INSPECT SG TALLYING N FOR CHARACTERS", "N", "02 02 02 03 02 02 02")]
    [InlineData("MOVE '-12x' TO R INSPECT R TALLYING N FOR CHARACTERS BEFORE SG", "N", "01 01 01 00 01 01 00")]
    [InlineData("INSPECT K TALLYING P FOR ALL 'A' REPLACING ALL 'A' BY T(P)", "K", "xx xx xx xx xx xx zz")]
    [InlineData("UNSTRING '2,!' DELIMITED ',' INTO P T(P)", "T-ALL", "!yz !yz !yz !yz !yz !yz x!z")]
    [InlineData("UNSTRING '123' INTO V", "V", "20 10 20 20 20 20 20")]
    [InlineData(
        "UNSTRING ' 7' DELIMITED ',' INTO N",
        "N",
        "07 !NotNumeric !NotNumeric !NotNumeric !NotNumeric !NotNumeric 07"
    )]
    [InlineData(
        "UNSTRING '1.5' DELIMITED ',' INTO V",
        "V",
        "!NotNumeric !NotNumeric !NotNumeric !NotNumeric !NotNumeric !NotNumeric 15"
    )]
    [InlineData(
        "STRING K DELIMITED SIZE G DELIMITED SPACE INTO Q ON OVERFLOW MOVE 'ov' TO Q",
        "Q",
        "AA AA AA AA AA ov AA"
    )]
    [InlineData("CONTINUE", "NEG", "q J q J J ± q")]
    [InlineData("MOVE 0 TO X", "X", "0 { 0 0 0 0 0")]
    public void Each_dialect_gives_its_own_answer(string statement, string item, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                " ",
                Rules.All.Select(dialect =>
                    Answer(() => Run(Items + " 01 X PIC S9.", statement, Way.Bytes, dialect).TextOf(item))
                )
            )
        );

    [Theory]
    [InlineData("PIC 99 COMP", "2212221")]
    [InlineData("PIC S9(5) COMP", "4434444")]
    [InlineData("PIC 9(12) COMP", "8858888")]
    [InlineData("POINTER", "4444448")]
    public void Each_dialect_has_its_own_sizes(string description, string expected) =>
        Assert.Equal(
            expected,
            string.Concat(Rules.All.Select(dialect => CobolLayout.Parse($"01 N {description}.", dialect).Length))
        );

    [Fact]
    public void Ca_lets_IsCobol_take_a_justified_receiver() =>
        Assert.Equal(
            "AA  ",
            Run(Items, "STRING K DELIMITED SIZE INTO J", dialect: CobolDialect.IsCobol, ca: true).Text
        );

    [Fact]
    public void Ca_combines_with_every_dialect() =>
        Assert.All(Rules.All, dialect =>
            Assert.Equal(
                4,
                Run(Items, "INSPECT K TALLYING N FOR ALL 'A' P FOR ALL 'A'", dialect: dialect, ca: true).Tally
            )
        );

    [Fact]
    public void A_refusal_names_the_dialects_that_allow_it() =>
        Fails(
            CobolError.NotInDialect,
            () => Run(Items, "STRING K DELIMITED SIZE INTO J", dialect: CobolDialect.Ibm),
            "Ibm does not allow a JUSTIFIED receiver in STRING. "
                + "Dialects that do: Default, MicroFocus (assumed), IsCobol with -ca, NonStop (assumed), GnuCobol."
        );

    private static string Answer(Func<string> run)
    {
        try
        {
            return run();
        }
        catch (CobolException fault)
        {
            return $"!{fault.Error}";
        }
    }
}
