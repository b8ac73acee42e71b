using Multilevel.Fitting;
using Multilevel.Numerics;

namespace Multilevel.EffectSizes;

/// <summary>Lai's D₂ from a fitted model. The squared standardizer is a weighted sum of the variance components.</summary>
internal sealed class ModelEffect
{
    private readonly MixedModel _model;
    private readonly Standardizer _standardizer;
    private readonly double[] _weights;
    private readonly Spread _spread;

    public ModelEffect(MixedModel model, string treatment, Standardizer? standardizer)
    {
        (_model, Arms) = (model, Arms.Of(model.Fit, treatment));
        _standardizer = standardizer ?? Estimator.DefaultFor(Arms.Design);
        double[] treated = WeightsIn(Arms.Treated), control = WeightsIn(Arms.Controls);
        Spread first = SpreadOf(treated), second = SpreadOf(control);
        double share = _standardizer == Standardizer.Control || first.Variance == 0 ? 0 : second.Variance == 0 ? 1 : first.ShareBeside(second);
        _weights = [.. treated.Zip(control, (one, other) => other + share * (one - other))];
        _spread = SpreadOf(_weights);
        Require.That(_spread.Variance > 0, "The variance between clusters is estimated at zero, so nothing can be standardized by it. Use -Standardizer Total.", "MethodNotApplicable");
    }

    public Arms Arms { get; }

    public Estimator Estimate() => new(
        Triple.FromEstimates(Kernels.Dot(Arms.Contrast, _model.Fit.Estimates.Coefficients), _model.Uncertainty.Covariance.Quadratic(Arms.Contrast), _spread),
        Arms.Design, nameof(EffectMethod.Model), _standardizer, Arms.Warning);

    /// <summary>The same effect size from the estimates of a replicate. The weights of the arms stay as they are.</summary>
    public double Of(Estimates estimates) => Kernels.Dot(Arms.Contrast, estimates.Coefficients) / Math.Sqrt(Variance(_weights, estimates));

    private double Variance(double[] weights, Estimates estimates) => Kernels.Dot(weights, estimates.Components) + (_standardizer == Standardizer.Between ? 0 : _model.Fit.LatentVariance);

    private Spread SpreadOf(double[] weights) => new(Variance(weights, _model.Fit.Estimates), _model.Fit.Estimates.ComponentCovariance.Quadratic(weights));

    /// <summary>A component that belongs to one arm is averaged over this arm's rows, and any other over all rows.</summary>
    private double[] WeightsIn(int[] arm)
    {
        var (shape, design) = (_model.Fit.Shape, _model.Fit.Rows.Design);
        bool residualsDiffer = design.ResidualGroup is { } levels && !levels.Pick(Arms.Treated).Intersect(levels.Pick(Arms.Controls)).Any();
        return [.. RowMeans.Components(design, arm).Select((own, i) =>
        {
            bool random = i < shape.Entries.Length;
            return _standardizer == (random ? Standardizer.Within : Standardizer.Between) ? 0
                : (random ? Arms.IsOneSided[shape.Blocks[shape.Entries[i].Block].Group] : residualsDiffer) ? own
                : _model.Fit.RowShares[i];
        })];
    }
}
