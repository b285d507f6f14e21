using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Data;

namespace CobolStrings.Commands;

/// <summary>Reads a copybook.</summary>
[Cmdlet(VerbsCommon.Get, "CobolLayout", DefaultParameterSetName = PathSet)]
[OutputType(typeof(CobolLayout))]
public sealed class GetCobolLayoutCommand : PathCmdlet
{
    [Parameter(Mandatory = true, ParameterSetName = "Definition")]
    [Lines]
    public string? Definition { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = "Column")]
    public object[]? Column { get; set; }

    [Parameter]
    [Alias("C", "Co")]
    public override string[]? CopyPath { get; set; }

    [Parameter]
    public string? Program { get; set; }

    [Parameter]
    public SwitchParameter DecimalComma { get; set; }

    private protected override Work Does => Column is null ? base.Does : Work.UsesDialect;

    private protected override void Process()
    {
        LayoutOptions options = NewLayoutOptions() with { DecimalComma = DecimalComma, Program = Program };
        if (Definition is not null)
        {
            options = options with
            {
                CopyPaths = [.. options.CopyPaths, SessionState.Path.CurrentFileSystemLocation.ProviderPath],
            };
        }
        if (Column is not null)
            Emit(ColumnTable.ToLayout(Column.SelectMany(RowsOf), options));
        else if (Definition is not null)
            Emit(LayoutReader.FromText(Definition, options));
        else
            Files().ForEach(path => Emit(LayoutReader.FromFile(path, options)));
    }

    /// <summary>One row, or one for each entry of a dictionary of names and widths.</summary>
    private static IEnumerable<IEnumerable<KeyValuePair<string, object?>>> RowsOf(object value)
    {
        object? plain = PowerShellValues.Unwrap(value);
        if (plain is string or ValueType or null)
        {
            throw PlainForms.Invalid(
                "-Column takes an ordered dictionary of names and widths, or rows such as Import-Csv gives."
            );
        }
        List<KeyValuePair<string, object?>> members = PowerShellValues.Members(value);
        bool isRow =
            plain is not IDictionary
            || members.Exists(member =>
                ColumnHeadings.IsForName(member.Key)
                && !TypedNumber.TryParse(Values.ToText(member.Value).AsSpan(), out _)
            );
        if (isRow)
            return [members];
        if (plain is Hashtable { Count: > 1 })
            throw PlainForms.Invalid("A hashtable does not keep the order of the columns. Put [ordered] before it.");
        return members.Select(member => new Dictionary<string, object?>
        {
            ["Name"] = member.Key,
            ["Length"] = member.Value,
        });
    }

    private void Emit(CobolLayout layout)
    {
        foreach (string warning in layout.Checked().Warnings)
            WriteWarning(warning);
        WriteObject(layout);
    }
}
