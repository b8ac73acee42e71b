namespace Multilevel;

/// <summary>The best number of clusters for one cluster size.</summary>
public sealed record SampleSize
{
    internal SampleSize() { }

    public long ClusterSize { get; internal init; }

    public long Clusters { get; internal init; }

    public double Cost { get; internal init; }

    public double StandardError { get; internal init; }

    public double? Power { get; internal init; }
}

/// <summary>The best whole-number design for one term.</summary>
public sealed record OptimalSampleSize
{
    internal OptimalSampleSize() { }

    public string Term { get; internal init; } = "";

    public long Clusters { get; internal init; }

    public long ClusterSize { get; internal init; }

    public double Cost { get; internal init; }

    public double StandardError { get; internal init; }

    public double? Power { get; internal init; }

    /// <summary>Null when the design is the cheapest that reaches a target.</summary>
    public double? Budget { get; internal init; }

    /// <summary>What was optimized, in words.</summary>
    public string Goal { get; internal init; } = "";

    public string Method { get; internal init; } = "";

    public string? Warning { get; internal init; }

    /// <summary>A row for each possible cluster size; past 1,000, for sizes 5% apart.</summary>
    public IReadOnlyList<SampleSize> Curve { get; internal init; } = [];
}
