namespace Multilevel.Fitting;

/// <summary>What the user asked for. Columns are named as they were typed.</summary>
internal sealed record ModelSpecification(string Formula)
{
    public FitMethod Method { get; init; }

    public DfMethod? DfMethod { get; init; }

    public double ConfidenceLevel { get; init; } = 0.95;

    public string[] Factors { get; init; } = [];

    public Dictionary<string, string> ReferenceLevels { get; init; } = [];

    public string? PrecisionWeight { get; init; }

    public string? ResidualGroup { get; init; }

    /// <summary>The columns that are factors whatever they hold, as the table spells them.</summary>
    public string[] FactorColumns(MultilevelTable table) => [.. Factors.Concat(ReferenceLevels.Keys).Where(table.Has).Select(name => table.Find(name).Name)];
}
