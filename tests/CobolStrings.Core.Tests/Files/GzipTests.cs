using System.IO.Compression;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>Every member of a gzip file is read, or the file is refused.</summary>
public class GzipTests : FileTest
{
    private const string Word = "01 R. 05 W PIC X(3).";

    // It has an extra field, a name, a comment and a header checksum, and holds "abc" in a stored block.
    private static readonly byte[] FullHeader = Hex(
        "1F8B081E 00000000 0003 0200 4142 6E00 6300 0000 01 0300 FCFF 616263 C2412435 03000000"
    );

    private static readonly byte[] Empty = Hex("1F8B0800 00000000 0003 0300 00000000 00000000");

    [Theory]
    [InlineData(3)]
    [InlineData(3_000_000)]
    public void Gzip_is_read_and_stays_gzip(int count)
    {
        byte[] half = Gzip(Repeat("abc", count));
        string path = Save([.. half, .. half]);
        ConvertRequest request = Converting(CobolLayout.Parse(Word), "MOVE 'x' TO W(1:1)", new() { SkipLast = 1 }) with
        {
            Destination = path,
            KeepsSkipped = true,
        };
        Assert.Equal(2 * count - 1, FileConverter.Convert(path, request, _ => { }).Records);
        Append(Word, null, ["W"], "new");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        Assert.Equal(Repeat("xbc", 2 * count - 1) + "abcnew", reader.ReadToEnd());
    }

    [Fact]
    public void Empty_members_optional_header_parts_and_zero_padding_are_read() =>
        Assert.Equal(
            "one;abc;two",
            Read([.. Gzip("one"), .. Empty, .. FullHeader, 0, 0, .. Gzip("two"), .. new byte[2000]], Word)
        );

    [Fact]
    public void Gzip_that_is_cut_inside_any_member_is_an_error()
    {
        byte[] member = Gzip(string.Concat(Enumerable.Range(100, 60)));
        byte[] whole = [.. member, .. member];
        foreach (int length in Enumerable.Range(4, whole.Length - 4).Where(length => length != member.Length))
            Fails(CobolError.FormatMismatch, () => Read(whole[..length], Word), "cut short");
    }

    [Fact]
    public void A_changed_byte_is_refused_unless_the_records_stay_the_same()
    {
        byte[] member = Gzip(string.Concat(Enumerable.Range(100, 60)));
        byte[] whole = [.. member, .. member, .. member];
        string records = Read(whole, Word);
        int refused = 0;
        for (int at = 4; at < whole.Length; at++)
        {
            byte[] changed = [.. whole];
            changed[at] ^= 0x15;
            try
            {
                Assert.Equal(records, Read(changed, Word));
            }
            catch (CobolException fault) when (fault.Message.Contains("gzip"))
            {
                refused++;
            }
        }
        Assert.InRange(refused, whole.Length - 24, whole.Length);
    }

    [Fact]
    public void Damaged_gzip_is_not_records_even_with_a_stated_length()
    {
        var stated = new CobolFileOptions { RecordFormat = RecordFormat.Fixed, RecordLength = 3 };
        byte[] bytes = Gzip(string.Concat(Enumerable.Range(100, 900)))[..300];
        bytes[10] = 0xFF;
        Fails(CobolError.FormatMismatch, () => Read(bytes, Word, stated), "gzip");
        Assert.EndsWith(";abc;def", Read(Hex("1F8B08 002020 616263 646566"), Word, stated));
    }

    private static byte[] Gzip(string text)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
            gzip.Write(Latin1(text));
        return bytes.ToArray();
    }
}
