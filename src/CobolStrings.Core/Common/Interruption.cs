namespace CobolStrings;

/// <summary>
/// A request to stop, which long loops look for. It belongs to the thread, so that no parser or step need carry it.
/// </summary>
internal sealed class Interruption
{
    private static readonly Interruption Never = new();

    [ThreadStatic]
    private static Interruption? current;

    private volatile bool isRequested;

    /// <summary>
    /// Makes the work on this thread answer to another request, and gives the one that it answered to.
    /// </summary>
    public static Interruption? Exchange(Interruption? next)
    {
        Interruption? previous = current;
        current = next;
        return previous;
    }

    public static void Check() => current?.ThrowIfRequested();

    /// <summary>
    /// The request that this thread answers to. A hot loop keeps it, since looking it up takes longer than checking it.
    /// </summary>
    public static Interruption Current => current ?? Never;

    public void ThrowIfRequested()
    {
        if (isRequested)
            Stop();
    }

    public void Request() => isRequested = true;

    private static void Stop() => throw new OperationCanceledException();
}
