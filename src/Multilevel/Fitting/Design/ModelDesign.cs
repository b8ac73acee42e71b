using Multilevel.Numerics;

namespace Multilevel.Fitting;

/// <summary>The random effects of one grouping factor.</summary>
/// <param name="Index">Each row's level, or -1 for an ungrouped row, whose columns are all zero.</param>
/// <param name="Z">The columns, in the internal basis.</param>
internal sealed record RandomGroup(string[] Levels, int[] Index, double[][] Z);

/// <summary>A model's rows as numbers, with columns in the orthonormal bases of its shape. Nothing in it is ever written to.</summary>
/// <param name="SourceRows">Each row's position in the table.</param>
internal sealed record ModelDesign(ModelShape Shape, double[] Response, double[][] X, RandomGroup[] Groups, BlockPattern Pattern, int[] SourceRows)
{
    public int Rows => Response.Length;

    public double[]? Offset { get; init; }

    /// <summary>Precision weights or, with <see cref="Sampling"/>, the scaled weights of units.</summary>
    public double[]? Weights { get; init; }

    public SamplingDesign? Sampling { get; init; }

    /// <summary>Each row's position among the shape's residual levels, when there are several.</summary>
    public int[]? ResidualGroup { get; init; }

    /// <summary>Offset + Xβ.</summary>
    public double[] FixedPart(double[] coefficients)
    {
        double[] sum = Offset is null ? new double[Rows] : [.. Offset];
        for (int j = 0; j < X.Length; j++)
        {
            Kernels.AddScaled(sum, coefficients[j], X[j]);
        }

        return sum;
    }

    /// <summary>y − offset − Xβ.</summary>
    public double[] Residuals(double[] coefficients)
    {
        double[] residuals = FixedPart(coefficients);
        Kernels.Scale(residuals, -1, residuals);
        Kernels.AddScaled(residuals, 1, Response);
        return residuals;
    }

    /// <summary>rows += Zb, with b laid out as <see cref="BlockPattern"/> says.</summary>
    public void AddRandomPart(Span<double> rows, double[] effects)
    {
        for (int g = 0; g < Groups.Length; g++)
        {
            for (int a = 0; a < Groups[g].Z.Length; a++)
            {
                Kernels.GatherProduct(rows, Groups[g].Index, Pattern.Effects(effects, g, a), Groups[g].Z[a]);
            }
        }
    }

    /// <summary>Z′v.</summary>
    public double[] RandomTotals(double[] rows)
    {
        double[] totals = new double[Pattern.EffectCount];
        for (int g = 0; g < Groups.Length; g++)
        {
            for (int a = 0; a < Groups[g].Z.Length; a++)
            {
                Kernels.ScatterProduct(Groups[g].Index, Pattern.Effects(totals, g, a), Groups[g].Z[a], rows);
            }
        }

        return totals;
    }
}
