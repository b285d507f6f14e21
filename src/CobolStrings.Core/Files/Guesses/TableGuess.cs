namespace CobolStrings.Files;

/// <summary>The items after a table lie in every record as they did in the first that showed it.</summary>
internal sealed class TableGuess(OccursDetector detector, RecordLoader chosen) : Guess
{
    public const string Advice =
        "Say -OccursLayout Sliding if they follow the last element that is present, "
        + "or -OccursLayout Full if the table always takes its greatest size.";

    public override bool AffectsLaterRecords => false;

    public override CobolException? FaultAt(RecordBlock block, int index) =>
        detector.Contradicts(block.Frames[index], chosen)
            ? new CobolException(
                CobolError.AmbiguousFormat,
                "The items after its table seem to start at another place than in the earlier records. " + Advice
            )
            : null;
}
