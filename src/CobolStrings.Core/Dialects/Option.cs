namespace CobolStrings.Dialects;

/// <summary>A point on which compilers differ.</summary>
internal enum Option
{
    // What a statement does
    PassPerOperand,
    NarrowingBounds,
    RawSignedSubject,
    RawSignedOperand,
    LateIdentification,
    IntegerDigitsOnly,
    NonDigits,
    OverflowWhenFull,
    EmptyUnstring,
    SignedLiteralSender,
    Intermediates,
    WholeStepsInPositions,
    AnySignIsNumeric,
    UnsignedPackedIsNumeric,
    RestoresInvalidSign,
    CurrentSizeReceiver,

    // How items are stored
    AsciiSign,
    CompSize,
    OneByteComp,
    WidePointer,
    WideProcedurePointer,
    IntegerComp1,
    RoundedBytePicture,
    SignlessCompX,
    BigEndianCompN,
    Alignment,
    AlignedCompX,
    SynchronizedRecord,
    SlackBeforeGroup,
    SlackBeforeLastItem,
    NulEscapes,

    // What INSPECT accepts
    Trailing,
    LongTrailingLiteral,
    LongTrailingItem,
    MixedTrailing,
    BoundedTrailing,
    LongTrailingBound,
    BeforeTrailing,
    RepeatedConverting,
    LongCharactersDelimiter,
    StretchedFigurative,
    NumericLiteral,
    AllLiteral,
    AllLiteralConverting,
    GroupOperand,
    EditedOperand,
    NationalOperand,
    DbcsOperand,
    FractionalCounter,

    // What UNSTRING and STRING accept
    DelimitedByTrailing,
    MissingDelimited,
    JustifiedReceiver,
    EditedStringReceiver,
    SmallPointer,
    ScaledControl,
    NumericUnstringOperand,
    EditedUnstringReceiver,
    ComputationalReceiver,
    NumericDelimiterIn,
    UndelimitedCount,
    RawComputational,
    MixedClasses,

    // What is run the same way in every dialect, though some compiler does not
    ExtraFunctions,
    NationalFunctions,
    PhraseAfterCharacters,
    NationalPositions,
    EmptyOperand,
    CreditSign,
    RemainderAfterSizeError,
}

internal enum Choice
{
    /// <summary>Not known: the Default dialect's choice is assumed.</summary>
    Unknown,
    Yes,
    No,

    /// <summary>It runs as under Default, but the compiler refuses it.</summary>
    CompilerRefuses,

    /// <summary>It runs as under Default, but the compiler does something else.</summary>
    CompilerDiffers,
    OnlyWithCa,
    OnlyWithPointer,

    /// <summary>The compiler refuses it in a literal, but nothing checks an item at run time.</summary>
    OnlyInItems,

    SpacesIgnored,
    Refused,
    Parsed,

    Exact,

    /// <summary>A quotient has as many decimals as the statement's other items, and a step at most 30 digits.</summary>
    DecimalsOfOperands,
    FortyDigits,

    /// <summary>A quotient has 38 more decimals than its operands give it.</summary>
    ManyDecimals,

    /// <summary>0-9 and p-y.</summary>
    SignLowerCase,

    /// <summary>{A-I and }J-R.</summary>
    SignLetters,

    /// <summary>0-9 and }J-R.</summary>
    SignNegativeLetters,

    /// <summary>0-9 and hex B0-B9.</summary>
    SignHighBit,

    /// <summary>@A-I and P-Y.</summary>
    SignZones,

    Bytes248,
    FewestBytes,

    AlignOnSize,

    /// <summary>An integer on 2 or 4 bytes, and a float on its size.</summary>
    AlignOnFullword,

    /// <summary>On at most 4 bytes, and on 2 even without SYNC.</summary>
    AlignAlwaysEven,
    AlignNever,
}

/// <summary>How a choice is known, from strongest to weakest.</summary>
internal enum Evidence
{
    Documented,
    Observed,
    Assumed,
}
