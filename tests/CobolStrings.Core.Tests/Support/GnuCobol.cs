using System.Diagnostics;
using System.Text;

namespace CobolStrings.Tests;

/// <summary>A test that needs cobc, and is reported as skipped without it.</summary>
public sealed class CobcFactAttribute : FactAttribute
{
    public CobcFactAttribute() =>
        Skip = GnuCobol.Version switch
        {
            null => "cobc is not installed.",
            var version when !version.Contains(" 3.1.", StringComparison.Ordinal) =>
                $"The GnuCobol dialect is that of GnuCOBOL 3.1, not of {version}.",
            _ => null,
        };
}

internal static class GnuCobol
{
    public static string Version { get; } = FindVersion();

    /// <summary>Compiles and runs a free-format program in a folder, and gives the lines that it displays.</summary>
    public static string[] Run(
        string folder,
        string data,
        string procedure,
        string environment = "",
        string variable = null,
        string standard = "default"
    )
    {
        File.WriteAllText(
            Path.Combine(folder, "p.cob"),
            "IDENTIFICATION DIVISION. PROGRAM-ID. "
                + $"P.\n{environment}\nDATA DIVISION.\n{data}\nPROCEDURE DIVISION.\n{procedure}\nSTOP RUN.\n"
        );
        Start("cobc", $"-x -free -w -std={standard} -A -O0 -o p p.cob", folder);
        return (
            variable is null ? Start(Path.Combine(folder, "p"), "", folder) : Start("env", $"{variable} ./p", folder)
        ).Split('\n')[..^1];
    }

    private static string FindVersion()
    {
        try
        {
            return Start("cobc", "--version", ".").Split('\n')[0];
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    private static string Start(string program, string arguments, string folder)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.Latin1,
            }
        );
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return output;
    }
}
