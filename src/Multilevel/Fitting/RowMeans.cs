using Multilevel.Numerics;

namespace Multilevel.Fitting;

/// <summary>Averages over the fitted rows, which say how much each part of a model adds to a typical row's variance.</summary>
/// <param name="Columns">The means of the internal columns of X.</param>
/// <param name="Components">The mean diagonal element of each Vᵢ.</param>
internal sealed record RowMeans(double[] Columns, double[] Components)
{
    public static RowMeans Of(ModelDesign design) => new([.. design.X.Select(column => Kernels.Sum(column) / design.Rows)], design.Weights is null && design.ResidualGroup is null
        ? [.. design.Shape.Entries.Select(entry => entry.IsVariance ? 1.0 : 0), .. design.Shape.ResidualLevels.Select(_ => 1.0)]
        : ComponentsOver(design, [.. Enumerable.Range(0, design.Rows)]));

    /// <summary>The same over some of the rows. Over all of them, the orthonormal bases make it 1 for a variance and 0 for a covariance.</summary>
    public static double[] ComponentsOver(ModelDesign design, int[] rows) =>
    [
        .. design.Shape.Entries.Select(entry =>
        {
            var block = design.Shape.Blocks[entry.Block];
            double[] one = design.Groups[block.Group].Z[block.Start + entry.Row], other = design.Groups[block.Group].Z[block.Start + entry.Column];
            return (entry.IsVariance ? 1 : 2) * rows.Average(row => one[row] * other[row]);
        }),
        .. design.Shape.ResidualLevels.Select((_, level) => rows.Average(row => (design.ResidualGroup?[row] ?? 0) == level ? 1 / (design.Weights?[row] ?? 1) : 0)),
    ];
}
