namespace CobolStrings.Files;

/// <summary>Goes through a file's records.</summary>
internal sealed class RecordImporter(DataFile file, bool reportsDamage)
{
    private readonly RecordMaker maker = new(file.Loader, file.Info, reportsDamage);
    private readonly RecordBlock block = new(BlockReader.BlockSize);
    private int index;

    /// <summary>The record in hand, or null if it cannot be read or is passed over.</summary>
    public CobolRecord? Record { get; private set; }

    /// <summary>Its faults, whether or not it could be read.</summary>
    public List<CobolException> Faults { get; } = [];

    /// <summary>Its bytes in the file.</summary>
    public byte[] CopyBytes() => block.Frames[index].Bytes.Bytes.ToArray();

    public bool ReadBlock()
    {
        block.ThrowIfEnded();
        index = -1;
        if (!file.Read(block))
            return false;
        file.Verify(block);
        return true;
    }

    /// <summary>False at the end of the block.</summary>
    public bool MoveNext()
    {
        if (++index == block.Frames.Length)
            return false;
        Faults.Clear();
        Record = Read(block.Frames[index], block.FirstNumber + index);
        for (int i = 0; i < Faults.Count; i++)
            Faults[i] = file.Locate(Faults[i], block.FirstNumber + index, block.Frames[index]);
        file.Info.Records += Record is null ? 0 : 1;
        return true;
    }

    private CobolRecord? Read(in Frame frame, long number)
    {
        try
        {
            file.RefuseHeader(number);
            CobolRecord? record = maker.Make(frame, number, Faults);
            if (record is null)
                file.Info.IsPartlyRead = true;
            return record;
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            file.Info.NoteLoss();
            ReadLog.NoteError();
            Faults.Add(fault);
            return null;
        }
    }
}
