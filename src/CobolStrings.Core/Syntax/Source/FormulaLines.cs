using System.Text;
using System.Text.RegularExpressions;

namespace CobolStrings.Syntax;

/// <summary>
/// Tells a line of arithmetic that starts with its operator from a comment or a continuation whose mark has been
/// shifted, which start with the same characters.
/// </summary>
internal static class FormulaLines
{
    private const int MostLookedBack = 2000;
    private static readonly HashSet<string> Openers = Keywords.Set("COMPUTE IF WHEN UNTIL EVALUATE");

    /// <summary>Whether a line goes on with a formula that the code before it has left open.</summary>
    public static bool GoesOn(string line, int start, StringBuilder code)
    {
        int first = SourceLines.SkipBlanks(line, start);
        if (first == 0 || first == line.Length || line[first] is not ('*' or '/' or '-'))
            return false;
        string[] words = line[first..].Split([' '], StringSplitOptions.RemoveEmptyEntries);
        return words is ["*" or "**" or "/" or "-", ..] && ReadsAsFormula(words) && IsOpen(code);
    }

    /// <summary>Whether text starts a formula, as IF AB does before a * that happens to stand in column 7.</summary>
    public static bool Starts(string text) =>
        text.Split([' '], StringSplitOptions.RemoveEmptyEntries) is [var first, _, ..] words
        && (Openers.Contains(first) || words.Contains("="));

    // Prose has two plain words in a row, and a statement that is commented out starts with its verb.
    private static bool ReadsAsFormula(string[] words) =>
        words switch
        {
            [_] => words[0] != "*" && words[0] != "**",
            [_, var operand, ..] when Keywords.IsVerb(operand) || !Regex.IsMatch(operand, @"^[-+.]?[\w(]") => false,
            [_, var operand, var next, ..] => !char.IsLetter(operand[^1])
                || !char.IsLetter(next[0])
                || IsJoiningWord(operand)
                || IsJoiningWord(next),
            _ => true,
        };

    private static bool IsJoiningWord(string word) =>
        word.TrimEnd('.').ToUpperInvariant()
            is "FUNCTION"
                or "LENGTH"
                or "OF"
                or "IN"
                or "ON"
                or "AND"
                or "OR"
                or "NOT"
                or "END-COMPUTE";

    private static bool IsOpen(StringBuilder code)
    {
        int from = Math.Max(0, code.Length - MostLookedBack);
        string[] words = code.ToString(from, code.Length - from)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string? last = Array.FindLast(words, word =>
            word[^1] == '.' || Openers.Contains(word) || Keywords.IsVerb(word) || Keywords.IsScopeEnd(word)
        );
        return last is not null && Openers.Contains(last);
    }
}
