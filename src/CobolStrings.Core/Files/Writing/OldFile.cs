using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// A file to append to, as the reader finds it: how much of it to keep, and the conventions that new records must
/// follow.
/// </summary>
internal sealed record OldFile(OutputFormat Format, long Length, bool LacksLineEnd, SourceInfo Source)
{
    /// <param name="path">The file.</param>
    /// <param name="wanted">What would be written if it did not exist.</param>
    /// <param name="reading">The new records' layout, and what the user said.</param>
    public static OldFile Examine(string path, OutputFormat wanted, ReadRequest reading)
    {
        try
        {
            using var file = new DataFile(
                path,
                reading with
                {
                    Options = OptionsFor(wanted, reading),
                    Measure = wanted.File.Measure,
                }
            );
            FileFormat found = file.Info.Format;
            if (found.Format != wanted.File.Format)
            {
                throw Mismatch(
                    $"It holds {found.Format} records, and these would be {wanted.File.Format}. "
                        + $"Give -RecordFormat {found.Format}."
                );
            }
            Frame? last = ReadThrough(file);
            OutputFormat format = Following(wanted, file, reading.Options);
            return new OldFile(
                format,
                file.EndOfRecords(last),
                LacksLineEnd: found.Format == RecordFormat.Line && last?.Mark == 0,
                file.Info
            );
        }
        catch (CobolException fault) when (fault.Error is not (CobolError.FileError or CobolError.LimitExceeded))
        {
            throw new CobolException(
                CobolError.FormatMismatch,
                $"Cannot append to '{Visible.Escape(path)}'. {fault.Message}",
                fault
            );
        }
    }

    private static CobolException Mismatch(string message) => new(CobolError.FormatMismatch, message);

    // Whatever the reader can tell is left for it to tell, so that a file which differs from what is wanted shows as
    // such.
    private static CobolFileOptions OptionsFor(OutputFormat wanted, ReadRequest reading)
    {
        FileFormat file = wanted.File;
        CobolFileOptions options = reading.Options.Copy();
        bool showsItself = file.Page.IsUtf8 || file.Page.IsUtf16 || file.Page.IsSingleByte && !file.Page.IsEbcdic;
        options.Encoding = showsItself ? null : $"{file.Page.Number}";
        options.Dialect = wanted.Storage.Dialect;
        options.ByteOrder = wanted.Storage.ByteOrder;
        options.LegacyStorage = wanted.Storage.IsLegacy;
        options.LineEnding = LineEnding.Auto;
        options.Prefix = file.Format == RecordFormat.Prefixed ? file.Prefix : null;
        options.LengthBy = file.LengthBy;
        options.SignFormat = wanted.Storage.Signs;
        options.FloatFormat = wanted.Storage.Floats;
        options.LooseNumbers = wanted.Storage.IsLoose;
        if (file.Format is not (RecordFormat.Line or RecordFormat.Fixed))
            options.RecordFormat = file.Format;
        int ownLength = new RecordTypes(reading.Layout.Map(wanted.Storage), reading).Size;
        if (file.Format == RecordFormat.Fixed && file.RecordLength != ownLength)
            options.RecordLength = file.RecordLength;
        return options;
    }

    // Records of other types need not fit the new ones' layout, so only their framing is checked.
    private static Frame? ReadThrough(DataFile file)
    {
        Frame? last = null;
        var block = new RecordBlock(BlockReader.BlockSize);
        while (file.Read(block))
        {
            file.Verify(block);
            block.ThrowIfEnded();
            foreach (ref readonly Frame frame in block.Frames)
            {
                if (frame.Fault is not null)
                    throw frame.Fault;
            }
            last = block.Frames[^1];
        }

        FileFormat format = file.Info.Format;
        if (last?.Mark == Frame.CutShort)
            throw Mismatch($"Its last record, at offset {last.Value.Offset}, is cut short.");
        if (format.Format == RecordFormat.MicroFocusVariable && file.Length % 4 != 0)
            throw Mismatch("Its last record lacks its padding.");
        if (format is { Format: RecordFormat.Line, LineEnd: 0 } && last?.Bytes.Length >= 2 * format.RecordLength)
            throw Mismatch("It has no line end, and is too long for one line. Give its -RecordFormat.");
        return last;
    }

    private static OutputFormat Following(OutputFormat wanted, DataFile file, CobolFileOptions options)
    {
        FileFormat found = file.Info.Format;
        CodePage page = PageToWrite(wanted.File.Page, file, isStated: options.Encoding is not null);
        if (wanted.File.IsLineEndStated && found.LineEnd > 0 && found.LineEnd != wanted.File.LineEnd)
            throw Mismatch("It has another kind of line end. Leave -LineEnding off.");
        FileFormat format = found with
        {
            Page = page,
            IsFullWidth = wanted.File.IsFullWidth,
            IsLineEndStated = wanted.File.IsLineEndStated,
            BlockSize = wanted.File.BlockSize,
            CountsCharacters =
                page == found.Page ? found.CountsCharacters : wanted.File.CountsCharacters && page.MayCountCharacters,
            LineEnd = found.LineEnd > 0 ? found.LineEnd : wanted.File.LineEnd,
        };
        bool slides = file.ShowsTableLayout ? file.Loader.Types.Map.Format.Slides : wanted.Storage.Slides;
        return new OutputFormat(
            format,
            wanted.Storage with
            {
                Page = page,
                IsText = format.CountsCharacters,
                Slides = slides,
            }
        );
    }

    private static CodePage PageToWrite(CodePage wanted, DataFile file, bool isStated)
    {
        CodePage found = file.Info.Format.Page;

        // Single-byte pages cannot be told apart, and ASCII is part of UTF-8 as well.
        bool agrees = found == wanted || found.IsSingleByte && (wanted.IsSingleByte || wanted.IsUtf8 && file.IsAscii);
        if (agrees)
            return wanted;
        return isStated ? throw Mismatch($"It is in {found.Name}, not in {wanted.Name}. Leave -Encoding off.") : found;
    }
}
