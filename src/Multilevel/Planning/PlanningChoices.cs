namespace Multilevel;

/// <summary>The distribution that a planned test refers to.</summary>
public enum TestDistribution
{
    /// <summary>With m − l − 1 degrees of freedom.</summary>
    T,
    Normal,
}

/// <summary>The shape of simulated random effects and residuals.</summary>
public enum ErrorDistribution
{
    Normal,

    /// <summary>A standardized chi-square with 1 df.</summary>
    Skewed,
}
