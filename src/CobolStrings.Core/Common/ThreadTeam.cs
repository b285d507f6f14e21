using System.Runtime.ExceptionServices;

namespace CobolStrings;

/// <summary>Runs one piece of work on several threads. A fault on any of them, or on the caller's, stops all.</summary>
internal static class ThreadTeam
{
    /// <param name="count">The threads.</param>
    /// <param name="work">It must look for an interruption now and then.</param>
    /// <param name="poll">Is called on the caller's thread meanwhile, and may throw.</param>
    /// <param name="pollMilliseconds">How often.</param>
    public static T[] Run<T>(int count, Func<T> work, Action poll, int pollMilliseconds = 100)
    {
        var stop = new Interruption();
        ExceptionDispatchInfo? failure = null;
        T? Guarded(Func<T?> action)
        {
            try
            {
                return action();
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(fault), null);
                stop.Request();
                return default;
            }
        }
        T? Work()
        {
            Interruption.Exchange(stop);
            return Guarded(work);
        }

        Task<T?>[] tasks =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Task.Factory.StartNew(
                        Work,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        Guarded(() =>
        {
            do poll();
            while (!Task.WaitAll(tasks, pollMilliseconds));
            return default;
        });
        Task.WaitAll(tasks);
        failure?.Throw();
        return Array.ConvertAll(tasks, task => task.Result!);
    }
}
