using System.Diagnostics;

namespace CobolStrings.Commands;

/// <summary>
/// Shows progress through one file: at once if it is large, and otherwise only if the work turns out to be slow.
/// </summary>
internal sealed class FileProgress(Cmdlet cmdlet, string activity, string path)
{
    private const int LargeFile = 2 << 20;
    private const int QuietMilliseconds = 700;
    private const int IntervalMilliseconds = 200;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextShown = new FileInfo(path) is { Exists: true, Length: >= LargeFile } ? 0 : QuietMilliseconds;
    private bool isShowing;

    /// <summary>Also ends the work if the pipeline is stopping.</summary>
    public void Show(double share)
    {
        if (cmdlet.Stopping)
            throw new PipelineStoppedException();
        bool isDone = share >= 1;
        if (isDone ? !isShowing : clock.ElapsedMilliseconds < nextShown)
            return;
        nextShown = clock.ElapsedMilliseconds + IntervalMilliseconds;
        isShowing = !isDone;
        cmdlet.WriteProgress(
            new ProgressRecord(0, activity, Visible.Escape(Path.GetFileName(path)))
            {
                PercentComplete = (int)Math.Min(100, 100 * share),
                RecordType = isDone ? ProgressRecordType.Completed : ProgressRecordType.Processing,
            }
        );
    }
}
