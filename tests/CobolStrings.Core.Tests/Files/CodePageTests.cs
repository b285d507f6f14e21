using System.Diagnostics;
using System.Text;
using CobolStrings.Text;

namespace CobolStrings.Tests;

public sealed class IcuTheoryAttribute : TheoryAttribute
{
    public IcuTheoryAttribute() =>
        Skip =
            File.Exists("/usr/bin/uconv") && File.Exists("/usr/bin/iconv") ? null : "uconv or iconv is not installed.";
}

public class CodePageTests : FileTest
{
    private const string Japanese = "C1 0E 4562 4566 0F C2";

    public static TheoryData<int> Pages =>
        [
            274,
            275,
            930,
            933,
            935,
            937,
            939,
            1112,
            1122,
            1123,
            1153,
            1154,
            1155,
            1156,
            1157,
            1158,
            1160,
            1164,
            1388,
            1390,
            1399,
        ];

    [IcuTheory]
    [MemberData(nameof(Pages))]
    public void Every_mapping_is_that_of_the_converter(int number)
    {
        CodePage page = CodePage.Get(number);
        IEnumerable<byte[]> singles = Enumerable
            .Range(0, 256)
            .Where(value => value != 0x25 && !(page.IsMixed && value is 0x0E or 0x0F))
            .Select(value => new[] { (byte)value });
        IEnumerable<byte[]> pairs =
            from lead in Enumerable.Range(0x40, page.IsMixed ? 191 : 0)
            from trail in Enumerable.Range(0x40, 191)
            select new byte[] { 0x0E, (byte)lead, (byte)trail, 0x0F };
        byte[][] codes = [.. singles, .. pairs];
        string[] theirs = Encoding
            .UTF8.GetString(Convert(number, [.. codes.SelectMany(code => code.Append((byte)0x25))], toPage: false))
            .Split('\n')[..^1];

        // A byte that the page leaves undefined has a private character here.
        string Ours(byte[] code) =>
            page.TryDecode(code) is { } text && !(code.Length == 1 && text[0] == 0xF700 + code[0]) ? text : "";
        Assert.Equal(codes.Length, theirs.Length);
        Assert.DoesNotContain(codes.Zip(theirs), pair => Ours(pair.First) != pair.Second);

        string all = string.Join("\n", theirs.Where(text => text != ""));
        Assert.Equal(Convert(number, Encoding.UTF8.GetBytes(all), toPage: true), page.Encode(all));
    }

    [Theory]
    [InlineData("939")]
    [InlineData("x-IBM939")]
    [InlineData("CCSID5035")]
    public void Shift_codes_and_dbcs_items_are_decoded(string encoding) =>
        Assert.Equal(
            "A日本B|日本",
            Read(Hex(Japanese + "4562 4566 4040"), "01 R. 05 W PIC X(8). 05 G PIC G(3).", new() { Encoding = encoding })
        );

    [Fact]
    public void A_field_that_starts_among_pairs_is_a_bad_record() =>
        Assert.Equal(
            "!SplitCharacter",
            Read(Hex(Japanese), "01 R. 05 A PIC X(4). 05 B PIC X(4).", new() { Encoding = "939" })
        );

    [Fact]
    public void A_new_page_neither_shifts_nor_cuts_a_field()
    {
        const string Layout = "01 R. 05 W PIC X(8). 05 N PIC S9.";
        var japanese = new CobolFileOptions { Encoding = "939" };
        var shiftJis = new CobolFileOptions { Encoding = "932" };
        Assert.Equal(Hex("41 93FA 967B 42 2020 71"), Rewrite(Hex(Japanese + "D1"), Layout, japanese, shiftJis));
        Assert.Equal(Hex(Japanese + "D1"), Rewrite(Hex("41 93FA 967B 42 2020 71"), Layout, shiftJis, japanese));
        Fails(
            CobolError.ValueDoesNotFit,
            () => Rewrite(Hex("41 93FA 967B 42 4344 71"), Layout, shiftJis, japanese),
            "W"
        );
    }

    private byte[] Convert(int number, byte[] input, bool toPage)
    {
        bool isIconv = number is 274 or 275;
        string page = isIconv ? $"IBM{number}" : $"ibm-{number}";
        string[] direction = toPage ? ["-f", "UTF-8", "-t", page] : ["-f", page, "-t", "UTF-8"];
        using var process = Process.Start(
            isIconv ? "iconv" : "uconv",
            ["-c", .. isIconv ? [] : new[] { "-i" }, .. direction, "-o", PathOf("out"), Save(input)]
        );
        process.WaitForExit();
        return File.ReadAllBytes(PathOf("out"));
    }
}
