#if NET

namespace CobolStrings.Engine;

/// <summary>Makes the code that maps bytes by a table with few ranges, such as a change of case.</summary>
internal sealed class TranslationEmitter(Emitter code)
{
    /// <summary>A longer text is worth a call of <see cref="Translation{T}.Apply"/>, which has wider vectors.</summary>
    public const int LongestText = 4 * ShortText.Step;

    private const int WeightOfRange = 4;

    /// <summary>The target is the text itself, or a place whose next bytes are free.</summary>
    public void Emit((byte First, byte Span, byte Shift)[] ranges, Stretch text, Stretch target)
    {
        Value done = code.Variable(0);
        code.Loop(finished =>
        {
            Value original = code.Let(Call(nameof(ShortText.Load), text.Array, text.Offset + done));
            Value changed = original;
            foreach ((int first, int span, int shift) in ranges)
                changed = Call(nameof(ShortText.Shift), changed, original, first, span, shift).Weighing(WeightOfRange);
            Value left = text.Length - done;
            code.Do(Call(nameof(ShortText.StoreChanged), target.Array, target.Offset + done, left, changed, original));
            code.Set(done, done + ShortText.Step);
            code.LeaveIf(done >= text.Length, finished);
        });
    }

    private static Value Call(string method, params Value[] arguments) =>
        Value.Call(typeof(ShortText), method, arguments);
}
#endif
