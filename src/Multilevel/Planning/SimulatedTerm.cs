namespace Multilevel;

/// <summary>How the analysis of one term did over many simulated studies. Each "Error" is a Monte Carlo standard error.</summary>
public sealed record SimulatedTerm
{
    internal SimulatedTerm() { }

    public string Term { get; internal init; } = "";

    /// <summary>The true value.</summary>
    public double Effect { get; internal init; }

    /// <summary>The share of tests that reject zero. Null for a variance component, as are the other figures that need a standard error.</summary>
    public double? Power { get; internal init; }

    public double? PowerError { get; internal init; }

    public double? Coverage { get; internal init; }

    public double? CoverageError { get; internal init; }

    /// <summary>The mean estimate less the true value.</summary>
    public double Bias { get; internal init; }

    public double BiasError { get; internal init; }

    /// <summary>Of the estimates.</summary>
    public double StandardDeviation { get; internal init; }

    public double? MeanStandardError { get; internal init; }

    /// <summary>The mean standard error over the standard deviation of the estimates, less 1.</summary>
    public double? StandardErrorBias { get; internal init; }

    public double? StandardErrorBiasError { get; internal init; }

    public int Replicates { get; internal init; }

    public int Failed { get; internal init; }

    public int Singular { get; internal init; }

    public long Seed { get; internal init; }

    public double Alpha { get; internal init; }

    public string Method { get; internal init; } = "";
}
