namespace CobolStrings.Files;

/// <summary>Something that was told from a file's start, and must hold for every record. Threads share it.</summary>
internal abstract class Guess
{
    /// <summary>If it fails for one record, those that follow cannot be trusted either.</summary>
    public virtual bool AffectsLaterRecords => true;

    /// <summary>A quick look that clears most blocks.</summary>
    public virtual bool MayFailIn(RecordBlock block) => true;

    /// <summary>
    /// Null if it holds for a record. Otherwise an error that names the parameter which settles the matter.
    /// </summary>
    public abstract CobolException? FaultAt(RecordBlock block, int index);
}
