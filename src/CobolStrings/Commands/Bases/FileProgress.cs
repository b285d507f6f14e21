using System.Diagnostics;

namespace CobolStrings.Commands;

/// <summary>
/// Shows progress through one file: at once if it is large, and otherwise only if the work turns out to be slow.
/// </summary>
internal sealed class FileProgress(Cmdlet cmdlet, string activity, string path, string unit = "record")
{
    private const int LargeFile = 2 << 20;
    private const int QuietMilliseconds = 700;
    private const int IntervalMilliseconds = 200;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextShown = new FileInfo(path) is { Exists: true, Length: >= LargeFile } ? 0 : QuietMilliseconds;
    private bool isShowing;

    /// <summary>Also ends the work if the pipeline is stopping.</summary>
    public void Show(Progress progress)
    {
        if (cmdlet.Stopping)
            throw new PipelineStoppedException();
        bool isDone = progress.Share >= 1;
        if (isDone ? !isShowing : clock.ElapsedMilliseconds < nextShown)
            return;
        nextShown = clock.ElapsedMilliseconds + IntervalMilliseconds;
        isShowing = !isDone;
        string name = Visible.Escape(Path.GetFileName(path));
        cmdlet.WriteProgress(
            new ProgressRecord(0, activity, isDone ? name : $"{name}: {progress.Count:N0} {unit}s")
            {
                PercentComplete = (int)Math.Min(100, 100 * progress.Share),
                RecordType = isDone ? ProgressRecordType.Completed : ProgressRecordType.Processing,
            }
        );
    }
}
