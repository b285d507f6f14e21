using System.Text;

namespace CobolStrings.Tests;

public class RowTests : FileTest
{
    private const string Staff =
        "01 R. 05 K PIC X. 05 EMP. 10 NM PIC X(4). 10 GRADE PIC 9. 05 CON REDEFINES EMP. 10 RANK PIC 9. 10 NM PIC X(3).";

    private const string Date = "01 R. 05 D PIC X(8). 05 P REDEFINES D. 10 Y PIC 9(4). 10 MD PIC 9(4).";

    private const string Batch =
        "01 DET. 05 K PIC X. 05 NM PIC X(4). 05 QTY PIC 999. 01 TRL. 05 J PIC X. 05 QTY PIC 999. 77 SPARE PIC X.";

    [Theory]
    [InlineData(Staff, "K,NM,GRADE", "E,Bo,1", "EBo  1")]
    [InlineData(Staff, "K,RANK,NM", "C,2,Al", "C2Al")]
    [InlineData(Staff, "K,NM,GRADE,RANK", "C,Al,,2", "C2Al")]
    [InlineData(Staff, "K,NM,GRADE,RANK", "E,Bo,1,", "EBo  1")]
    [InlineData(Staff, "K,NM OF CON", "C,Al", "C0Al")]
    [InlineData(Staff, "K,NM", "C,Al", "!AmbiguousName")]
    [InlineData(Date, "D,Y,MD", "20251225,2025,1225", "20251225")]
    [InlineData(Date, "D,Y,MD", ",2025,131", "20250131")]
    [InlineData(Date, "D,Y,MD", "20251225,,", "20251225")]
    [InlineData(Date, "D,Y,MD", "20251225,2024,1225", "!InvalidInput")]
    [InlineData(Date, "P,Y", "20251225,2024", "!InvalidInput")]
    [InlineData(Batch, "J,QTY", "T,2", "T002")]
    [InlineData(Batch, "K,NM,J,QTY", ",,T,2", "T002")]
    [InlineData(Batch, "K,QTY,SPARE", "D,2,x", "D    002")]
    [InlineData(Batch, "QTY", "2", "!AmbiguousName")]
    [InlineData("01 A. 05 K PIC X. 05 N PIC 9. 01 B. 05 K PIC X. 05 M PIC 9.", "K", "a", "a0")]
    [InlineData("01 A. 05 K PIC X. 05 N PIC 9. 01 B. 05 K PIC X. 05 M PIC 9.", "N,M", "1,2", "!AmbiguousName")]
    [InlineData("FD F. 01 A. 05 N PIC 999. 01 B. 05 K PIC X. 05 FILLER PIC X. 05 T PIC X.", "K,T", "a,b", "a b")]
    public void All_the_names_of_a_row_settle_its_fields(string layout, string names, string row, string line) =>
        Assert.Equal(line, Line(layout, new(), names, row));

    [Theory]
    [InlineData("K,NM,QTY", "D,Bo,12", "DBo  012")]
    [InlineData("K,NM,QTY", "T,,2", "T002")]
    [InlineData("J,QTY", "T,2", "T002")]
    [InlineData("K,NM,QTY", "T,Bo,2", "!UnknownVariant")]
    [InlineData("K,NM,QTY", "X,Bo,2", "!UnknownVariant")]
    [InlineData("NM,QTY", "Bo,2", "!UnknownVariant")]
    public void The_type_field_settles_the_record(string names, string row, string line)
    {
        var options = new CobolFileOptions { SelectBy = ["K"], Variants = [(["D"], ["DET"]), (["T"], ["TRL"])] };
        Assert.Equal(line, Line(Batch, options, names, row));
    }

    [Theory]
    [InlineData("K,NM", "C,Al", "C0Al")]
    [InlineData("K,NM", "E,Al", "EAl  0")]
    [InlineData("K,NM,GRADE", "C,Al,7", "!InvalidInput")]
    public void The_type_field_settles_the_redefinition(string names, string row, string line)
    {
        var options = new CobolFileOptions { SelectBy = ["K"], Variants = [(["E"], ["EMP"]), (["C"], ["CON"])] };
        Assert.Equal(line, Line(Staff, options, names, row));
    }

    [Fact]
    public void A_default_variant_needs_no_type_field() =>
        Assert.Equal("C0Al", Line(Staff, new() { DefaultVariant = ["CON"] }, "K,NM", "C,Al"));

    [Theory]
    [InlineData("9(16)V99", 1234567890123456.78, false)]
    [InlineData("9(18)", 1e17, false)]
    [InlineData("9(18)", 123456789012345.0, true)]
    [InlineData("9(16)V99", 123456789012.25, true)]
    [InlineData("9V9(17)", 0.1, true)]
    public void A_double_too_coarse_for_its_field_is_refused(string picture, double value, bool isWritten)
    {
        var layout = CobolLayout.Parse($"01 R. 05 A PIC {picture}.");
        Exception fault = Record.Exception(() => Export(layout, null, ["A"], [value]));
        Assert.Equal(isWritten ? null : CobolError.ValueDoesNotFit, (fault as CobolException)?.Error);
    }

    private string Line(string layout, CobolFileOptions options, string names, string row)
    {
        options.RecordFormat = RecordFormat.Line;
        try
        {
            return Encoding
                .Latin1.GetString(Export(CobolLayout.Parse(layout), options, names.Split(','), row.Split(',')))
                .TrimEnd();
        }
        catch (CobolException fault)
        {
            return $"!{fault.Error}";
        }
    }
}
