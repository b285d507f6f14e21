using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>The type of a column, where a format has types.</summary>
internal enum CellType
{
    Text,
    Int32,
    Int64,
    UInt64,
    Decimal,
    Double,
    Date,
    DateTime,
    Time,
}

/// <summary>The rows of one record type.</summary>
internal sealed record Table(string Name, TableColumn[] Columns);

/// <summary>One column of a table, or in nested JSON a group or an array.</summary>
internal sealed class TableColumn
{
    private const int MostFreeDecimals = 10;

    public TableColumn(Column column, Shape shape, TableFormat format)
    {
        Name = column.Name;
        Field = column.Field;
        Stored = Field.Item.Type;
        Offset = Field.Offset;
        Size = Field.Item.Size;
        IsShared = shape.View.IncludesRedefines && shape.IsShared(Field.Item);
        Members = column.Group?.Columns.Select(member => new TableColumn(member, shape, format)).ToArray();
        Elements = column.Elements?.Select(element => new TableColumn(element, shape, format)).ToArray();
        IsFixed = Field is { Item.Slot: < 0, IsVariable: false } && !IsShared;
        if (Stored.Date is { Pattern: var pattern })
        {
            CellType withDate = pattern.HasTime ? CellType.DateTime : CellType.Date;
            Type = pattern.HasDate ? withDate : CellType.Time;
            return;
        }
        if (!Stored.IsNumber)
            return;
        NumberCodec codec = Stored.Codec!;
        Scale = Math.Max(codec.Scale, 0);
        // A column of typed numbers may have its point anywhere, and Parquet must have one place for it.
        if (format == TableFormat.Parquet && codec is TypedCodec { HasAnyScale: true })
            Scale = Math.Min(codec.Positions - 1, MostFreeDecimals);
        int whole = Math.Min(WholeDigits(codec), Limits.Digits - Scale);
        Precision = Math.Max(Math.Max(whole, codec.Digits - codec.Scale), 0) + Scale;
        Type = TypeOf(codec);
        PlainCodec = IsFixed && Scale == codec.Scale && Scale < Units.MostDigits ? codec : null;
#if NET
        Packed = PackedText.For(PlainCodec);
#endif
    }

    public string Name { get; }
    public Field Field { get; }
    public FieldType Stored { get; }

    public int Offset { get; }

    public int Size { get; }

    /// <summary>Its bytes may be those of another definition, and it is then empty.</summary>
    public bool IsShared { get; }

    /// <summary>It is always there, at one place, and no other definition shares it.</summary>
    public bool IsFixed { get; }

    public TableColumn[]? Members { get; }
    public TableColumn[]? Elements { get; }
    public CellType Type { get; }

    /// <summary>For a fixed number whose own units are the column's.</summary>
    public NumberCodec? PlainCodec { get; }
#if NET
    public PackedText? Packed { get; }
#endif
    public int Precision { get; }
    public int Scale { get; }

    // Binary and typed numbers can hold more than their pictures say.
    private static int WholeDigits(NumberCodec codec) =>
        codec switch
        {
            BinaryCodec => (int)Math.Ceiling(8 * codec.Positions * Math.Log10(2)) - codec.Scale,
            { LoosePoint: not null } or TypedCodec => Math.Max(codec.Positions, codec.Digits - codec.Scale),
            _ => codec.Digits - codec.Scale,
        };

    private CellType TypeOf(NumberCodec codec)
    {
        if (codec is FloatCodec or ExternalFloatCodec)
            return CellType.Double;
        if (codec is BinaryCodec { NeedsUInt64: true, Scale: 0 })
            return CellType.UInt64;
        if (Scale > 0 || codec.Digits - codec.Scale > Units.MostDigits && !Stored.IsElastic)
            return CellType.Decimal;
        return Precision <= 9 ? CellType.Int32 : CellType.Int64;
    }
}
