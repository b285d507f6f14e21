using System.Runtime.CompilerServices;
using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>The cells of a workbook, row after row.</summary>
internal sealed class WorkbookRows(Conversion conversion, RecordLoader loader, Machine machine)
    : CellRows(conversion, loader, machine)
{
    private const int LongestText = 32_767;

    [MethodImpl(Hot.Path)]
    protected override void WriteRow(TableColumn[] columns)
    {
        foreach (TableColumn column in columns)
            WriteCell(column);
    }

    protected override void WriteText(TableColumn column, Charset charset, ReadOnlySpan<byte> text)
    {
        if (text.Length > LongestText && charset.Decode(text).Length > LongestText)
            throw Misfit(column, $"A cell of a workbook holds {LongestText} characters. Use -As Csv or Parquet.");
        base.WriteText(column, charset, text);
    }
}
