using System.Collections;
using System.Diagnostics;
using CobolStrings.Arguments;
using CobolStrings.Files;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read data files by a layout.</summary>
public abstract class DataFileCmdlet : PathCmdlet
{
    private const int LargeFile = 2 << 20;
    private const int QuietMilliseconds = 700;
    private const int ProgressMilliseconds = 200;
    private readonly Stopwatch clock = new();
    private long nextProgress;
    private bool showsProgress;

    private protected DataFileCmdlet() { }

    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public object[] Layout { get; set; } = [];

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? RecordName { get; set; }

    [Parameter]
    public RecordFormat RecordFormat { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int RecordLength { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long Skip { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long First { get; set; } = long.MaxValue;

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[]? SelectBy { get; set; }

    [Parameter]
    public IDictionary? Variant { get; set; }

    [Parameter]
    public ByteOrder ByteOrder { get; set; }

    [Parameter]
    public WidthUnit WidthUnit { get; set; }

    [Parameter]
    public OccursLayout OccursLayout { get; set; }

    private protected ReadRequest NewReadRequest()
    {
        var options = new CobolFileOptions
        {
            Encoding = Encoding,
            RecordFormat = RecordFormat,
            RecordLength = RecordLength,
            RecordName = RecordName,
            Dialect = GivenDialect,
            ByteOrder = ByteOrder,
            WidthUnit = WidthUnit,
            OccursLayout = OccursLayout,
        };
        var variants = new List<(string[], string[])>();
        foreach (DictionaryEntry variant in Variant ?? new Hashtable())
            variants.Add((PowerShellValues.Texts(variant.Key), PowerShellValues.Texts(variant.Value)));
        return new ReadRequest(Layouts.ResolveOne(Layout, SessionState, SourceFormat), options)
        {
            Skip = Skip,
            First = First,
            SelectBy = [.. (SelectBy ?? []).SelectMany(names => names.Split(','))],
            Variants = variants,
        };
    }

    /// <summary>
    /// Progress shows at once for a large file, and for a small one only if the work turns out to be slow.
    /// </summary>
    private protected void StartProgress(long fileLength)
    {
        nextProgress = fileLength >= LargeFile ? 0 : QuietMilliseconds;
        clock.Restart();
    }

    /// <summary>Also ends the work if the pipeline is stopping.</summary>
    private protected void ShowProgress(string activity, string path, double share)
    {
        if (Stopping)
            throw new PipelineStoppedException();
        bool isDone = share >= 1;
        if (isDone ? !showsProgress : clock.ElapsedMilliseconds < nextProgress)
            return;
        nextProgress = clock.ElapsedMilliseconds + ProgressMilliseconds;
        showsProgress = !isDone;
        WriteProgress(
            new ProgressRecord(0, activity, Visible.Escape(System.IO.Path.GetFileName(path)))
            {
                PercentComplete = (int)Math.Min(100, 100 * share),
                RecordType = isDone ? ProgressRecordType.Completed : ProgressRecordType.Processing,
            }
        );
    }
}
