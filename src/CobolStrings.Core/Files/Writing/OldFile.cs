using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>A file to append to: how much of it to keep, and the conventions that new records must follow.</summary>
internal sealed record OldFile(FileFormat Format, long Length, bool LacksLineEnd)
{
    public static OldFile Examine(string path, FileFormat format)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            var sample = new FileSample(stream, format.RecordLength);
            return Examine(sample, format)
                ?? throw new CobolException(
                    CobolError.FormatMismatch,
                    $"Cannot append to '{Visible.Escape(path)}': "
                        + $"it does not hold whole {format.Format} records of this layout in {format.Page.Name}. "
                        + "Give its -RecordFormat and -Encoding."
                );
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Reading(path, fault);
        }
    }

    private static OldFile? Examine(FileSample sample, FileFormat format)
    {
        CodePage? marked = EncodingEvidence.FromMark(sample.Bytes, out int markLength);
        if (
            format.Page.IsEbcdic
                ? EncodingEvidence.LooksAscii(sample.Bytes)
                : EncodingEvidence.LooksEbcdic(sample.Bytes)
                    || format.Format == RecordFormat.Line && (marked?.IsUtf16 ?? false) != format.Page.IsUtf16
        )
        {
            return null;
        }
        switch (format.Format)
        {
            case RecordFormat.Fixed:
                bool hasLines =
                    sample.Bytes.Length > format.RecordLength
                    && sample.Frames(format with { Format = RecordFormat.Line, Preamble = [] })
                        is [{ Mark: > 0 }, ..] lines
                    && Array.TrueForAll(lines, line => line.Bytes.Length == format.RecordLength);
                return
                    (sample.FileLength - (marked == format.Page ? markLength : 0)) % format.RecordLength == 0
                    && !hasLines
                    ? new OldFile(format, sample.FileLength, LacksLineEnd: false)
                    : null;
            case RecordFormat.Line:
                return Lines(sample, format with { Preamble = [] });
            case RecordFormat.MicroFocusVariable:
                return sample.MicroFocusHeader is { } header && sample.FileLength % 4 == 0
                    ? new OldFile(format with { Preamble = header }, sample.FileLength, LacksLineEnd: false)
                    : null;
            default:
                return sample.FollowsDescriptors(format)
                    ? new OldFile(format, sample.FileLength, LacksLineEnd: false)
                    : null;
        }
    }

    private static OldFile? Lines(FileSample sample, FileFormat format)
    {
        Frame[] lines = sample.Frames(format with { LineEnd = 0 }) ?? [];
        if (lines is [{ Mark: 0 } only] && only.Bytes.Length >= 2 * format.RecordLength)
            return null;
        int marks = sample.Ending[^1] == Framer.EndOfFileMark ? 1 : 0;
        byte last = sample.Ending.Take(sample.Ending.Length - marks).LastOrDefault(value => value != 0);
        return new OldFile(
            lines is [{ Mark: > 0 } first, ..] ? format with { LineEnd = first.Mark } : format,
            sample.FileLength - marks,
            !format.EndsLine(last)
        );
    }
}
