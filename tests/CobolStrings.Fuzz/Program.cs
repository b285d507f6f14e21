using System.Diagnostics;
using System.Globalization;
using CobolStrings.Fuzz;

// Arguments: a target, seconds, and the first seed. A finding is an exception that is not ours, or a run of over two
// seconds.
string target = args[0];
var time = TimeSpan.FromSeconds(double.Parse(args[1], CultureInfo.InvariantCulture));
int first = int.Parse(args[2], CultureInfo.InvariantCulture);
int seed = first;
int accepted = 0;
DirectoryInfo folder = Directory.CreateTempSubdirectory("cobolstrings-fuzz");
var targets = new Targets(folder.FullName);
var findings = new HashSet<string>();
for (var clock = Stopwatch.StartNew(); clock.Elapsed < time; seed++)
{
    try
    {
        Task<bool> run = Task.Run(() => targets.Run(target, seed));
        if (!run.Wait(TimeSpan.FromSeconds(2)))
        {
            findings.Add($"slow {seed}");
            Console.WriteLine($"Seed {seed} is slow:\n{targets.Input}");
        }
        accepted += run.Result ? 1 : 0;
    }
    catch (AggregateException wrapper) when (wrapper.InnerException is { } fault)
    {
        string[] frames =
        [
            .. fault
                .StackTrace!.Split('\n')
                .Where(frame => frame.Contains("CobolStrings.", StringComparison.Ordinal))
                .Take(3),
        ];
        if (findings.Add(frames[0]))
        {
            Console.WriteLine(
                $"Seed {seed}: {fault.GetType().Name}: {fault.Message}\n{string.Join('\n', frames)}\n{targets.Input}\n"
            );
        }
    }
}
folder.Delete(recursive: true);
Console.WriteLine($"{target}: seeds {first} to {seed - 1}, {accepted} accepted, {findings.Count} findings");
return findings.Count == 0 ? 0 : 1;
