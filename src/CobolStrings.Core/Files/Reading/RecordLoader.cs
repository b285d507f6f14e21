using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// Turns frames into records' storage, refusing those that do not fit. It holds no state, so threads share it.
/// </summary>
internal sealed class RecordLoader(FileFormat format, RecordTypes types)
{
    private readonly Charset charset = types.Map.Format.Charset;
    private readonly bool checksCharacters = types.Map.Format.Charset.CanSplit;

    public RecordTypes Types { get; } = types;

    /// <summary>A sound frame of the record's size is its storage, with nothing to check.</summary>
    public bool OnlyCopies(RecordType type) => !format.CountsCharacters && !NeedsChecks(type);

    /// <summary>
    /// A frame's data in the form of storage: its own bytes, or .NET characters if widths count those.
    /// </summary>
    public ReadOnlySpan<byte> Stored(in Frame frame)
    {
        if (frame.Mark == Frame.CutShort)
            throw CutShort(frame);
        if (frame.Fault is not null)
            throw frame.Fault;
        return format.CountsCharacters
            ? MemoryMarshal.AsBytes(format.Page.Decode(frame.Bytes.Bytes).AsSpan())
            : frame.Bytes.Bytes;
    }

    /// <summary>
    /// Copies a record into storage of its layout's size, and gives the size that its tables' counts call for.
    /// </summary>
    public int Fill(RecordType type, ReadOnlySpan<byte> stored, Span<byte> record)
    {
        if (stored.Length != record.Length || NeedsChecks(type))
            return FillAndCheck(type, stored, record);
        stored.CopyTo(record);
        return record.Length;
    }

    private bool NeedsChecks(RecordType type) => checksCharacters || type.HasCounts;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FillAndCheck(RecordType type, ReadOnlySpan<byte> stored, Span<byte> record)
    {
        if (stored.Length < record.Length)
        {
            stored.CopyTo(record);
            charset.Pad(record[stored.Length..]);
        }
        else
        {
            stored[..record.Length].CopyTo(record);
        }
        if (type.Shape.IsUnknown)
            return record.Length;
        if (stored.Length > record.Length && !MayHold(stored.Length) && !charset.IsBlank(stored[record.Length..]))
        {
            throw TooLong(type, stored.Length);
        }
        type.CheckCounts(record);
        int size = type.SizeOf(record);
        if (stored.Length < size && format.Format != RecordFormat.Line)
            CheckShort(type, record, stored.Length);
        else if (stored.Length < size && !format.PadsLines)
            CheckBinaries(type, record, stored.Length);
        if (checksCharacters && (format.CountsCharacters || format.Page.IsMixed || !format.Page.IsPlainlyWhole(stored)))
            CheckCharacters(type, record);
        return size;
    }

    public static bool HasDamage(RecordType type, ReadOnlySpan<byte> record)
    {
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Numbers)
        {
            if (
                field.Locate(record, type.Root.Offset, out int offset, out int size, cursor)
                && field.Item.Type.Codec!.Check(record.Slice(offset, size)) == Content.Damaged
                && field.Item.Type.Check(record.Slice(offset, size)) == Content.Damaged
            )
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>The errors for a record's damaged numbers and dates, or null if it has none.</summary>
    public List<CobolException>? Damage(RecordType type, ReadOnlySpan<byte> record, long recordOffset)
    {
        List<CobolException>? faults = null;
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Checked)
        {
            if (!field.Locate(record, type.Root.Offset, out int offset, out int size, cursor))
                continue;
            ReadOnlySpan<byte> stored = record.Slice(offset, size);
            if (field.Item.Type.Check(stored) != Content.Damaged)
                continue;
            CobolException fault = Damaged(field.Item.Type, stored);
            if (offset > 0)
            {
                fault = fault.WithHint(
                    $"The field is at offset {recordOffset + BytesInFile(record[..offset]).Length}."
                );
            }
            faults ??= [];
            faults.Add(fault.InField($"{field}"));
        }
        return faults;
    }

    /// <summary>The error for a damaged number or date, with its likely cause.</summary>
    public CobolException Damaged(FieldType type, ReadOnlySpan<byte> stored)
    {
        CobolException fault = Values.Damaged(type, stored);
        bool isNoNumber = type.Codec?.Check(stored) == Content.Damaged;
        return isNoNumber && Cause(type, stored) is [_, ..] cause ? fault.WithHint(cause.Trim()) : fault;
    }

    /// <summary>Some of a record's storage, as it lies in the file.</summary>
    public ReadOnlySpan<byte> BytesInFile(ReadOnlySpan<byte> stored) =>
        format.CountsCharacters ? format.Page.Encode(charset.Decode(stored)) : stored;

    /// <summary>A sentence on what probably damaged a number; else empty.</summary>
    private string Cause(FieldType type, ReadOnlySpan<byte> stored)
    {
        if (type.Codec is not PackedCodec codec || format.CountsCharacters)
            return "";
        // If undoing a translation between EBCDIC and ASCII gives a valid number, such a translation is what happened.
        foreach (
            CodePage ebcdic in format.Page.IsEbcdic
                ? [format.Page.SingleBytes]
                : new[] { CodePage.Ibm037, CodePage.Get(1047) }
        )
        {
            (CodePage now, CodePage before) = format.Page.IsEbcdic
                ? (ebcdic, CodePage.Latin1)
                : (CodePage.Latin1, ebcdic);
            if (codec.Check([.. now.Decode(stored).Select(c => (byte)before.ToByte(c))]) == Content.Valid)
            {
                return " It looks ruined by a text-mode transfer, which translates packed bytes "
                    + "as if they were characters. Transfer the file again in binary mode.";
            }
        }
        return format.Page.IsEbcdic
            ? ""
            : " If the file came from a mainframe, a text-mode transfer would do this: "
                + "transfer it again in binary mode.";
    }

    private bool MayHold(int size) =>
        format.Format == RecordFormat.Fixed
        || Types.IsOpenEnded
        || format.IsLengthStated && size / Types.Map.Format.Unit <= format.RecordLength / format.Unit;

    private CobolException CutShort(in Frame frame) =>
        new(
            CobolError.RecordTooShort,
            $"The file ends {Visible.Count(frame.Bytes.Length, "byte")} into this last record"
                + (
                    format.Format == RecordFormat.Fixed
                        ? $", which is short of its {format.RecordLength}."
                        : ", which is short of its length."
                )
                + " The file is cut short."
        );

    private CobolException TooLong(RecordType type, int size)
    {
        int unit = Types.Map.Format.Unit;
        string advice = Types.Map.Records.Skip(1).Any()
            ? "If the file has several record types, use -SelectBy and -Variant."
            : "Check the layout and -RecordFormat. If the layout leaves the rest out, give -RecordLength.";
        return new CobolException(
            CobolError.RecordTooLong,
            $"It has {Visible.Count(size / unit, unit == 1 ? "byte" : "character")}, "
                + $"but {type.Root.Label} holds {type.Root.Extent / unit}. {advice}"
        );
    }

    // Text may lack its closing spaces, and a table counted elsewhere its last elements. Anything else that is missing
    // would be made up.
    private static void CheckShort(RecordType type, ReadOnlySpan<byte> record, int length)
    {
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Fields)
        {
            if (
                !field.Locate(record, type.Root.Offset, out int offset, out int size, cursor)
                || offset + size <= length
            )
            {
                continue;
            }
            Item? count = Array.Find(field.Item.Tables, table => table.DependingOn is not null)?.DependingOn;
            if (count is null ? field.Item.Type.IsNumber : count.Root == type.Root || offset < length)
            {
                string why = count is null
                    ? "Check the layout and -RecordFormat."
                    : $"The count {count.Label} calls for more.";
                throw new CobolException(
                    CobolError.RecordTooShort,
                    $"The record has {Visible.Count(length, "byte")}, but this field ends at byte {offset + size}. "
                        + $"{why}"
                ).InField($"{field}");
            }
        }
    }

    private static void CheckBinaries(RecordType type, ReadOnlySpan<byte> record, int length)
    {
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Binaries)
        {
            if (
                !field.Locate(record, type.Root.Offset, out int offset, out int size, cursor)
                || offset + size <= length
            )
            {
                continue;
            }
            throw new CobolException(
                CobolError.RecordTooShort,
                "The line ends before this binary number does. "
                    + "If its writer dropped trailing spaces there, use -PadLines. "
                    + "If one of its bytes was mistaken for a line end, give -SplitAt or -RecordFormat Fixed."
            ).InField($"{field}");
        }
    }

    private void CheckCharacters(RecordType type, ReadOnlySpan<byte> record)
    {
        if (
            format.CountsCharacters
            && MemoryMarshal.Cast<byte, ushort>(record).IndexOfAnyInRange((ushort)0xD800, (ushort)0xDFFF) < 0
        )
        {
            return;
        }
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Fields)
        {
            FieldType text = field.Item.Type;
            if (
                text.Codec is null
                && field.Locate(record, type.Root.Offset, out int offset, out int size, cursor)
                && !text.Charset.IsWhole(record.Slice(offset, size))
            )
            {
                throw new CobolException(
                    CobolError.SplitCharacter,
                    $"It does not hold whole {format.Page.Name} characters. Check -Encoding and -WidthUnit."
                ).InField($"{field}");
            }
        }
    }
}
