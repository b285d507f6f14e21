using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CobolStrings.Benchmarks;

if (args is ["orders", var count, var stem])
{
    OrderFiles.Write(int.Parse(count, System.Globalization.CultureInfo.InvariantCulture), stem);
    return 0;
}

// In this process, so that the run needs no second build.
ManualConfig config = DefaultConfig
    .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .WithArtifactsPath(args[0]);
Summary summary = BenchmarkRunner.Run<EngineBenchmarks>(config);
return summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success) ? 1 : 0;
