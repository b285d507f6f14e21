using System.Globalization;
using System.Text;

namespace CobolStrings.Text;

/// <summary>Code pages by IBM's numbers and the names that people type.</summary>
internal static class CodePageNames
{
    private static readonly string[] Prefixes = ["X", "IBM", "CCSID", "CP", "WINDOWS", "EBCDIC"];

    public static IReadOnlyList<string> Common { get; } =
    [
        "IBM037",
        "IBM273",
        "IBM277",
        "IBM278",
        "IBM280",
        "IBM284",
        "IBM285",
        "IBM297",
        "IBM500",
        "IBM870",
        "IBM871",
        "IBM875",
        "IBM930",
        "IBM933",
        "IBM935",
        "IBM937",
        "IBM939",
        "IBM1026",
        "IBM1047",
        "IBM1140",
        "IBM1141",
        "IBM1142",
        "IBM1143",
        "IBM1144",
        "IBM1145",
        "IBM1146",
        "IBM1147",
        "IBM1148",
        "IBM1149",
        "IBM1153",
        "IBM1388",
        "IBM1390",
        "IBM1399",
        "ascii",
        "latin1",
        "utf-8",
        "utf-16",
        "utf-16BE",
        "windows-1252",
    ];

    public static CodePage Parse(string name)
    {
        string key = string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        string digits = Prefixes.Aggregate(key, (rest, prefix) =>
            rest.StartsWith(prefix, StringComparison.Ordinal) ? rest[prefix.Length..] : rest
        );
        int? number = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int typed)
            ? FromNumber(
                typed,
                isIbmName: key.StartsWith("IBM", StringComparison.Ordinal)
                    || key.StartsWith("CCSID", StringComparison.Ordinal)
            )
            : key switch
            {
                "EBCDIC" => 37,
                "ASCII" => 20127,
                "LATIN1" => 28591,
                "ANSI" => 1252,
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" => 65001,
                "UNICODE" or "UTF16" or "UTF16LE" => 1200,
                "BIGENDIANUNICODE" or "UTF16BE" => 1201,
                _ => FromRegisteredName(name.Trim()),
            };
        return (number is { } known ? CodePage.Find(known) : null) ?? throw Unknown(name, typed);
    }

    public static CobolException Unknown(string name, int number = 0)
    {
        // A page whose number is one digit away is another page, not a likely meaning.
        string suggestion = number == 0 ? Spelling.Suggest(name, Common) : "";
        return new(
            CobolError.UnknownEncoding,
            $"{Visible.Quote(name)} is not a code page that can be used.{suggestion} Give IBM's number (37, 273, "
                + "1047, 1140) or a name (cp037, latin1, utf-8, windows-1252)."
        );
    }

    private static int FromNumber(int number, bool isIbmName) =>
        number switch
        {
            // IBM's 1200 is big-endian, and that of Windows and PowerShell little-endian.
            1200 when isIbmName => 1201,
            13488 or 17584 => 1201,
            1202 => 1200,
            273 or 277 or 278 or 280 or 284 or 285 or 290 or 297 => 20000 + number,
            423 or 424 or 833 or 838 or 871 or 880 or 905 or 924 => 20000 + number,
            5026 => 930,
            931 or 5035 => 939,
            5029 => 933,
            5031 => 935,
            5033 => 937,
            9580 or 13676 => 1388,
            1025 => 21025,
            367 => 20127,
            819 => 28591,
            923 => 28605,
            1208 => 65001,
            _ => number,
        };

    private static int? FromRegisteredName(string name)
    {
        try
        {
#if NET
            if (CodePagesEncodingProvider.Instance.GetEncoding(name) is { } encoding)
                return encoding.CodePage;
#endif
            return Encoding.GetEncoding(name).CodePage;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
