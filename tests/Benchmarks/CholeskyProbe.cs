using System.Reflection;

namespace Multilevel.Benchmarks;

/// <summary>Reaches the module's dense Cholesky factorization, which no cmdlet runs by itself.</summary>
public sealed class CholeskyProbe(Assembly core, int order)
{
    private readonly double[] _matrix = [.. Enumerable.Range(0, order * order).Select(cell => 1.0 / (1 + Math.Abs(cell / order - cell % order)))];
    private readonly double[] _factor = new double[order * order];

    private delegate bool Factor<TWork>(Span<double> matrix, int order, TWork work);

    /// <summary>Copies and factors a Toeplitz matrix so many times, and gives the factor's last element.</summary>
    public double Run(int times)
    {
        var work = core.GetType("Multilevel.Work", true)!;
        var repeat = typeof(CholeskyProbe).GetMethod(nameof(Repeat), BindingFlags.NonPublic | BindingFlags.Instance)!.MakeGenericMethod(work);
        return (double)repeat.Invoke(this, [Activator.CreateInstance(work, Environment.ProcessorCount, System.Threading.CancellationToken.None), times])!;
    }

    private double Repeat<TWork>(TWork work, int times)
    {
        var factor = core.GetType("Multilevel.Numerics.DenseCholesky", true)!.GetMethod("Factor")!.CreateDelegate<Factor<TWork>>();
        for (int i = 0; i < times; i++)
        {
            _matrix.CopyTo(_factor, 0);
            factor(_factor, order, work);
        }

        return _factor[^1];
    }
}
