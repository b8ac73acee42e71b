using Multilevel.Numerics;

namespace Multilevel.Fitting;

/// <summary>Fits a binomial or Poisson model: by its approximate likelihood, or by penalized quasi-likelihood.</summary>
/// <param name="points">For quadrature; else 1.</param>
internal sealed class GeneralizedFit(ModelDesign design, FitMethod method, int points, Work work)
{
    private const int MostWorkingModels = 300;

    /// <summary>The working linear model at given estimates.</summary>
    public static ModelDesign Working(ModelDesign design, Estimates estimates, Work work)
    {
        var modes = new ConditionalModes(design, work);
        modes.Find(estimates.Point(design.Shape), estimates.Coefficients);
        return modes.Rows.Working();
    }

    /// <param name="near">The estimates of similar data, for a replicate. It then gets no covariances, and fails when it is separated.</param>
    public Estimates Fit(Estimates? near = null)
    {
        var start = FixedOnlyFit.Of(design, work);
        Require.That(near is null || start.Separated.Length == 0, $"{Wording.List(start.Separated)} separates its outcomes.", "Separation");
        var estimates = method is FitMethod.PQL or FitMethod.RestrictedPQL ? ByWorkingModels(start, near) : ByLikelihood(start, near);
        return estimates with { SeparatedTerms = start.Separated };
    }

    private static MultilevelException Failure() => new("NotConverged", "The likelihood cannot be computed near its starting values. Look for extreme counts or offsets, or a predictor that gives the outcome away.");

    private Estimates ByLikelihood(FixedOnlyFit start, Estimates? near)
    {
        var (shape, criterion) = (design.Shape, new LaplaceCriterion(design, points, start.Coefficients, work));
        var from = near is not null ? near.Point(shape) with { Free = near.Coefficients }
            : points > 1 ? Search.FromScratch(new LaplaceCriterion(design, 1, start.Coefficients, work), start.Coefficients, work).Point
            : null;
        var optimum = from is null ? Search.FromScratch(criterion, start.Coefficients, work)
            : near is null ? Search.Near(criterion, from, work) : Search.From(criterion, from, work);
        var (entries, p) = (shape.Entries.Length, double.IsFinite(optimum.Value) ? shape.Terms.Length : throw Failure());
        var brief = new Estimates(optimum.Point.Free, Matrices.Zero(0, 0), optimum.Point.Coordinates(shape)[..entries], Matrices.Zero(0, 0))
        {
            Converged = optimum.Converged,
            IsSingular = optimum.Point.IsSingular,
            Iterations = optimum.Iterations,
        };
        if (near is not null)
        {
            return brief;
        }

        // Along a separated direction the likelihood is flat to rounding, and only the working model shows how flat.
        var (standIn, exact) = (criterion.Differentiate(exact: false), criterion.Differentiate(exact: true));
        bool usable = start.Separated.Length == 0 && exact.Hessian.Enumerate().All(double.IsFinite);
        var covariance = new Chart(shape, optimum.Point, criterion.LevelInformation).Covariance(usable ? exact : standIn);
        Matrix full = covariance.SubMatrix(entries, p, entries, p), plain = 2 * standIn.Hessian.SubMatrix(entries, p, entries, p).Inverse().Symmetrized();

        // At a maximum, not knowing the variances can only add to the coefficients' errors.
        usable = usable && full.Diagonal().Zip(exact.Hessian.SubMatrix(entries, p, entries, p).Inverse().Diagonal()).All(pair => pair.Second > 0 && pair.First > 1.98 * pair.Second);
        return brief with
        {
            Covariance = usable ? full : plain,
            ComponentCovariance = covariance.Corner(entries),
            LogLikelihood = design.Response.Select((y, row) => design.Link.Constant(y, design.Trials?[row] ?? 1)).Sum() - optimum.Value / 2,
            Converged = optimum.Converged && (usable || start.Separated.Length > 0),
            IsIdentified = !usable || optimum.Point.IsSingular || LinearFit.IsInformative(ConeDifferences.Directions(shape, optimum.Point, criterion.LevelInformation).Transpose().Sandwich(exact.Hessian).Corner(entries)),
            Dispersion = Dispersion(criterion.Rows),
        };
    }

    /// <summary>Elff et al., eq. 30–33: fit the working model with its dispersion at 1, move to its modes, and repeat.</summary>
    private Estimates ByWorkingModels(FixedOnlyFit start, Estimates? near)
    {
        var (shape, modes, coefficients) = (design.Shape, new ConditionalModes(design, work), near?.Coefficients ?? start.Coefficients);
        var point = near?.Point(shape) ?? CovariancePoint.Diagonal(shape, _ => 0.5 / shape.Groups.Sum(group => group.Width), []);
        var criterion = new LinearCriterion(new LinearSystem(design, coefficients, work), method == FitMethod.RestrictedPQL, Fitting.Dispersion.Fixed);
        double[] residuals = new double[design.Rows];
        for (int iteration = 1; ; iteration++)
        {
            var working = double.IsFinite(modes.Find(point, coefficients)) ? modes.Rows.Working() : throw Failure();
            criterion.System.Products.Load(working.Residuals(criterion.System.Origin, residuals), working.Weights);
            var optimum = iteration == 1 && near is null ? Search.FromScratch(criterion, [], work) : Search.Near(criterion, point, work);
            double[] next = double.IsFinite(optimum.Value) ? criterion.System.Coefficients() : throw Failure(), step = [.. next.Zip(coefficients, (after, before) => after - before)];

            // A coefficient's change counts in standard errors, so that one that runs off under separation does not hold the rest up.
            bool settled = criterion.System.CoefficientCovariance().Inverse().Quadratic(step) < (start.Separated.Length == 0 ? 1e-14 : 1e-7)
                && optimum.Point.Coordinates(shape).Zip(point.Coordinates(shape)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6 * (1e-3 + Math.Abs(pair.First)));
            if (settled || iteration == MostWorkingModels)
            {
                var estimates = near is null ? LinearFit.Summarize(criterion, optimum) with { Dispersion = Dispersion(modes.Rows) } : LinearFit.Brief(criterion, optimum);
                return estimates with { Converged = settled && optimum.Converged, Iterations = iteration };
            }

            (point, coefficients) = (optimum.Point, next);
        }
    }

    /// <summary>Pearson's chi-square over its df. A binary outcome cannot be overdispersed.</summary>
    private double? Dispersion(RowLikelihood rows)
    {
        int df = design.Rows - design.Shape.Terms.Length - design.Shape.Entries.Length;
        return df < 1 || (design.Link != LinkFunction.Log && !(design.Trials?.Max() > 1)) ? null : rows.Score.Zip(rows.Weight, (score, weight) => weight > 0 ? score * score / weight : 0).Sum() / df;
    }
}
