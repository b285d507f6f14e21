using static CobolStrings.Dialects.Choice;

namespace CobolStrings.Dialects;

/// <summary>
/// The one place that knows vendors. A cell is documented in that vendor's manual, observed if it is GnuCOBOL's, or
/// assumed if it is blank. docs/dialects.md has the same table with examples.
/// </summary>
internal static class DialectTable
{
    private const Choice __ = Unknown;

    /// <summary>The columns are Default, Ibm, MicroFocus, AcuCobol, IsCobol, NonStop and GnuCobol.</summary>
    public static Row Of(Option option) =>
        option switch
        {
            Option.PassPerOperand => new("several operands", No, No, No, No, No, No, Yes),
            Option.NarrowingBounds => new("BEFORE with AFTER", No, __, No, No, No, No, Yes),
            Option.RawSignedSubject => new("a signed subject", No, No, No, Yes, No, __, No),
            Option.RawSignedOperand => new("a signed operand", No, No, No, Yes, No, __, Yes),
            Option.LateIdentification => new("when operands are identified", No, No, No, __, No, No, Yes),
            Option.IntegerDigitsOnly => new("UNSTRING by size into a picture with V", No, Yes, __, __, No, No, No),
            Option.NonDigits => new(
                "text into a number",
                SpacesIgnored,
                Refused,
                Refused,
                Refused,
                Refused,
                Refused,
                Parsed
            ),
            Option.OverflowWhenFull => new("an empty sender after the receiver is full", No, __, __, __, No, Yes, No),
            Option.EmptyUnstring => new(
                "overflow in UNSTRING of an empty item",
                No,
                Yes,
                __,
                __,
                __,
                __,
                OnlyWithPointer
            ),
            Option.SignedLiteralSender => new("the sign of a numeric literal in STRING", No, __, __, __, __, __, Yes),

            Option.Intermediates => new(
                "the steps within an expression",
                Exact,
                DecimalsOfOperands,
                FortyDigits,
                __,
                __,
                __,
                ManyDecimals
            ),
            Option.WholeStepsInPositions => new("the steps within a start or a length", No, No, No, __, __, __, Yes),
            Option.AnySignIsNumeric => new("NUMERIC of another compiler's sign in ASCII", Yes, No, No, No, No, No, No),
            Option.UnsignedPackedIsNumeric => new(
                "NUMERIC of a signed packed item with the sign F",
                Yes,
                Yes,
                __,
                __,
                __,
                __,
                No
            ),
            Option.RestoresInvalidSign => new(
                "INSPECT of a signed item that has no valid sign",
                No,
                Yes,
                __,
                __,
                __,
                __,
                No
            ),
            Option.CurrentSizeReceiver => new(
                "a receiver that holds its own table's count",
                No,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.AsciiSign => new(
                "the embedded sign in ASCII",
                SignLowerCase,
                SignLetters,
                SignLowerCase,
                SignNegativeLetters,
                SignNegativeLetters,
                SignHighBit,
                SignLowerCase
            ),
            Option.CompSize => new(
                "the size of COMP",
                Bytes248,
                Bytes248,
                FewestBytes,
                Bytes248,
                Bytes248,
                Bytes248,
                Bytes248
            ),
            Option.OneByteComp => new("the size of COMP with one or two digits", No, No, Yes, No, No, No, Yes),
            Option.WidePointer => new("the size of POINTER", No, __, __, __, __, __, Yes),
            Option.WideProcedurePointer => new("the size of PROCEDURE-POINTER", No, Yes, __, __, __, __, Yes),
            Option.IntegerComp1 => new("COMP-1 as an integer", No, No, No, Yes, __, __, No),
            Option.RoundedBytePicture => new("the size of PIC X(3) COMP-5", No, __, __, __, __, __, Yes),
            Option.SignlessCompX => new("the size of a signed COMP-X", No, __, __, __, __, __, Yes),
            Option.BigEndianCompN => new("the byte order of COMP-N", No, __, __, No, __, __, Yes),
            Option.Alignment => new(
                "SYNC",
                AlignOnSize,
                AlignOnFullword,
                AlignNever,
                __,
                AlignNever,
                AlignAlwaysEven,
                AlignOnSize
            ),
            Option.AlignedCompX => new("SYNC on COMP-X", No, __, __, __, __, __, Yes),
            Option.SynchronizedRecord => new("SYNC on a whole record", Yes, Yes, __, __, __, __, No),
            Option.SlackBeforeGroup => new("slack at the start of a group", No, Yes, __, __, __, __, No),
            Option.SlackBeforeLastItem => new("slack in a table's element", No, No, __, __, __, __, Yes),
            Option.NulEscapes => new("a NUL before each control byte in lines", No, __, Yes, __, __, __, No),

            Option.Trailing => new("TRAILING in INSPECT", Yes, No, Yes, Yes, Yes, No, Yes),
            Option.LongTrailingLiteral => new(
                "TRAILING with a literal of several characters",
                Yes,
                No,
                No,
                Yes,
                Yes,
                No,
                Yes
            ),
            Option.LongTrailingItem => new(
                "TRAILING with an item of several characters",
                Yes,
                No,
                No,
                No,
                Yes,
                No,
                Yes
            ),
            Option.MixedTrailing => new("TRAILING together with other phrases", Yes, No, No, No, Yes, No, Yes),
            Option.BoundedTrailing => new("TRAILING with BEFORE or AFTER", Yes, No, Yes, No, Yes, No, Yes),
            Option.LongTrailingBound => new(
                "TRAILING with a delimiter of several characters",
                Yes,
                No,
                No,
                No,
                Yes,
                No,
                Yes
            ),
            Option.BeforeTrailing => new("BEFORE INITIAL TRAILING", Yes, No, No, No, Yes, No, No),
            Option.RepeatedConverting => new(
                "a character named twice in CONVERTING",
                Yes,
                OnlyInItems,
                No,
                No,
                Yes,
                No,
                Yes
            ),
            Option.LongCharactersDelimiter => new(
                "REPLACING CHARACTERS with a delimiter of several characters",
                Yes,
                __,
                Yes,
                No,
                Yes,
                __,
                Yes
            ),
            Option.StretchedFigurative => new(
                "a figurative constant in place of several characters",
                Yes,
                Yes,
                Yes,
                Yes,
                Yes,
                No,
                Yes
            ),
            Option.NumericLiteral => new(
                "a numeric literal where characters are compared or replaced",
                No,
                No,
                No,
                No,
                No,
                No,
                No
            ),
            Option.AllLiteral => new("a literal with ALL as an operand of INSPECT", No, __, No, No, No, No, No),
            Option.AllLiteralConverting => new("CONVERTING to a literal with ALL", Yes, __, No, No, Yes, __, No),
            Option.GroupOperand => new("a group as an operand of INSPECT", Yes, __, Yes, No, No, No, Yes),
            Option.EditedOperand => new(
                "an edited or floating-point item as an operand of INSPECT",
                Yes,
                __,
                Yes,
                No,
                Yes,
                Yes,
                Yes
            ),
            Option.NationalOperand => new("national data in INSPECT", Yes, Yes, No, No, Yes, No, __),
            Option.DbcsOperand => new("DBCS data in INSPECT", Yes, __, No, No, No, No, __),
            Option.FractionalCounter => new("a counter that is not an integer", Yes, No, Yes, Yes, Yes, __, Yes),

            Option.DelimitedByTrailing => new("DELIMITED BY TRAILING", Yes, No, __, __, Yes, __, CompilerRefuses),
            Option.MissingDelimited => new("STRING without DELIMITED BY", Yes, No, __, __, Yes, __, Yes),
            Option.JustifiedReceiver => new("a JUSTIFIED receiver in STRING", Yes, No, __, No, OnlyWithCa, __, Yes),
            Option.EditedStringReceiver => new(
                "an edited or reference-modified receiver in STRING",
                Yes,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.SmallPointer => new(
                "a pointer too small to hold the item's length plus 1",
                Yes,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.ScaledControl => new(
                "V or P in the picture of a pointer, COUNT IN or TALLYING IN item",
                No,
                No,
                __,
                __,
                __,
                __,
                No
            ),
            Option.NumericUnstringOperand => new(
                "a numeric or numeric-edited sender or delimiter in UNSTRING",
                Yes,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.EditedUnstringReceiver => new("an edited receiver in UNSTRING", Yes, No, __, __, __, __, Yes),
            Option.ComputationalReceiver => new(
                "an UNSTRING receiver that is binary, packed or floating-point, or has P in its picture",
                Yes,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.NumericDelimiterIn => new(
                "a numeric or edited item after DELIMITER IN",
                Yes,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.UndelimitedCount => new(
                "DELIMITER IN or COUNT IN without DELIMITED BY",
                Yes,
                No,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.RawComputational => new("a binary or packed item as characters", No, No, __, __, __, __, Yes),
            Option.MixedClasses => new("national and alphanumeric data in one statement", No, No, __, __, __, __, Yes),
            Option.ExtraFunctions => new(
                "the functions CONCATENATE, SUBSTITUTE and STORED-CHAR-LENGTH",
                Yes,
                CompilerRefuses,
                __,
                __,
                __,
                __,
                Yes
            ),
            Option.NationalFunctions => new(
                "the functions DISPLAY-OF and NATIONAL-OF",
                Yes,
                Yes,
                __,
                __,
                __,
                __,
                CompilerRefuses
            ),
            Option.PhraseAfterCharacters => new(
                "a phrase after CHARACTERS in one FOR clause",
                Yes,
                Yes,
                Yes,
                Yes,
                Yes,
                Yes,
                CompilerRefuses
            ),
            Option.NationalPositions => new(
                "national data, of which it counts bytes and not characters",
                Yes,
                Yes,
                __,
                __,
                __,
                __,
                CompilerDiffers
            ),
            Option.EmptyOperand => new(
                "an empty operand of INSPECT, on which it hangs",
                Yes,
                __,
                __,
                __,
                __,
                __,
                CompilerDiffers
            ),
            Option.CreditSign => new(
                "NUMVAL-C of text that ends in CR, which it takes as positive",
                Yes,
                Yes,
                __,
                __,
                __,
                __,
                CompilerDiffers
            ),
            Option.RemainderAfterSizeError => new(
                "REMAINDER after a size error, which it stores",
                Yes,
                Yes,
                __,
                __,
                __,
                __,
                CompilerDiffers
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(option)),
        };

    /// <summary>How a cell that is not blank is known.</summary>
    public static Evidence EvidenceOfCells(CobolDialect dialect) =>
        dialect == CobolDialect.GnuCobol ? Evidence.Observed : Evidence.Documented;

    internal sealed class Row(string topic, params Choice[] cells)
    {
        public string Topic { get; } = topic;

        public Choice this[CobolDialect dialect] => IsAsDefault(dialect) ? cells[0] : cells[(int)dialect];

        public bool IsRefusedByCompiler(CobolDialect dialect) => cells[(int)dialect] == CompilerRefuses;

        public bool DiffersInCompiler(CobolDialect dialect) => cells[(int)dialect] == CompilerDiffers;

        public Evidence EvidenceOf(CobolDialect dialect)
        {
            return IsAsDefault(dialect) ? Evidence.Assumed : EvidenceOfCells(dialect);
        }

        private bool IsAsDefault(CobolDialect dialect) =>
            cells[(int)dialect] is Unknown or CompilerRefuses or CompilerDiffers;
    }
}
