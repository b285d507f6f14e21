using System.Text;
using CobolStrings.Files;

namespace CobolStrings.Tests;

public class AppendTests : FileTest
{
    private const string Plain = "01 R. 05 NM PIC X(6). 05 TOWN PIC X(4).";

    [Theory]
    [InlineData("ANN   OSLO\r\n", RecordFormat.Line, "ANN   OSLO\r\nZoë   A\r\n")]
    [InlineData("ANN   OSLO\rBO\u001A", RecordFormat.Line, "ANN   OSLO\rBO\rZoë   A\r")]
    [InlineData("JosÃ©  ROMA\n", RecordFormat.Line, "JosÃ©  ROMA\nZoÃ«   A\n")]
    [InlineData("JosÃ© RIO \n", RecordFormat.Line, "JosÃ© RIO \nZoÃ«  A\n")]
    [InlineData("JosÃ© ROMA", RecordFormat.Auto, "JosÃ© ROMAZoÃ«  A   ")]
    [InlineData("ANN   OSLO\u001A", RecordFormat.Auto, "ANN   OSLOZoë   A   ")]
    [InlineData("\0\u0007\0\0ANN\u001A", RecordFormat.Variable, "\0\u0007\0\0ANN\0\u000E\0\0Zoë   A   ")]
    public void New_records_follow_the_old_file(string old, RecordFormat format, string expected)
    {
        Save(Latin1(old));
        Assert.Equal(
            expected,
            Encoding.Latin1.GetString(Append(Plain, new() { RecordFormat = format }, ["NM", "TOWN"], "Zoë", "A"))
        );
    }

    [Theory]
    [InlineData("ANN   OSLO\nBO    RI\n", 1, "", RecordFormat.Auto, null, "-RecordFormat Line")]
    [InlineData("\0\u000E\0\0ANN   OSLO", 5, "", RecordFormat.Auto, null, "-RecordFormat Variable")]
    [InlineData("\0\u000E\0\0ANN   OSLO", 20_000, "\0\u000E\0\0ANN", RecordFormat.Variable, null, "cut short")]
    [InlineData("JosÃ©  ROMA\n", 1, "", RecordFormat.Line, "latin1", "utf-8")]
    [InlineData("ANN   OSLO\n", 20_000, "José  ROMA\n", RecordFormat.Line, "utf8", "windows-1252")]
    [InlineData("ANN   OSLO", 1, "", RecordFormat.Auto, "37", "ASCII")]
    public void A_file_that_cannot_be_followed_is_left_alone(
        string record,
        int times,
        string end,
        RecordFormat format,
        string encoding,
        string cause
    )
    {
        byte[] old = Latin1(Repeat(record, times) + end);
        Save(old);
        Fails(
            CobolError.FormatMismatch,
            () => Append(Plain, new() { RecordFormat = format, Encoding = encoding }, ["NM"], "CY"),
            cause
        );
        Assert.Equal(old, File.ReadAllBytes(PathOf("data")));
    }

    [Fact]
    public void New_records_follow_the_old_table_layout()
    {
        Save(Latin1("1a  z"));
        Assert.Equal(
            Latin1("1a  z0   y"),
            Append("01 R. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING N. 05 Z PIC X.", null, ["N", "Z"], 0, "y")
        );
    }

    [Fact]
    public void A_file_that_changed_meanwhile_is_not_replaced()
    {
        using var first = new RecordExporter(Save(Latin1("ANN   OSLO")), new(), CobolLayout.Parse(Plain), new())
        {
            Appends = true,
        };
        first.Write(["NM"], ["BO"]);
        byte[] changed = Append(Plain, null, ["NM"], "CY");
        Fails(CobolError.NotWritten, () => first.Commit(), "meanwhile");
        Assert.Equal(changed, File.ReadAllBytes(PathOf("data")));
    }
}
