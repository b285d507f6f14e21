using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Settles a file's code page and, for UTF-8, what its widths count.</summary>
internal static class TextDetector
{
    /// <summary>Refuses EBCDIC that was not declared, and ASCII that was declared to be EBCDIC.</summary>
    public static void CheckFamily(FileSample sample, CodePage? given, RecordTypes types, int recordLength)
    {
        if (given is { IsEbcdic: false })
            return;
        byte[] text = TextBytes(sample, types, recordLength);
        if (given is null && EncodingEvidence.LooksEbcdic(text))
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                "The file looks like EBCDIC. Pass its code page, such as -Encoding IBM037 (or IBM1047, IBM273, IBM500)."
            );
        }
        if (given is not null && EncodingEvidence.LooksAscii(text))
        {
            throw new CobolException(
                CobolError.EncodingMismatch,
                $"The file looks like ASCII, not like EBCDIC {given.Name}. Leave -Encoding off. "
                    + "If it came from a mainframe, a text-mode transfer has translated it."
            );
        }
    }

    /// <summary>Looks at every line that will be read, since the first accent may come late.</summary>
    public static FileFormat ReadLines(
        Stream stream,
        FileFormat format,
        CodePage? given,
        RecordTypes types,
        ReadRequest request
    )
    {
        WidthUnit unit = request.Options.WidthUnit;
        if (given is { IsSingleByte: true } or { IsUtf16: true })
            return format;
        if (given is not null && unit != WidthUnit.Auto)
            return format with { CountsCharacters = unit == WidthUnit.Characters };
        bool hasBinary = types.HasBinaryFields;
        if (
            hasBinary && unit == WidthUnit.Auto
            || request.Options.First == long.MaxValue && IsAllAscii(stream, format.Preamble.Length)
        )
        {
            return format with { CountsCharacters = given is not null && !hasBinary };
        }
        var widths = new WidthEvidence(given ?? CodePage.Utf8, format.RecordLength, types);
        var reader = new BlockReader(stream, format, request.Options.Skip, Math.Max(request.Options.First, 1000));
        for (var block = new RecordBlock(BlockReader.BlockSize); reader.Read(block); )
        {
            foreach (Frame frame in block.Frames)
                widths.Add(frame);
        }
        if (given is null && widths.Multibyte <= widths.Undecodable)
            return widths.Undecodable == 0 ? format : format with { Page = CodePage.Windows1252 };
        return format with
        {
            Page = given ?? CodePage.Utf8,
            CountsCharacters = unit == WidthUnit.Auto ? widths.CountsCharacters() : unit == WidthUnit.Characters,
        };
    }

    private static bool IsAllAscii(Stream stream, int start)
    {
        byte[] buffer = new byte[BlockReader.BlockSize];
        stream.Position = start;
        for (long sinceLineEnd = 0; stream.Read(buffer, 0, buffer.Length) is > 0 and int read; )
        {
            sinceLineEnd = buffer.AsSpan(0, read).IndexOfAny((byte)0x0A, (byte)0x0D) < 0 ? sinceLineEnd + read : 0;
            if (sinceLineEnd > Limits.LineLength)
                throw Framer.LineTooLong(stream.Position - sinceLineEnd);
            if (!EncodingEvidence.IsAscii(buffer.AsSpan(0, read)))
                return false;
        }
        return true;
    }

    // Binary and packed fields say nothing of the code page, so they are left out where their places are known.
    private static byte[] TextBytes(FileSample sample, RecordTypes types, int recordLength)
    {
        if (!types.HasBinaryFields)
            return sample.Bytes;
        var format = new FileFormat(RecordFormat.Fixed, types.Map.Format.Page) { RecordLength = recordLength };
        if (sample.MicroFocusHeader is { } header)
            format = format with { Format = RecordFormat.MicroFocusVariable, Preamble = header };
        else if (sample.DescriptorFormat(format) is not RecordFormat.Auto and var found)
            format = format with { Format = found };
        var text = new List<byte>();
        foreach (Frame frame in (sample.Frames(format) ?? []).TakeWhile(_ => text.Count < 8192).Take(400))
        {
            RecordType type = types.Of(frame.Bytes.Bytes);
            foreach (
                Field field in type.Fields.Where(field =>
                    field.Item.Type.Usage == Syntax.Usage.Display && !field.IsVariable
                )
            )
            {
                int offset = field.Offset - type.Root.Offset;
                if (offset + field.Item.Size <= frame.Bytes.Length)
                    text.AddRange(frame.Bytes.Part(offset, field.Item.Size).Bytes.ToArray());
            }
        }
        return [.. text];
    }
}
