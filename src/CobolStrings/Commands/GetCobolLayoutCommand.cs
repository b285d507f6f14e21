using CobolStrings.Arguments;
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
            Emit(ColumnArguments.ToLayout(Column, options));
        else if (Definition is not null)
            Emit(LayoutReader.FromText(Definition, options));
        else
            WithoutPipedFolders(Files()).ForEach(path => Emit(LayoutReader.FromFile(path, options)));
    }

    private void Emit(CobolLayout layout)
    {
        foreach (string warning in layout.Checked().Warnings)
            WriteWarning(warning);
        WriteObject(layout);
    }
}
