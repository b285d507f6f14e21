using CobolStrings.Arguments;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that take a layout.</summary>
public abstract class LayoutCmdlet : CobolCmdlet
{
    private protected LayoutCmdlet() { }

    [Parameter]
    public virtual object[]? Layout { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? RecordName
    {
        get => Options.RecordName;
        set => Options.RecordName = value;
    }

    private protected List<CobolLayout> ResolveLayouts() => ResolveLayouts(Layout);

    /// <summary>The files that Get-Content read the layout's text from.</summary>
    private protected IEnumerable<string> FilesOfLayoutLines() =>
        (Layout ?? []).Select(line => Paths.OfContent(line)).OfType<string>().Distinct();
}
