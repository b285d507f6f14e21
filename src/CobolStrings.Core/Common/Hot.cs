using System.Runtime.CompilerServices;

namespace CobolStrings;

internal static class Hot
{
    /// <summary>
    /// For a method that runs for each record or field. It is optimised on its first call: the runtime's own second
    /// pass comes only after most first runs have ended. .NET Framework always does so, and lacks the name for it.
    /// </summary>
    public const MethodImplOptions Path = (MethodImplOptions)512 | MethodImplOptions.NoInlining;
}
