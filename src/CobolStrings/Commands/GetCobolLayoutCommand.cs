using CobolStrings.Arguments;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Commands;

/// <summary>Reads a copybook.</summary>
[Cmdlet(VerbsCommon.Get, "CobolLayout", DefaultParameterSetName = PathSet)]
[OutputType(typeof(CobolLayout))]
public sealed class GetCobolLayoutCommand : PathCmdlet
{
    [Parameter(Mandatory = true, ParameterSetName = "Definition")]
    [Lines]
    public string? Definition { get; set; }

    [Parameter]
    public string? Program { get; set; }

    [Parameter]
    public SwitchParameter DecimalComma { get; set; }

    private protected override void Process()
    {
        var options = new LayoutOptions
        {
            Format = SourceFormat,
            CopyPaths =
            [
                .. CopyFolders(),
                .. Definition is null ? [] : new[] { SessionState.Path.CurrentFileSystemLocation.ProviderPath },
            ],
            Encoding = Encoding is null ? null : CodePageNames.Parse(Encoding),
            DecimalComma = DecimalComma,
            Dialect = Dialect,
            Program = Program,
        };
        if (Definition is not null)
            Emit(LayoutReader.FromText(Definition, options));
        else
            Files().ForEach(path => Emit(LayoutReader.FromFile(path, options)));
    }

    private void Emit(CobolLayout layout)
    {
        foreach (string warning in layout.Checked().Warnings)
            WriteWarning(warning);
        WriteObject(layout);
    }
}
