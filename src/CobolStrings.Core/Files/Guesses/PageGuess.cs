using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>A file that was taken to be ASCII, from its start, is not.</summary>
internal sealed class NotAsciiException : Exception;

/// <summary>The text is ASCII, or in a single-byte page that extends it.</summary>
internal sealed class PageGuess(FileFormat format, RecordTypes types, bool assumesAscii) : Guess
{
    // A few accented letters in a row can look like EBCDIC.
    private const int LeastEbcdic = 8;

    public override bool AffectsLaterRecords => false;

    public override bool MayFailIn(RecordBlock block) => !EncodingEvidence.IsAscii(block.Data.AsSpan(0, block.Length));

    public override CobolException? FaultAt(RecordBlock block, int index)
    {
        ref readonly Frame frame = ref block.Frames[index];
        TextKind kind = TextEvidence.Of(frame, types);
        if (kind == TextKind.Ascii)
            return null;
        if (assumesAscii)
            throw new NotAsciiException();
        if (kind == TextKind.Utf8)
            return Mismatch("UTF-8");
        ReadOnlySpan<byte> record = frame.Bytes.Bytes;
        bool mayBeEbcdic = !types.HasBinaryFields && record.Length >= LeastEbcdic && record.IndexOf((byte)' ') < 0;
        return mayBeEbcdic && record.IndexOf((byte)0x40) >= 0 && EncodingEvidence.LooksEbcdic(record)
            ? Mismatch("EBCDIC")
            : null;
    }

    private CobolException Mismatch(string looks) =>
        new(
            CobolError.EncodingMismatch,
            $"Its text looks like {looks}, but the file was read as {format.Page.Name}. "
                + "Say which it is with -Encoding."
        );
}
