using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>How a file's first records suit a layout. With no layout, all counts are 0.</summary>
/// <param name="Records">The records that were judged.</param>
/// <param name="Faulty">Those of a wrong length or type, or with a damaged number.</param>
/// <param name="Sound">Those with no fault and with a number that other bytes would not have passed for.</param>
/// <param name="Odd">Those with a control byte in their text.</param>
internal readonly record struct Fit(int Records, int Faulty, int Sound, int Odd)
{
    private const int MostJudged = 400;

    public bool IsSound => Sound > 0 && Faulty == 0;

    /// <summary>Too many records are sound for that to be chance.</summary>
    public bool IsBorneOut => Sound > 8 * Faulty + 1 && 2 * Sound > Records;

    public bool IsMostlyFaulty => 2 * Faulty > Records;

    public double FaultyShare => Faulty / Math.Max(1.0, Records);

    public double OddShare => Odd / Math.Max(1.0, Records);

    public static Fit Of(IEnumerable<Frame> frames, RecordLoader loader)
    {
        Fit fit = default;
        bool IsJudged(Frame frame) => frame.Mark != Frame.CutShort && !loader.Types.PassesOver(frame.Bytes.Bytes);
        foreach (Frame frame in frames.Where(IsJudged).Take(MostJudged))
        {
            Interruption.Check();
            fit = fit with { Records = fit.Records + 1 };
            if (Load(frame, loader) is not var (type, record) || IsFaulty(type, record))
            {
                fit = fit with { Faulty = fit.Faulty + 1 };
                continue;
            }
            if (HasTellingNumber(type, record))
                fit = fit with { Sound = fit.Sound + 1 };
            if (HasControlInText(type, record))
                fit = fit with { Odd = fit.Odd + 1 };
        }
        return fit;
    }

    /// <summary>A frame's type and storage; null if it does not fit.</summary>
    public static (RecordType Type, byte[] Record)? Load(in Frame frame, RecordLoader loader)
    {
        try
        {
            ReadOnlySpan<byte> stored = loader.Stored(frame);
            RecordType type = loader.Types.Of(stored);
            byte[] record = new byte[type.Root.Extent];
            loader.Fill(type, stored, record);
            RecordLoader.HasDamage(type, record);
            return type.Shape.IsUnknown ? null : (type, record);
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            return null;
        }
    }

    /// <summary>
    /// A binary number beyond its picture is no damage, but it speaks against a reading as damage does.
    /// </summary>
    public static bool IsFaulty(RecordType type, byte[] record) =>
        RecordLoader.HasDamage(type, record) || Any(type, type.Binaries, record, IsBeyondPicture);

    /// <summary>Any bytes are a binary number or a float, so only the other kinds tell anything.</summary>
    public static bool HasTellingNumber(RecordType type, byte[] record) =>
        Any(type, type.Numbers, record, (number, stored) =>
            number.Codec is not (BinaryCodec or FloatCodec) && number.Codec!.Check(stored) == Content.Valid
        );

    private static bool IsBeyondPicture(FieldType number, ReadOnlySpan<byte> stored) =>
        number.Codec is BinaryCodec codec && codec.IsBeyondPicture(stored) && !number.Charset.IsBlank(stored);

    // Line ends are weighed as evidence of lines, and low-values may be padding.
    private static bool HasControlInText(RecordType type, byte[] record) =>
        Any(type, type.Texts, record, (text, stored) =>
        {
            ReadOnlySpan<byte> unpadded = text.Charset.TrimPadding(stored);
            return text.Charset.IsWhole(unpadded)
                && text.Charset.Decode(unpadded).Any(c => char.IsControl(c) && c is not ('\n' or '\r'));
        });

    private static bool Any(RecordType type, Field[] fields, byte[] record, FieldTest holds)
    {
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in fields)
        {
            bool isPresent = field.Locate(record, type.Root.Offset, out int offset, out int size, cursor);
            if (isPresent && holds(field.Item.Type, record.AsSpan(offset, size)))
                return true;
        }
        return false;
    }

    private delegate bool FieldTest(FieldType type, ReadOnlySpan<byte> stored);
}
