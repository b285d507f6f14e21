using CobolStrings.Arguments;
using CobolStrings.Syntax;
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
    public string[]? CopyPath { get; set; }

    [Parameter]
    public SwitchParameter DecimalComma { get; set; }

    private protected override void Process()
    {
        var options = new CopybookOptions
        {
            Format = SourceFormat,
            CopyPaths =
            [
                .. (CopyPath ?? []).Select(folder => Paths.Literal(SessionState, folder)),
                .. Definition is null ? [] : new[] { SessionState.Path.CurrentFileSystemLocation.ProviderPath },
            ],
            Encoding = Encoding is null ? null : CodePageNames.Parse(Encoding),
            DecimalComma = DecimalComma,
        };
        if (Definition is not null)
        {
            WriteObject(new CobolLayout(CopybookParser.ParseText(Definition, options), Dialect).Checked());
            return;
        }
        foreach (string path in Files())
            WriteObject(new CobolLayout(CopybookParser.ParseFile(path, options), Dialect, path).Checked());
    }
}
