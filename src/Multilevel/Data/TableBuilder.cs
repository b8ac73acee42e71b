namespace Multilevel.Data;

/// <summary>The one way into a table, for files and pipeline rows alike, so that both follow the same rules.</summary>
/// <param name="missingTexts">The texts that mean a missing value, besides a blank; null for the usual ones.</param>
internal sealed class TableBuilder(string[]? missingTexts = null, char? decimalMark = null)
{
    private readonly string[] _missing = missingTexts is null ? ["NA", "NaN", "NULL", ".", "#N/A"] : [.. missingTexts.Select(text => text.Trim())];
    private readonly List<ColumnBuilder> _columns = [];
    private readonly Dictionary<string, ColumnBuilder> _byName = [];

    public int Rows { get; private set; }

    public IReadOnlyList<ColumnBuilder> Columns => _columns;

    /// <summary>Adds a column, missing in the rows so far. A name may repeat; using it is then an error.</summary>
    public ColumnBuilder AddColumn(string name)
    {
        var column = new ColumnBuilder(name.Trim(), _missing);
        _columns.Add(column);
        Pad(column);
        return column;
    }

    /// <summary>For sources whose rows name their cells: the column of that name, added if it is new.</summary>
    public ColumnBuilder Column(string name) => _byName.TryGetValue(name, out var column) ? column : _byName[name] = AddColumn(name);

    /// <summary>Ends a row; a column that got no cell in it is missing there.</summary>
    public void EndRow()
    {
        Rows++;
        foreach (var column in _columns)
        {
            Pad(column);
        }
    }

    /// <param name="source">How the data was read, in words.</param>
    /// <param name="commaLikely">Whether the source is of a kind that decimal-comma countries write.</param>
    public MultilevelTable Build(string source, bool commaLikely, Work work)
    {
        var readings = new NumericReading?[_columns.Count];
        double size = 20.0 * Rows * _columns.Count;
        work.ForSized(readings.Length, size, j =>
        {
            if (_columns[j].Cells is { } cells)
            {
                cells.Trim();
                readings[j] = NumericReading.Of(cells, _columns[j].HasTypedNumbers ? '.' : decimalMark);
            }
        });
        char[] marks = [.. readings.Select(reading => reading?.ProvenMark).OfType<char>().Distinct()];
        var columns = new Column[readings.Length];
        work.ForSized(columns.Length, size, j => columns[j] = readings[j] is { } reading
            ? ColumnTyping.Decide(_columns[j], reading, marks is [char mark] ? mark : null, commaLikely)
            : Data.Column.OfNumbers(_columns[j].Name, [.. _columns[j].Numbers]));
        return new MultilevelTable(columns, Rows, marks is [','] ? source + ", decimal comma" : source);
    }

    private void Pad(ColumnBuilder column)
    {
        while (column.Count < Rows)
        {
            column.AddNumber(double.NaN);
        }
    }
}
