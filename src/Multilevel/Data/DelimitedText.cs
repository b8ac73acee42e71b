using System.Runtime.CompilerServices;
using Multilevel.Numerics;
using Sylvan.Data.Csv;

namespace Multilevel.Data;

/// <summary>Reads comma-separated text with a header.</summary>
internal static class DelimitedText
{
    [MethodImpl(Kernels.Hot)]
    public static MultilevelTable Read(TextReader text, string source, Work work)
    {
        var table = new TableBuilder();
        using var reader = CsvDataReader.Create(text, new CsvDataReaderOptions { Delimiter = ',' });
        ColumnBuilder[] columns = [.. Enumerable.Range(0, reader.FieldCount).Select(j => table.AddColumn(reader.GetName(j)))];
        while (reader.Read())
        {
            if (reader.RowFieldCount > columns.Length)
            {
                throw new MultilevelException("TooManyCells", Invariant($"Row {reader.RowNumber} has {reader.RowFieldCount} cells, but the header has {columns.Length}."));
            }

            for (int j = 0; j < reader.RowFieldCount; j++)
            {
                columns[j].AddText(reader.GetFieldSpan(j));
            }

            table.EndRow();
        }

        return table.Build(source, commaLikely: false, work);
    }
}
