using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Files;
using CobolStrings.Records;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Commands;

/// <summary>The base of all cmdlets: the core's exceptions become error records here, and nowhere else.</summary>
public abstract class CobolCmdlet : PSCmdlet
{
    private protected const string PathSet = "Path";
    private protected const string LiteralPathSet = "LiteralPath";

    private HashSet<string>? warned;
    private Work parsed;
    private readonly Interruption interruption = new();

    private protected CobolCmdlet() { }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public virtual string? Encoding { get; set; }

    [Parameter]
    [Alias("D")]
    public CobolDialect Dialect
    {
        get => Options.Dialect ?? CobolDialect.Default;
        set => Options.Dialect = value;
    }

    [Parameter]
    public virtual string[]? CopyPath { get; set; }

    /// <summary>How the columns of COBOL text are read.</summary>
    [Parameter]
    [Alias("S")]
    public SourceFormat SourceFormat { get; set; }

    /// <summary>The values of the parameters, as the core takes them.</summary>
    private protected CobolFileOptions Options { get; } = new();

    /// <summary>What the call may do, as far as its parameters tell.</summary>
    private protected abstract Work Does { get; }

    /// <summary>The code page that -Encoding names.</summary>
    private protected CodePage? Page => Encoding is null ? null : CodePageNames.Parse(Encoding);

    protected sealed override void BeginProcessing() =>
        Guarded(static cmdlet =>
        {
            cmdlet.TakeOptions();
            cmdlet.Begin();
            cmdlet.RuleOut(Work.None);
        });

    protected sealed override void ProcessRecord() => Guarded(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing() => Guarded(static cmdlet => cmdlet.End());

    protected sealed override void StopProcessing() => interruption.Request();

    // Parameters that subclasses declare again cannot store their values as they are set.
    private protected virtual void TakeOptions() => Options.Encoding = Encoding;

    private protected virtual void Begin() { }

    private protected abstract void Process();

    private protected virtual void End() { }

    /// <summary>Warns of each option that has nothing to act on, or refuses it.</summary>
    /// <param name="notDone">What the input in hand shows that the call does not do after all.</param>
    private protected void RuleOut(Work notDone)
    {
        Work done = (Does | parsed | Work.Always) & ~notDone;
        foreach (KeyValuePair<string, object> given in MyInvocation.BoundParameters)
        {
            if (OptionUse.Of(given.Key) is not { } use || (use.Needs & done) != Work.None || SaysNothing(given.Value))
                continue;
            if (use.IsVital)
                throw PlainForms.Invalid($"-{given.Key} applies only {use.Reason}. Leave it off.");
            WarnOnce($"-{given.Key} is not used. It applies only {use.Reason}.");
        }
    }

    /// <summary>Rules out the work that none of some files' formats calls for.</summary>
    private protected void RuleOutFor(params FileFormat?[] formats)
    {
        Work notDone = Work.OnLines | Work.CutsFixedRecords;
        foreach (FileFormat format in formats.OfType<FileFormat>())
        {
            notDone &= ~(
                format.Format switch
                {
                    RecordFormat.Fixed => Work.CutsFixedRecords,
                    RecordFormat.Line when LineEscaping.Suits(format.Page) => Work.OnLines,
                    RecordFormat.Line => Work.ReadsLines | Work.SplitsLines,
                    _ => Work.None,
                }
            );
        }
        RuleOut(notDone);
    }

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Reports one bad record, and lets the rest go on.</summary>
    private protected void Report(CobolException fault, object? input)
    {
        Files.ReadLog.NoteError(PowerShellValues.Unwrap(input));
        ReportFlaw(fault, input);
    }

    /// <summary>Reports a fault that in itself costs no record.</summary>
    private protected void ReportFlaw(CobolException fault, object? input) => WriteError(ToRecord(fault, input));

    /// <summary>Get-ChildItem gives folders along with the files.</summary>
    private protected List<string> WithoutPipedFolders(List<string> paths)
    {
        if (!MyInvocation.ExpectingInput)
            return paths;
        foreach (string folder in paths.Where(Directory.Exists))
        {
            WriteWarning(
                $"'{Visible.Escape(folder)}' is a folder, and is skipped. Get-ChildItem -File lists only files."
            );
        }
        return paths.FindAll(path => !Directory.Exists(path));
    }

    private protected string[] CopyFolders() =>
        CopyPath is null ? [] : Array.ConvertAll(CopyPath, folder => Paths.Literal(SessionState, folder));

    private protected List<CobolLayout> ResolveLayouts(object[]? layouts)
    {
        if (layouts is null)
            return [];
        if (
            !Array.TrueForAll(layouts, layout =>
                PowerShellValues.Unwrap(layout) is CobolLayout || ColumnArguments.IsTable(layout)
            )
        )
        {
            parsed |= Work.ParsesLayout;
        }
        return Layouts.Resolve(
            layouts,
            SessionState,
            new LayoutArguments(SourceFormat, Dialect, CopyFolders()) { Warn = WarnOnce }
        );
    }

    private protected Request ParseStatement(string text, Verb? verb, string? path = null)
    {
        var options = new LayoutOptions { Format = SourceFormat, Dialect = Dialect };
        if (
            text.Contains("COPY", StringComparison.OrdinalIgnoreCase)
            || text.Contains("INCLUDE", StringComparison.OrdinalIgnoreCase)
        )
        {
            string folder = Path.GetDirectoryName(path) ?? SessionState.Path.CurrentFileSystemLocation.ProviderPath;
            options = options with { CopyPaths = [.. CopyFolders(), folder] };
        }
        var request = Request.Parse(text, verb, options, path);
        if (request.Pasted is not null)
            parsed |= Work.ParsesLayout;
        return request;
    }

    /// <summary>What a DISPLAY statement showed.</summary>
    private protected void Display(string line) => WriteInformation(Visible.EscapeLines(line), ["DISPLAY"]);

    // These two hide the base class's, so that no cmdlet can pass a control code to the terminal.
    private protected new void WriteWarning(string text) => base.WriteWarning(Visible.EscapeLines(text));

    private protected new void WriteVerbose(string text) => base.WriteVerbose(Visible.EscapeLines(text));

    private protected void WarnOnce(string warning)
    {
        warned ??= [];
        if (warned.Add(warning))
            WriteWarning(warning);
    }

    // A table of parameters may well hold defaults.
    private static bool SaysNothing(object? value) =>
        PowerShellValues.Unwrap(value) switch
        {
            null or 0L => true,
            SwitchParameter flag => !flag,
            Enum word => $"{word}" is "Auto" or "Default",
            _ => false,
        };

    private static ErrorRecord ToRecord(CobolException fault, object? target)
    {
        var record = new ErrorRecord(fault, fault.Error.ToString(), CategoryOf(fault.Error), target);

        // Some of PowerShell's views of an error show its target.
        if (PowerShellValues.Unwrap(target) is string or FileSystemInfo)
            record.CategoryInfo.TargetName = Visible.Escape($"{target}");
        return record;
    }

    private static ErrorCategory CategoryOf(CobolError error) =>
        error switch
        {
            CobolError.SyntaxError => ErrorCategory.SyntaxError,
            CobolError.UnknownName or CobolError.FileNotFound => ErrorCategory.ObjectNotFound,
            CobolError.LimitExceeded => ErrorCategory.LimitsExceeded,
            CobolError.FileExists => ErrorCategory.ResourceExists,
            CobolError.FileError => ErrorCategory.ResourceUnavailable,
            CobolError.NotWritten => ErrorCategory.WriteError,
            CobolError.AmbiguousName
            or CobolError.InvalidOperand
            or CobolError.NotInDialect
            or CobolError.InvalidLayout
            or CobolError.InvalidArgument
            or CobolError.UnknownEncoding => ErrorCategory.InvalidArgument,
            _ => ErrorCategory.InvalidData,
        };

    private void Guarded(Action<CobolCmdlet> phase)
    {
        Interruption? outer = Interruption.Exchange(interruption);
        try
        {
            phase(this);
        }
        catch (CobolException fault)
        {
            ThrowTerminatingError(ToRecord(fault, null));
        }
        catch (OperationCanceledException) when (Stopping)
        {
            throw new PipelineStoppedException();
        }
        finally
        {
            Interruption.Exchange(outer);
        }
    }
}
