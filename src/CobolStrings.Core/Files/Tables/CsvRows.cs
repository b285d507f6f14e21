using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Rows of CSV. Text is always in quotes and numbers never, so a reader can tell them apart.</summary>
internal sealed class CsvRows(Conversion conversion, RecordLoader loader, Machine machine)
    : RowWriter(conversion, loader, machine)
{
    private readonly Utf8Text utf8 = new(Escape);
    private readonly byte[] lineEnd = Encoding.UTF8.GetBytes(conversion.TableLineEnd);
    private readonly byte[] delimiter = Encoding.UTF8.GetBytes([conversion.Request.Table!.Delimiter]);
    private string? formulaColumn = conversion
        .Tables!.Tables.SelectMany(table => table.Columns)
        .FirstOrDefault(column => IsLikeFormula(Encoding.UTF8.GetBytes(column.Name)))
        ?.Name;

    public override string? Warning =>
        formulaColumn is null
            ? null
            : $"A spreadsheet would take some text in column {Visible.Quote(formulaColumn)} for a formula. "
                + "The CSV has the text as it is. For a spreadsheet, use -As Xlsx.";

    public static string Header(Table table, char delimiter) =>
        string.Join($"{delimiter}", table.Columns.Select(column => $"\"{Escape(column.Name)}\""));

    [MethodImpl(Hot.Path)]
    protected override void WriteRow(TableColumn[] columns)
    {
        int start = Output.Length;
        int next = WriteNumbers(columns, 0);
        while (next < columns.Length)
        {
            WriteOtherCell(columns[next]);
            PutDelimiter();
            next = WriteNumbers(columns, next + 1);
        }
        Output.Resize(Output.Length - delimiter.Length);
        // Readers pass over an empty line.
        if (Output.Length == start)
            Output.Append("\"\""u8);
        Output.Append(lineEnd);
    }

    protected override void WriteNull() { }

    [MethodImpl(Hot.Path)]
    protected override void WriteText(TableColumn column, Charset charset, ReadOnlySpan<byte> text)
    {
        Put('"');
        int start = Output.Length;
        utf8.Append(Output, charset, text);
        if (formulaColumn is null && IsLikeFormula(Output.From(start).Bytes))
            formulaColumn = column.Name;
        Put('"');
    }

    private static string Escape(string text) => text.Replace("\"", "\"\"");

    /// <summary>
    /// Writes plain numbers, each with a delimiter after it, and gives the index of the first other cell. Wide records
    /// are mostly such runs, so room is made once for all.
    /// </summary>
    [MethodImpl(Hot.Path)]
    private int WriteNumbers(TableColumn[] columns, int next)
    {
        if (next == columns.Length || columns[next].PlainCodec is null || delimiter is not [var between])
            return next;
        int start = Output.Length;
        Span<byte> text = Output.Extend((columns.Length - next) * DecimalText.Room).Bytes;
        int end = 0;
        for (; next < columns.Length; next++)
        {
            int length = WritePlainNumber(columns[next], text.Slice(end, DecimalText.Room));
            if (length < 0)
                break;
            end += length;
            text[end++] = between;
        }
        Output.Resize(start + end);
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutDelimiter()
    {
        foreach (byte code in delimiter)
            Put((char)code);
    }

    private static bool IsLikeFormula(ReadOnlySpan<byte> text)
    {
        if (text.Length < 2 || (char)text[0] is not ('=' or '+' or '-' or '@' or '\t' or '\r'))
            return false;
        bool isSignedNumber = (char)text[0] is '+' or '-';
        foreach (byte code in text[1..])
            isSignedNumber &= char.IsAsciiDigit((char)code) || code == '.';
        return !isSignedNumber;
    }
}
