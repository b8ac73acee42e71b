using Multilevel.Formulas;
using Multilevel.Numerics;

namespace Multilevel.Fitting;

/// <summary>The rows that a model was fitted to: the table they came from, and their design.</summary>
internal sealed record FittedRows(MultilevelTable Table, ModelDesign Design);

/// <summary>A specification with its estimates: what every method of inference starts from.</summary>
internal sealed record FittedModel(ModelSpecification Specification, Formula Formula, Coding Coding, ModelShape Shape, Estimates Estimates, FittedRows Rows)
{
    public int Observations { get; init; }

    public int DroppedRows { get; init; }

    public GroupStructure Structure { get; init; }

    public GroupSummary[] Groups { get; init; } = [];

    public int Parameters => Shape.Terms.Length + Shape.Components;

    /// <summary>The coefficients of the user's columns.</summary>
    public double[] Coefficients => Shape.FixedBasis.Times(Estimates.Coefficients);

    /// <summary>What was doubtful about the data.</summary>
    public string[] DataWarnings { get; init; } = [];

    /// <summary>How the data was understood, where a user might have meant otherwise.</summary>
    public string[] DataNotes { get; init; } = [];

    public static FittedModel Fit(MultilevelTable table, ModelSpecification specification, Work work)
    {
        var formula = new Formula(specification.Formula, name => table.Find(name).Name);
        var selection = RowSelection.Of(table, formula, specification);
        var builder = new DesignBuilder(table, selection.Rows, formula, specification, work);
        var design = builder.Build();
        var crossing = Clustering.FindCrossing(design);
        var estimates = LinearFit.Fit(design, specification.Method == FitMethod.REML, work);
        return new FittedModel(specification, formula, builder.Coding, design.Shape, estimates, new FittedRows(table, design))
        {
            Observations = design.Rows,
            DroppedRows = table.RowCount - design.Rows,
            Structure = design.Groups.Length == 1 ? GroupStructure.TwoLevel : crossing is null ? GroupStructure.Nested : GroupStructure.Crossed,
            Groups = [.. design.Groups.Select((group, g) => GroupSummary.Of(design.Shape.Groups[g].Name, group))],
            DataWarnings = selection.Warning is null ? [.. builder.Warnings] : [selection.Warning, .. builder.Warnings],
            DataNotes = crossing is null ? [] : [CrossingNote(design.Shape.Groups[crossing.Left].Name, design.Shape.Groups[crossing.Right].Name)],
        };
    }

    private static string CrossingNote(string outer, string inner) =>
        $"{outer} and {inner} are fitted as crossed. If the ids of {inner} start again in each {outer}, write (1 | {outer}/{inner}).";
}
