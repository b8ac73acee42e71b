using Multilevel.Fitting;
using Multilevel.Numerics;

namespace Multilevel.Inference;

/// <summary>
/// One account of the coefficients' sampling error: a covariance, and the degrees of freedom that go with it.
/// Both are in the model's internal basis, as are the contrasts that it is asked about.
/// </summary>
internal abstract class Uncertainty(FittedModel model)
{
    public FittedModel Model => model;

    /// <summary>The name that results carry.</summary>
    public abstract string Method { get; }

    public virtual Matrix Covariance => model.Estimates.Covariance;

    public static Uncertainty Of(FittedModel model, DfMethod method) => new Satterthwaite(model);

    /// <summary>Infinite for the normal distribution.</summary>
    public abstract double Df(double[] contrast);

    /// <summary>
    /// The factor on the Wald F statistic of independent constraints, and its denominator df. By default these are Fai and
    /// Cornelius's (1996): the df along the eigenvectors of the constraints' covariance, combined to match the mean of F.
    /// </summary>
    public virtual (double Scale, double Df) Joint(Matrix constraints)
    {
        var directions = constraints.Sandwich(Covariance).Eigen().Vectors;
        double[] df = [.. Enumerable.Range(0, constraints.RowCount).Select(i => Df(constraints.TransposeTimes(directions.ColumnAt(i))))];
        if (df.Max() <= df.Min() * (1 + 1e-8))
        {
            return (1, df.Average());
        }

        double mean = df.Sum(value => 1 / (1 - 2 / value));
        return (1, df.Min() <= 2 ? 2 : 2 * mean / (mean - df.Length));
    }

    public Coefficient[] Table(double confidence) =>
    [
        .. model.Shape.Terms.Select((term, j) =>
        {
            double[] contrast = model.Shape.FixedBasis.RowAt(j);
            return Coefficient.Of(term, Kernels.Dot(contrast, model.Estimates.Coefficients), Math.Sqrt(Covariance.Quadratic(contrast)), Df(contrast), confidence, Method);
        }),
    ];
}
