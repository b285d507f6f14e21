namespace CobolStrings.Syntax;

/// <summary>
/// The items that compilers and translators declare for a program: the CICS and IMS blocks, the SQLCA and the special
/// registers.
/// </summary>
internal static class SuppliedItems
{
    private const string Text = """
01 DFHEIBLK.
   02 EIBTIME PIC S9(7) COMP-3.  02 EIBDATE PIC S9(7) COMP-3.  02 EIBTRNID PIC X(4).
   02 EIBTASKN PIC S9(7) COMP-3. 02 EIBTRMID PIC X(4).         02 DFHEIGDI PIC S9(4) COMP.
   02 EIBCPOSN PIC S9(4) COMP.   02 EIBCALEN PIC S9(4) COMP-5. 02 EIBAID PIC X.
   02 EIBFN PIC XX.              02 EIBRCODE PIC X(6).         02 EIBDS PIC X(8).
   02 EIBREQID PIC X(8).         02 EIBRSRCE PIC X(8).         02 EIBSYNC PIC X.
   02 EIBFREE PIC X.             02 EIBRECV PIC X.             02 EIBSEND PIC X.
   02 EIBATT PIC X.              02 EIBEOC PIC X.              02 EIBFMH PIC X.
   02 EIBCOMPL PIC X.            02 EIBSIG PIC X.              02 EIBCONF PIC X.
   02 EIBERR PIC X.              02 EIBERRCD PIC X(4).         02 EIBSYNRB PIC X.
   02 EIBNODAT PIC X.            02 EIBRESP PIC S9(8) COMP.    02 EIBRESP2 PIC S9(8) COMP.
   02 EIBRLDBK PIC X.
01 DLZDIB.
   02 DIBVER PIC XX.   02 DIBSTAT PIC XX.         02 DIBSEGM PIC X(8).   02 FILLER PIC XX.
   02 DIBSEGLV PIC XX. 02 DIBKFBL PIC S9(4) COMP. 02 DIBDBDNM PIC X(8). 02 DIBDBORG PIC X(8).
01 SQLCA.
   05 SQLCAID PIC X(8) VALUE "SQLCA". 05 SQLCABC PIC S9(9) COMP-5 VALUE 136. 05 SQLCODE PIC S9(9) COMP-5.
   05 SQLERRM. 49 SQLERRML PIC S9(4) COMP-5. 49 SQLERRMC PIC X(70).
   05 SQLERRP PIC X(8). 05 SQLERRD PIC S9(9) COMP-5 OCCURS 6.
   05 SQLWARN.
      10 SQLWARN0 PIC X. 10 SQLWARN1 PIC X. 10 SQLWARN2 PIC X. 10 SQLWARN3 PIC X.
      10 SQLWARN4 PIC X. 10 SQLWARN5 PIC X. 10 SQLWARN6 PIC X. 10 SQLWARN7 PIC X.
   05 SQLEXT. 10 SQLWARN8 PIC X. 10 SQLWARN9 PIC X. 10 SQLWARNA PIC X. 10 SQLSTATE PIC X(5).
01 RETURN-CODE PIC S9(4) COMP.  01 SORT-RETURN PIC S9(4) COMP.  01 TALLY PIC 9(5) COMP.
01 SORT-CONTROL PIC X(8).       01 SORT-MESSAGE PIC X(8).       01 WHEN-COMPILED PIC X(16).
01 SHIFT-OUT PIC X VALUE X"0E". 01 SHIFT-IN PIC X VALUE X"0F".  01 LINAGE-COUNTER PIC 9(9) COMP.
01 XML-CODE PIC S9(9) COMP.     01 XML-EVENT PIC X(30).         01 XML-TEXT PIC X ANY LENGTH.
01 JSON-CODE PIC S9(9) COMP.    01 JSON-STATUS PIC S9(9) COMP.  01 COB-CRT-STATUS PIC 9(4).
01 NUMBER-OF-CALL-PARAMETERS PIC S9(9) COMP.
""";

    private static readonly HashSet<string> Members = Keywords.Set("SQLCA DFHEIBLK DFHEIBLC DFHEIVAR DLZDIB");

    // In this mode an interruption is not remembered.
    private static readonly Lazy<Dictionary<string, DataEntry>> RecordsByName = new(
        Parse,
        LazyThreadSafetyMode.PublicationOnly
    );

    /// <summary>Whether a member that is missing holds only what is supplied anyway.</summary>
    public static bool HasMember(string name) => Members.Contains(name.Split('.')[0]);

    /// <summary>The record that holds an item, or null.</summary>
    public static DataEntry? RecordWith(string name) =>
        Text.Contains($" {name}", StringComparison.OrdinalIgnoreCase)
            ? RecordsByName.Value.GetValueOrDefault(name)
            : null;

    private static Dictionary<string, DataEntry> Parse()
    {
        var records = new Dictionary<string, DataEntry>(StringComparer.OrdinalIgnoreCase);
        var options = new CopybookOptions { Format = SourceFormat.Free };
        foreach (
            DataEntry record in CopybookParser.Parse(source => source.ExpandText(Text), options, (_, _) => 0)[0].Records
        )
        {
            record.IsSupplied = true;
            foreach (DataEntry entry in record.Tree().Where(entry => entry.Name is not null))
                records[entry.Name!] = record;
        }
        return records;
    }
}
