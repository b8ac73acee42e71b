using Multilevel.Numerics;

namespace Multilevel.Fitting;

/// <summary>
/// Finds the random effects b that minimize −2 log likelihood + b′Γ⁻¹b, by Newton's method on the engine's solver. It goes on
/// to rounding error, so that nothing computed from the modes carries the noise of a loose inner loop.
/// </summary>
internal sealed class ConditionalModes(ModelDesign design, Work work)
{
    private const int MostSteps = 200;

    // A first step longer than this, from the modes of another point, is worse than starting afresh.
    private const double LongestFirstStep = 5;

    private readonly double[] _fixedPart = new double[design.Rows];

    public RowLikelihood Rows { get; } = new(design, work);

    /// <summary>Only Z′WZ is loaded, with the observed information as W.</summary>
    public CrossProducts Products { get; } = new(design, work);

    /// <summary>Factored at the modes, with <see cref="Products"/>.</summary>
    public RandomSolver Solver { get; } = RandomSolver.For(design, work);

    public double[] Effects { get; private set; } = new double[design.Pattern.EffectCount];

    /// <summary>Γ⁻¹b, which is carried along with b so that Γ may be singular. At the modes it equals Z′score.</summary>
    public double[] Pull { get; private set; } = new double[design.Pattern.EffectCount];

    /// <summary>The step that was too short to take. Times a large weight, it still matters to a gradient.</summary>
    public double[] Remaining { get; } = new double[design.Pattern.EffectCount];

    public double LogDeterminant { get; private set; }

    /// <summary>Returns the minimum, or infinity when it cannot be found.</summary>
    public double Find(CovariancePoint point, double[] coefficients)
    {
        double[] fixedPart = design.FixedPart(coefficients, _fixedPart), step = Remaining;
        double deviance = Evaluate(Effects), last = double.PositiveInfinity;

        // Until a step has been taken here, Pull belongs to another point.
        bool known = !Effects.AsSpan().ContainsAnyExcept(0);
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            work.ThrowIfStopped();
            Products.LoadRandom(Rows.Curvature);
            double[] pull = design.RandomTotals(Rows.Score), next = new double[Effects.Length];
            double size = double.IsFinite(deviance + (LogDeterminant = Solver.Factor(point, Products.ZZ[0], Products.Multiplicity))) ? Newton(pull, next, step) : double.NaN;
            if (size < 1e-12 || (size < 1e-7 && size > last / 2))
            {
                return deviance + Kernels.Dot(Effects, Pull = pull);
            }

            if (!known && !(size < LongestFirstStep))
            {
                Reset();
                (deviance, known) = (Evaluate(Effects), true);
                continue;
            }

            double bound = known ? deviance + Kernels.Dot(Effects, Pull) + 1e-11 * (1 + Math.Abs(deviance)) : double.PositiveInfinity;
            for (int halving = 0; halving < 60 && double.IsFinite(size) && !((deviance = Evaluate(next)) + Kernels.Dot(next, pull) <= bound); halving++)
            {
                (next, pull) = (Midpoint(next, Effects), Midpoint(pull, Pull));
            }

            if (!double.IsFinite(size))
            {
                break;
            }

            (Effects, Pull, known, last) = (next, pull, true, size);
        }

        Reset();
        return double.PositiveInfinity;

        double Evaluate(double[] effects)
        {
            fixedPart.CopyTo(Rows.Eta, 0);
            design.AddRandomPart(Rows.Eta, effects);
            return Rows.Evaluate();
        }
    }

    private static double[] Midpoint(double[] one, double[] other) => [.. one.Zip(other, (a, b) => (a + b) / 2)];

    private void Reset() => (Effects, Pull) = (new double[Effects.Length], new double[Effects.Length]);

    /// <summary>With v = Z′score + Ab, the next b is Kv, and its pull is v less A times it. Returns the root mean square of the change.</summary>
    private double Newton(double[] pull, double[] next, double[] step)
    {
        design.Pattern.MultiplyAdd(pull, 1, Products.ZZ[0], Effects);
        Solver.Solve(next, pull);
        design.Pattern.MultiplyAdd(pull, -1, Products.ZZ[0], next);
        next.CopyTo(step, 0);
        Kernels.AddScaled(step, -1, Effects);
        return Math.Sqrt(Kernels.Dot(step, step) / step.Length);
    }
}
