using CobolStrings.Dialects;

namespace CobolStrings.Migration;

/// <summary>
/// The causes of findings. Each row of the dialect table is one, under the name of its option. Scripts depend on these
/// names, and docs/migration.md explains them.
/// </summary>
internal static class RuleNames
{
    public const string CodePage = "CodePage";
    public const string Refused = "Refused";
    public const string NeverMatches = "NeverMatches";
    public const string Overlap = "Overlap";
    public const string AppendsToItself = "AppendsToItself";
    public const string Truncation = "Truncation";
    public const string Overflow = "Overflow";

    private static readonly Dictionary<string, string> Topics = ListTopics();

    public static IEnumerable<string> All => Topics.Keys;

    public static string TopicOf(string rule) => Topics[rule];

    /// <summary>A rule's name as it is spelt here.</summary>
    public static string Parse(string name) =>
        All.FirstOrDefault(rule => rule.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new CobolException(
            CobolError.InvalidArgument,
            $"{Visible.Quote(name)} is not a rule.{Spelling.Suggest(name, All)} docs/migration.md lists them."
        );

    private static Dictionary<string, string> ListTopics()
    {
        var topics = new Dictionary<string, string>
        {
            [CodePage] = "a result that depends on the code page",
            [Refused] = "a statement or layout that one dialect cannot take, for some other reason",
            [NeverMatches] = "a phrase or delimiter that no input reaches",
            [Overlap] = "a statement that writes what it reads",
            [AppendsToItself] = "STRING S ... INTO S",
            [Truncation] = "a receiver that is too short for some input",
            [Overflow] = "an overflow with no ON OVERFLOW",
        };
        foreach (
            Option option in typeof(Option).GetEnumValues().Cast<Option>().Where(option => option != Option.NulEscapes)
        )
        {
            topics[$"{option}"] = DialectTable.Of(option).Topic;
        }
        return topics;
    }
}
