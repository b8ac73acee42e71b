namespace Multilevel.Resampling;

/// <summary>What the user asked of a bootstrap. A null is left to the defaults, which depend on the model.</summary>
internal sealed record BootstrapRequest
{
    public const int DefaultReplicates = 1999;

    public BootstrapType? Type { get; init; }

    public int? Replicates { get; init; }

    /// <summary>Set for a shard, which may be too short for an interval of its own.</summary>
    public int? Skip { get; init; }

    public long? Seed { get; init; }

    public BootstrapInterval? Interval { get; init; }

    public double? ConfidenceLevel { get; init; }

    public bool JointReflation { get; init; }

    public string? Treatment { get; init; }

    public Standardizer? Standardizer { get; init; }

    /// <summary>Named numbers of a model. It throws a <see cref="MultilevelException"/> where it fails.</summary>
    public Func<MixedModel, (string Name, double Value)[]>? Statistic { get; init; }
}
