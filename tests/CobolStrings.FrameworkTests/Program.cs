using CobolStrings.FrameworkTests;

int passed = 0;
int failed = 0;
foreach (Check check in CaseChecks.All().Concat(FileChecks.All()))
{
    try
    {
        check.Run();
        passed++;
    }
    catch (Exception error)
    {
        Console.WriteLine($"{check.Name}: {error}");
        failed++;
    }
}

// The build script reads the last line.
Console.WriteLine($$"""{ "Passed": {{passed}}, "Failed": {{failed}}, "Skipped": 0 }""");
