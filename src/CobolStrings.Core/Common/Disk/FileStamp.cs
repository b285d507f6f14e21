namespace CobolStrings;

/// <summary>What shows that a file has changed. A missing file has the length -1.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written, long Inode)
{
    public static FileStamp Of(string path)
    {
        long inode = 0;
#if NET
        inode = UnixFile.At(path)?.Identity.Inode ?? 0;
#endif
        var file = new FileInfo(path);
        return file.Exists ? new FileStamp(file.Length, file.LastWriteTimeUtc, inode) : new FileStamp(-1, default, 0);
    }
}
