using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// All that changes while a plan runs. Plans are shared; each thread has its own machine, which allocates nothing once
/// warm.
/// </summary>
internal sealed class Machine
{
    public const int ScratchSize = 512;

    private Comparand[] comparands = [];
    private Interruption? stop;
    private bool keepsStop;
    private Slice[] places = [];
    private int[] numbers = [];
    private int numbersUsed;
    private long work;
    private long displayedCharacters;
    private ByteBuffer? keptSubject;

    public Machine(DataMap map, int counters = 0)
    {
        Map = map;
        Storage = new byte[map.Size + Slice.Slack];
        Totals = new long[counters];
        Action<long> checkGrowth = CheckGrowth;
        Temporary = new ByteBuffer(checkGrowth);
        Log = new ByteBuffer(checkGrowth);
        Elastics = new ByteBuffer[map.Elastics.Count];
        for (int slot = 0; slot < Elastics.Length; slot++)
            Elastics[slot] = new ByteBuffer(checkGrowth);
    }

    public DataMap Map { get; }

    /// <summary>The fixed items, and some slack after them.</summary>
    public byte[] Storage { get; }

    /// <summary>It takes no short cut: numbers go through their digits, and moves through the general MOVE.</summary>
    public bool IsPlain { get; init; }

    public int MostTurns { get; init; } = Limits.Turns;

    /// <summary>The turns of all loops for this input.</summary>
    public int Turns { get; private set; }

    /// <summary>How often compiled code has called the interpreter.</summary>
    public long Interpretations { get; set; }

    /// <summary>Room for compiled code, within one statement.</summary>
    public byte[] Scratch => field ??= new byte[ScratchSize + Slice.Slack];

    public ByteBuffer[] Elastics { get; }

    /// <summary>Values that last for one run, such as a function's.</summary>
    public ByteBuffer Temporary { get; }

    /// <summary>What the main statement did that storage does not show afterwards. A snapshot keeps it.</summary>
    public ByteBuffer Log { get; }

    /// <summary>All that each counter was given, whatever its picture could hold.</summary>
    public long[] Totals { get; }

    public List<string> Truncated { get; } = [];

    /// <summary>The lines of DISPLAY.</summary>
    public List<string> Displayed { get; } = [];

    /// <summary>Steps are left out until the loop or sentence that this leaves has ended.</summary>
    public Jump Jump { get; set; }

    public long Tally { get; set; }

    public long Pointer { get; set; }

    /// <summary>Whether the main statement overflowed.</summary>
    public bool Overflow { get; set; }

    /// <summary>Whether any statement did.</summary>
    public bool AnyOverflow { get; set; }

    /// <summary>The main statement's subject or receiver, where it had to be worked out.</summary>
    public Slice Subject { get; set; }

    /// <summary>
    /// The STRING goes on from the last run as one statement, so a full receiver is not yet an overflow.
    /// </summary>
    public bool IsContinuing { get; set; }

    public Trace? Trace { get; set; }

    /// <summary>An identity table for CONVERTING by items, which each use puts back as it found it.</summary>
    public ushort[]? Conversion { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckInterruption() => (stop ??= Interruption.Current).ThrowIfRequested();

    /// <summary>For a machine that serves only the work now on this thread, and so need not look it up for each input.</summary>
    public void KeepInterruption() => keepsStop = true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin()
    {
        if (!keepsStop)
            stop = null;
        Temporary.Clear();
        Log.Clear();
        if (Truncated.Count > 0)
            Truncated.Clear();
        Tally = 0;
        Pointer = 0;
        Overflow = false;
        AnyOverflow = false;
        numbersUsed = 0;
        Subject = default;
        if (Displayed.Count > 0)
            Displayed.Clear();
        Jump = Jump.None;
        Turns = 0;
        work = 0;
        displayedCharacters = 0;
    }

    /// <summary>
    /// Counts work that was done, in the units of <see cref="Cost"/>. The next turn of a loop checks the sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long cost) => work += cost;

    public void CountTurns(int turns) => Turns += turns;

    /// <summary>
    /// Between two turns of a loop. No statement is under way, so what earlier ones took is free again.
    /// </summary>
    /// <param name="turns">The turns that are not counted yet.</param>
    public void CheckLimits(int turns)
    {
        CheckInterruption();
        CountTurns(turns);
        if (Turns > MostTurns || work > Limits.Work)
            throw EndlessLoop();
        Temporary.Clear();
        numbersUsed = 0;
    }

    /// <summary>Notes a subject that is a temporary value.</summary>
    public void KeepSubject(Slice value)
    {
        keptSubject ??= new ByteBuffer();
        keptSubject.Set(value.Bytes);
        Subject = keptSubject.All;
    }

    public void Display(string line)
    {
        if (Displayed.Count == Limits.DisplayedLines)
            throw Limits.Exceeded("The number of lines displayed for one input", Limits.DisplayedLines);
        displayedCharacters += line.Length;
        if (displayedCharacters > Limits.DisplayedCharacters)
            throw Limits.Exceeded("The number of characters displayed for one input", Limits.DisplayedCharacters);
        Displayed.Add(line);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Lose(string name)
    {
        if (!Truncated.Contains(name))
            Truncated.Add(name);
    }

    public Slice Whole(Item item) =>
        item.Slot >= 0 ? Elastics[item.Slot].All : new Slice(Storage, item.Offset, item.Extent);

    /// <summary>Room for one statement's operands. The next statement uses it again.</summary>
    public Span<Comparand> Comparands(int count) => Room(ref comparands, count);

    public Span<Slice> Places(int count) => Room(ref places, count);

    public ArraySegment<int> Numbers(int count)
    {
        if (numbersUsed + count > numbers.Length)
        {
            numbers = new int[2 * (numbersUsed + count)];
            numbersUsed = 0;
        }
        var room = new ArraySegment<int>(numbers, numbersUsed, count);
        numbersUsed += count;
        return room;
    }

    private CobolException EndlessLoop()
    {
        CobolException fault =
            Turns > MostTurns
                ? Limits.Exceeded("The number of turns of PERFORM for one input", MostTurns)
                : Limits.Exceeded("The work of PERFORM for one input, in bytes handled,", Limits.Work);
        return fault.WithHint("Does the loop ever end?");
    }

    private void CheckGrowth(long added)
    {
        long held = Temporary.Length + Log.Length + Elastics.Sum(elastic => (long)elastic.Length);
        if (held + added > Limits.HeldBytes)
            throw Limits.Exceeded("The size of all texts for one input, in bytes,", Limits.HeldBytes);
    }

    private static Span<T> Room<T>(ref T[] array, int count)
    {
        if (array.Length < count)
            array = new T[count];
        return array.AsSpan(0, count);
    }
}
