using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>How well a file bears a reading out, from worst to best.</summary>
internal enum Support
{
    /// <summary>The bytes speak against it.</summary>
    None,

    /// <summary>The bytes can be read so, which proves nothing.</summary>
    Parses,

    /// <summary>Numbers are valid where the layout has them, or columns line up.</summary>
    Fits,

    /// <summary>Line ends, or lengths in digits, stand between the records.</summary>
    Marked,

    /// <summary>Binary lengths lead from each record to the next.</summary>
    Proven,
}

/// <summary>One way to cut a file into records, and the evidence for it.</summary>
/// <param name="Format">The format.</param>
/// <param name="Support">How strong the evidence is.</param>
/// <param name="Settings">The parameters that ask for it.</param>
internal sealed record Reading(FileFormat Format, Support Support, params Setting[] Settings)
{
    /// <summary>How the first records suit the layout.</summary>
    public Fit Fit { get; init; }

    /// <summary>What speaks for it or, with no support, against it. It is a whole sentence.</summary>
    public string Reason { get; init; } = "";

    /// <summary>Why the file must not be called valid, even if every record can be read.</summary>
    public string? Doubt { get; init; }

    /// <summary>What it leaves unchecked.</summary>
    public string? Note { get; init; }

    /// <summary>The file ends inside a record.</summary>
    public bool IsCut { get; init; }

    /// <summary>
    /// It gives whole records with no fault, and rests on more than first bytes that could be a length.
    /// </summary>
    public bool IsWorthNaming => !IsCut && Fit.Faulty == 0 && (Format.Prefix is null || Reason != "");

    /// <summary>The best first. Equals keep their order.</summary>
    public static Reading[] Ranked(IEnumerable<Reading> readings) =>
        [
            .. readings
                .OrderByDescending(reading => reading.Support)
                .ThenBy(reading => reading.Fit.FaultyShare)
                .ThenBy(reading => reading.IsCut)
                .ThenBy(reading => reading.Fit.OddShare),
        ];

    public override string ToString() => string.Join<Setting>(" ", Settings);
}
