using System.Runtime.CompilerServices;

namespace CobolStrings.Arguments;

/// <summary>
/// Lets a script block give a path for each source. The parameter stays a string, as it was released, and that very
/// string leads back to its block. PowerShell's own way would also bind any piped property of the parameter's name.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ScriptedPathAttribute : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<string, ScriptBlock> Scripts = new();

    /// <summary>Null for an ordinary path.</summary>
    public static ScriptBlock? ScriptOf(string? path) =>
        path is not null && Scripts.TryGetValue(path, out ScriptBlock? script) ? script : null;

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        if (PowerShellValues.Unwrap(inputData) is not ScriptBlock script)
            return inputData;
        string text = $"{{{script}}}";
        Scripts.Add(text, script);
        return text;
    }
}
