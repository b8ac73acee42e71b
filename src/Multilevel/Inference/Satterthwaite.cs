using Multilevel.Fitting;
using Multilevel.Numerics;

namespace Multilevel.Inference;

/// <summary>df = 2(c′Φc)² / g′Ag, with g the gradient of c′Φc by the variance components and A their covariance.</summary>
internal sealed class Satterthwaite(FittedModel model) : Uncertainty(model)
{
    public override string Method => nameof(DfMethod.Satterthwaite);

    public static double Df(Estimates estimates, Matrix componentCovariance, double[] contrast)
    {
        double variance = estimates.Covariance.Quadratic(contrast);
        double[] gradient = Array.ConvertAll(estimates.CovarianceSlopes!, slope => slope.Quadratic(contrast) / variance);
        return 2 / Math.Max(0, componentCovariance.Quadratic(gradient));
    }

    public override double Df(double[] contrast) => Df(Model.Estimates, Model.Estimates.ComponentCovariance, contrast);
}
