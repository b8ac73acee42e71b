namespace Multilevel.Data;

/// <summary>The one place that opens a data file.</summary>
internal static class DataFile
{
    public static MultilevelTable Read(string path, Work work)
    {
        using var text = new StreamReader(path);
        return DelimitedText.Read(text, Path.GetFileName(path), work);
    }
}
