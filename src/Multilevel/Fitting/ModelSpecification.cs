namespace Multilevel.Fitting;

/// <summary>What the user asked for. Columns are named as they were typed.</summary>
internal sealed record ModelSpecification(string Formula)
{
    /// <summary>Null for the default.</summary>
    public FitMethod? Method { get; init; }

    public DfMethod? DfMethod { get; init; }

    public double ConfidenceLevel { get; init; } = 0.95;

    public string[] Factors { get; init; } = [];

    public Dictionary<string, string> ReferenceLevels { get; init; } = [];

    public string? PrecisionWeight { get; init; }

    public string? ResidualGroup { get; init; }

    public SurveyColumns? Survey { get; init; }

    public WeightScaling WeightScaling { get; init; }

    /// <summary>The method to fit by, once the options are known to go together.</summary>
    public FitMethod CheckedMethod()
    {
        Survey?.Check();
        Require.That(Survey is null || PrecisionWeight is null, "-PrecisionWeight and sampling weights cannot be mixed: one scales a row's variance, the other says how many units it stands for. Use one kind.");
        Require.That(Survey is null || Method != FitMethod.REML, "REML is not defined under sampling weights. Leave -Method out: a survey fit is by pseudo maximum likelihood.", "MethodNotApplicable");
        return Method ?? (Survey is null ? FitMethod.REML : FitMethod.ML);
    }

    /// <summary>The columns that are factors whatever they hold, as the table spells them.</summary>
    public string[] FactorColumns(MultilevelTable table) => [.. Factors.Concat(ReferenceLevels.Keys).Where(table.Has).Select(name => table.Find(name).Name)];
}
