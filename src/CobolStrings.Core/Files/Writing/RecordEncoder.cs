using System.Runtime.InteropServices;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>How a record lay in the file that it was read from. Lengths are in positions.</summary>
internal readonly ref struct Provenance(
    FileFormat? format,
    int length,
    int described,
    int mark,
    Segment[]? segments,
    ReadOnlySpan<byte> tail
)
{
    public FileFormat? Format { get; } = format;

    public int Length { get; } = length;

    public int Described { get; } = described;

    public int Mark { get; } = mark;

    public Segment[]? Segments { get; } = segments;

    public ReadOnlySpan<byte> Tail { get; } = tail;
}

/// <summary>
/// Writes one kind of record: converts it, gives it its length, and frames it. Each thread needs its own.
/// </summary>
internal sealed class RecordEncoder
{
    private readonly OutputFormat output;
    private readonly FileFormat file;
    private readonly Transcoder? transcoder;
    private readonly RecordType type;
    private readonly Charset charset;
    private readonly ByteBuffer buffer = new();
    private readonly bool isUnknown;
    private readonly RecordFormula? lengthBy;

    public RecordEncoder(Shape shape, Item root, OutputFormat output)
    {
        this.output = output;
        file = output.File;
        charset = output.Storage.Charset;
        isUnknown = shape.IsUnknown && root == shape.Record;
        StorageFormat own = shape.Map.Format;
        StorageFormat wanted = output.Storage;
        bool isSameText =
            own.IsText == wanted.IsText
            && (own.Page == wanted.Page || own.IsText && own.Page.SingleBytes == wanted.Page.SingleBytes);
        transcoder =
            isSameText && own with { Page = wanted.Page, Dates = wanted.Dates } == wanted
                ? null
                : new Transcoder(shape, root, wanted);
        Dictionary<Syntax.DataEntry, Item> originals = root.Tree().ToDictionary(item => item.Entry!);
        type = new RecordType(
            new Shape(shape.Map, transcoder?.Root ?? root, RecordView.Standard, Shape.RecordColumns)
            {
                IsTaken = item => shape.IsTaken(originals[item.Entry!]),
                Chosen =
                [
                    .. (transcoder?.Root ?? root).Tree().Where(item => shape.Chosen.Contains(originals[item.Entry!])),
                ],
            }
        );
        IsVerbatim =
            transcoder is null
            && file is { Format: RecordFormat.Fixed, CountsCharacters: false }
            && file.RecordLength == type.Root.Extent;
        if (file is { Format: RecordFormat.Unframed, LengthBy: { } formula })
        {
            // The length may be named in another type's record.
            DataMap map = transcoder?.Map ?? shape.Map;
            lengthBy = RecordFormula.Number(formula, map, [type.Root, .. map.Records]);
        }
    }

    /// <summary>The file takes a record with no tail just as it is in storage.</summary>
    public bool IsVerbatim { get; }

    public string? Warning
    {
        get
        {
            string[] names = [.. transcoder?.ReversedBinaries ?? []];
            string order = file.Page.IsEbcdic ? "LittleEndian" : "BigEndian";
            return names.Length == 0
                ? null
                : $"The bytes of {Visible.List(names)} are left as they are. "
                    + $"To read the new file, pass -ByteOrder {order}.";
        }
    }

    public void Write(ReadOnlySpan<byte> record, in Provenance from, RecordWriter writer)
    {
        if (transcoder is not null || !from.Tail.IsEmpty)
            record = Converted(record, from.Tail);
        bool isSameFormat = file.IsFramedAs(from.Format);
        ReadOnlySpan<byte> stored = Sized(record, LengthOf(record, from, isSameFormat));
        if (file.Format == RecordFormat.Line && !file.HasEscapes)
            CheckLine(stored);
        if (file.CountsCharacters)
            stored = file.Page.Encode(charset.Decode(stored));
        bool keepsFrame = isSameFormat && file.KeepsFrames;
        bool keepsMark =
            keepsFrame && (file.Format != RecordFormat.Line || from.Format!.Page.IsEbcdic == file.Page.IsEbcdic);
        writer.Write(stored, keepsMark ? from.Mark : RecordWriter.NoMark, keepsFrame ? from.Segments : null);
    }

    private ReadOnlySpan<byte> Converted(ReadOnlySpan<byte> record, ReadOnlySpan<byte> tail)
    {
        if (transcoder is null)
        {
            buffer.Set(record);
        }
        else if (isUnknown)
        {
            throw new CobolException(
                CobolError.UnknownVariant,
                "Its type is not in -Variant, so it is not known which bytes are text and which are numbers. Add that type."
            );
        }
        else
        {
            transcoder.Copy(record, buffer.Resize(transcoder.Root.Extent).Bytes);
        }
        if (!tail.IsEmpty)
            buffer.Append(transcoder is null ? tail : transcoder.Undescribed(tail));
        return buffer.All.Bytes;
    }

    private int LengthOf(ReadOnlySpan<byte> record, in Provenance from, bool isSameFormat)
    {
        int unit = output.Storage.Unit;
        if (file.Format == RecordFormat.Fixed && record.Length <= file.RecordLength)
            return file.RecordLength;
        int described = isUnknown ? type.Root.Extent : type.SizeOf(record[..type.Root.Extent]);
        int used = charset.TrimEnd(charset.IsBlank(record[type.Root.Extent..]) ? record[..described] : record).Length;
        if (file.Format == RecordFormat.Fixed)
            return Holding(file.RecordLength, used, "the file's records have", "Give a greater -RecordLength.");
        if (file.IsLengthStated && (file.Format == RecordFormat.Line || file.IsFullWidth))
        {
            return Holding(
                file.RecordLength / file.Unit * unit,
                Math.Max(used, type.EndOfBinaries(record)),
                "its line may have",
                "Give a greater -RecordLength."
            );
        }
        if (file.IsLengthStated)
        {
            Holding(
                file.RecordLength / file.Unit * unit,
                Math.Max(used, type.EndOfBinaries(record)),
                "a record may have",
                "Give a greater -RecordLength."
            );
        }
        if (file.IsFullWidth && lengthBy is null && file.Format is RecordFormat.Line or RecordFormat.Unframed)
            return Math.Max(described, record.Length > type.Root.Extent ? record.Length : 0);
        if (file.Format == RecordFormat.Unframed)
            return UnframedLength(record, described);
        bool isUnchanged = from.Described == 0 || from.Described * unit == described;
        // An empty line would be no record, so a blank record keeps its spaces.
        if (file.Format == RecordFormat.Line)
        {
            used = Math.Max(used, type.EndOfBinaries(record));
            int length = Math.Max(used, isSameFormat && isUnchanged ? from.Length * unit : 0);
            bool isFullWidth = length * file.Unit / unit == file.RecordLength;
            return used > 0 || isFullWidth ? length : file.RecordLength / file.Unit * unit;
        }
        bool wasVariable = from.Format?.Format is not (null or RecordFormat.Line or RecordFormat.Fixed);
        return wasVariable && isUnchanged && used <= from.Length * unit
            ? from.Length * unit
            : Math.Max(used, described);
    }

    private int Holding(int length, int used, string limit, string advice)
    {
        int unit = output.Storage.Unit;
        return used <= length
            ? length
            : throw new CobolException(
                CobolError.RecordTooLong,
                $"It has {Visible.Count(used / unit, unit == 1 ? "byte" : "character")}, but {limit} "
                    + $"{length / unit}. {advice}"
            );
    }

    // A reader must come to the same length, and nothing may lie past it.
    private int UnframedLength(ReadOnlySpan<byte> record, int described)
    {
        long length = lengthBy?.Whole(record) ?? type.UnframedSizeOf(record[..type.Root.Extent]);
        if (length is < 1 or > Limits.LineLength)
        {
            throw new CobolException(
                CobolError.ValueDoesNotFit,
                $"Its length comes to {length}. Set the field that -LengthBy names."
            );
        }
        int used = charset
            .TrimEnd(record.Length > type.Root.Extent || lengthBy is null ? record : record[..described])
            .Length;
        bool isFiller = lengthBy is null && record.Length == type.Root.Extent;
        return isFiller
            ? (int)length
            : Holding(
                (int)length,
                used,
                "its fields make its length",
                "Set the field that holds it, or use another format."
            );
    }

    private ReadOnlySpan<byte> Sized(ReadOnlySpan<byte> record, int length)
    {
        if (length <= record.Length)
            return record[..length];
        buffer.Set(record);
        charset.Pad(buffer.Extend(length - record.Length).Bytes);
        return buffer.All.Bytes;
    }

    private void CheckLine(ReadOnlySpan<byte> line)
    {
        int first = FirstEndByte(line);
        int offset = first < 0 ? -1 : BreakIn(line, first);
        if (offset >= 0)
            throw LineEndFault(line, offset);
    }

    private int FirstEndByte(ReadOnlySpan<byte> line)
    {
        if (file.CountsCharacters)
            return 2 * MemoryMarshal.Cast<byte, char>(line).IndexOfAny('\n', '\r');
        return file.Page.IsEbcdic
            ? line.IndexOfAny((byte)0x15, (byte)0x25, (byte)0x0D)
            : line.IndexOfAny((byte)0x0A, (byte)0x0D);
    }

    // A carriage return is data, unless it is what ends this file's lines or it would be taken for part of a line end.
    private int BreakIn(ReadOnlySpan<byte> line, int first)
    {
        for (int at = first, width = charset.Width; at < line.Length; at += width)
        {
            int unit = width == 1 ? line[at] : MemoryMarshal.Read<char>(line[at..]);
            bool isEnd = file.Page.IsEbcdic ? unit is 0x15 or 0x25 : unit == 0x0A;
            bool returnEndsLine = file.LineEnd == 0x0D || at + width == line.Length;
            if (isEnd || unit == 0x0D && returnEndsLine)
                return at;
        }
        return -1;
    }

    private CobolException LineEndFault(ReadOnlySpan<byte> line, int at)
    {
        var fault = new CobolException(
            CobolError.ValueDoesNotFit,
            "It holds the bytes of a line end, which would cut the record in two. Use the format Fixed or Variable."
        );
        foreach (Field field in type.Fields)
        {
            if (
                field.Locate(line, type.Root.Offset, out int offset, out int size)
                && at >= offset
                && at < offset + size
            )
            {
                return fault.InField($"{field}");
            }
        }
        return fault;
    }
}
