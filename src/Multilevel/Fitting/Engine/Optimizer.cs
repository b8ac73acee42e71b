using Multilevel.Numerics;

namespace Multilevel.Fitting;

/// <summary>How a search ended. The criterion was last evaluated at <paramref name="Point"/>.</summary>
internal sealed record Optimum(CovariancePoint Point, double Value, bool Converged, int Iterations);

/// <summary>
/// Trust-region Newton steps in a <see cref="Chart"/>. It has converged when no step of unit length promises a decrease
/// worth having: the Newton decrement, which depends on neither the units nor the size of the data.
/// </summary>
internal sealed class Optimizer(ICriterion criterion, Work work)
{
    private const int MostIterations = 300;
    private const int IterationsOnStandIn = 15;

    // With the observed Hessian one more step is taken after its tolerance is met, which squares the error.
    private const double ExactTolerance = 1e-8;
    private const double StandInTolerance = 1e-10;

    private readonly ModelShape _shape = criterion.Shape;

    /// <param name="isNear">Whether the start is the optimum of similar data.</param>
    public Optimum Minimize(CovariancePoint start, bool isNear)
    {
        var (point, value) = (start, criterion.Evaluate(start));
        if (double.IsInfinity(value))
        {
            return new Optimum(point, value, false, 0);
        }

        double[] information = criterion.LevelInformation;
        var slope = criterion.Differentiate(exact: false);
        int iterations = 0;
        for (; !isNear && iterations < 8 && Rescale(point, slope) is { } rescaled; iterations++)
        {
            double next = criterion.Evaluate(rescaled);
            if (!(next < value))
            {
                break;
            }

            (point, value, slope) = (rescaled, next, criterion.Differentiate(exact: false));
        }

        var correction = Matrices.Zero(slope.Gradient.Length, slope.Gradient.Length);
        bool exact = false, current = false;
        for (double radius = 1; iterations < MostIterations; iterations++)
        {
            work.Report("Fitting", iterations);
            var chart = new Chart(_shape, point, information);
            var (gradient, hessian) = chart.Pull(slope.Gradient, slope.IsExact ? slope.Hessian : slope.Hessian + correction);
            if (!double.IsFinite(Kernels.Sum(gradient) + Kernels.Sum(hessian.Cells())))
            {
                break;
            }

            var model = new TrustRegion(gradient, hessian);
            double noise = criterion.Noise;
            var (step, promised) = model.Solve(1);
            bool done = promised < (slope.IsExact ? ExactTolerance : StandInTolerance) + noise * 1e-3;
            (step, promised) = done || radius == 1 ? (step, promised) : model.Solve(radius);
            var trial = chart.Move(step);
            if (done && !slope.IsExact && _shape.IsLarge && !trial.IsSingular)
            {
                return new Optimum(point, current ? value : criterion.Evaluate(point), true, iterations);
            }

            double next = criterion.Evaluate(trial), length = Math.Sqrt(Kernels.Dot(step, step));
            bool accepted = value - next > 1e-4 * promised || (promised < noise + ExactTolerance && next < value + noise + ExactTolerance);
            if (done)
            {
                return accepted ? new Optimum(trial, next, true, iterations + 1) : new Optimum(point, criterion.Evaluate(point), true, iterations + 1);
            }

            if (current = accepted)
            {
                radius = promised < noise ? radius : value - next < promised / 4 ? length / 2 : value - next > 0.7 * promised ? Math.Min(Math.Max(radius, 2 * length), 8) : radius;
                var before = slope;
                slope = criterion.Differentiate(exact |= iterations >= IterationsOnStandIn);
                if (!slope.IsExact && length < 0.3)
                {
                    UpdateCorrection(correction, before, slope, point, trial);
                }

                (point, value) = (trial, next);
                continue;
            }

            if (!slope.IsExact && length < 0.3)
            {
                criterion.Evaluate(point);
                slope = criterion.Differentiate(exact = true);
            }
            else if ((radius = length / 4) < 1e-10)
            {
                break;
            }
        }

        return new Optimum(point, criterion.Evaluate(point), false, iterations);
    }

    /// <summary>
    /// MacKay's fixed-point step, which finds the order of magnitude of each variance from afar: in the basis Λ, the sum of squared
    /// predictions over what it is expected to be. Null when nothing would change by a factor of 2, where Newton's steps do better.
    /// </summary>
    private CovariancePoint? Rescale(CovariancePoint point, Slope slope)
    {
        bool moved = false;
        var blocks = new Spectrum[point.Blocks.Length];
        for (int b = 0; b < blocks.Length; b++)
        {
            Matrix root = point.Blocks[b].Root(), expected = root.Transpose().Sandwich(_shape.BlockOf(b, slope.Traces, 0.5));
            var excess = (expected.PseudoPower(-0.5) * root.Transpose()).Sandwich(_shape.BlockOf(b, slope.Gradient, 0.5));
            if (!double.IsFinite(Kernels.Sum(excess.Cells())))
            {
                return null;
            }

            var (values, vectors) = excess.Eigen();
            double[] factors = Array.ConvertAll(values, value => Math.Clamp(1 - value, 0.01, 1e4));
            moved |= factors.Any(factor => factor is < 0.5 or > 2);
            blocks[b] = Spectrum.Of((root * vectors).Sandwich(Matrices.Diagonal(factors)));
        }

        return moved ? point with { Blocks = blocks } : null;
    }

    /// <summary>A symmetric rank-one secant update of what the stand-in Hessian leaves out, which makes convergence superlinear.</summary>
    private void UpdateCorrection(Matrix correction, Slope before, Slope after, CovariancePoint from, CovariancePoint to)
    {
        double[] step = to.Coordinates(_shape), miss = [.. after.Gradient];
        Kernels.AddScaled(step, -1, from.Coordinates(_shape));
        var standIn = (before.Hessian + after.Hessian) / 2;
        Kernels.AddScaled(miss, -1, before.Gradient);
        Kernels.AddScaled(miss, -1, (standIn + correction).Times(step));

        // Skipped unless the update is small beside the stand-in itself: a nearly zero denominator would swamp it.
        double along = Kernels.Dot(miss, step), size = miss.Select((element, i) => element * element / Math.Abs(standIn.At(i, i))).Sum();
        if (size < Math.Abs(along))
        {
            correction.AddOuter(1 / along, miss);
        }
    }
}
