using System.Globalization;
using CobolStrings.Data;

namespace CobolStrings.Files;

internal enum RowAction
{
    /// <summary>Fill the field with spaces, since another definition takes its place.</summary>
    Pad,

    /// <summary>Give it spaces or zero.</summary>
    Default,

    /// <summary>Give it its initial value, in the place that a table has moved it to.</summary>
    Initial,
    Write,

    /// <summary>Write the value, and see at the end that no other has changed it.</summary>
    Share,

    /// <summary>Only see at the end that the field has the value.</summary>
    Check,
}

internal sealed record RowStep(RowAction Action, Field Field, int Index = -1);

/// <summary>Makes a record of each row that has the same names.</summary>
internal sealed class RowPlan(RowType type, RowStep[] steps)
{
    private readonly RowStep[] checks = Array.FindAll(steps, step => step.Action is RowAction.Share or RowAction.Check);

    /// <param name="values">The row.</param>
    /// <param name="numbers">How numbers in text are written.</param>
    /// <param name="cutTimes">Gains the fields whose times lost a part of a second.</param>
    public CobolRecord Build(object?[] values, NumberFormatInfo? numbers, ISet<string> cutTimes)
    {
        byte[] data = [.. type.Image];
        TableCursor? cursor = TableCursor.For(type.Root);
        Field? field = null;
        try
        {
            foreach (RowStep step in steps)
            {
                field = step.Field;
                object? value = step.Index < 0 ? null : Fitted(values[step.Index], field, cutTimes);
                if (field.Locate(data, field.Item.Root.Offset, out int offset, out int size, cursor))
                    Take(step, value, data.AsSpan(offset, size), numbers);
                else if (!ObjectRecords.IsEmpty(value))
                    throw PastCount(field);
            }
            foreach (RowStep step in checks)
            {
                field = step.Field;
                Verify(field, Fitted(values[step.Index], field, cutTimes), data, numbers);
            }
        }
        catch (CobolException fault)
        {
            throw fault.InField($"{field}");
        }
        if (type.Root.IsVariable)
            type.Root.Type.Charset.Pad(data.AsSpan(new RecordType(type.Shape).SizeOf(data)));
        return new CobolRecord(type.Shape, data, null);
    }

    // The clock gives seven decimals of a second, which few fields hold.
    private static object? Fitted(object? value, Field field, ISet<string> cutTimes)
    {
        if (value is not DateTime time)
            return value;
        DateTime cut = DateValues.Cut(time, field.Item.Type, field.Item.Size);
        if (cut != time)
            cutTimes.Add(field.Item.Label);
        return cut;
    }

    private static CobolException PastCount(Field field) =>
        new(CobolError.OutOfRange, $"It has a value, but is beyond the count in {field.Item.NearestCount.Label}.");

    // One value may be stored in several ways, as with signs, so values are compared and not bytes.
    private static bool Holds(FieldType type, ReadOnlySpan<byte> stored, object? value, NumberFormatInfo? numbers)
    {
        byte[] wanted = stored.ToArray();
        Values.WriteWhole(value, type, wanted, numbers);
        return stored.SequenceEqual(wanted) || TextOf(type, stored) == TextOf(type, wanted);
    }

    private static string TextOf(FieldType type, ReadOnlySpan<byte> stored) =>
        (
            type.CanBeDamaged ? Values.ToText(Values.Read(type, stored, showsDamage: true)) : Values.Text(type, stored)
        ).TrimEnd(' ', '\0');

    private static void Verify(Field field, object? value, byte[] data, NumberFormatInfo? numbers)
    {
        FieldType type = field.Item.Type;
        bool isPresent = field.Locate(data, field.Item.Root.Offset, out int offset, out int size);
        if (ObjectRecords.IsEmpty(value) || !isPresent || Holds(type, data.AsSpan(offset, size), value, numbers))
            return;
        throw new CobolException(
            CobolError.InvalidInput,
            $"The row gives it {Visible.Quote(Values.ToText(value))}, but another column for the same bytes makes it "
                + $"{Visible.Quote(TextOf(type, data.AsSpan(offset, size)))}. Make them agree, or leave one of them empty."
        );
    }

    private void Take(RowStep step, object? value, Span<byte> stored, NumberFormatInfo? numbers)
    {
        FieldType fieldType = step.Field.Item.Type;
        switch (step.Action)
        {
            case RowAction.Pad:
                type.Root.Type.Charset.Pad(stored);
                break;
            case RowAction.Default:
                InitialValues.WriteDefault(fieldType, stored);
                break;
            case RowAction.Initial:
                type.Image.AsSpan(Cell.StartOf(step.Field), stored.Length).CopyTo(stored);
                break;
            case RowAction.Write:
            case RowAction.Share when !ObjectRecords.IsEmpty(value) && !Holds(fieldType, stored, value, numbers):
                Values.WriteWhole(value, fieldType, stored, numbers);
                break;
        }
    }
}
