namespace Multilevel;

/// <summary>A cluster-robust covariance.</summary>
public enum RobustEstimator
{
    /// <summary>The plain sandwich.</summary>
    CR0,

    /// <summary>The sandwich times m / (m − 1).</summary>
    CR1,

    /// <summary>Bell and McCaffrey's, unbiased when the fitted covariance is right.</summary>
    CR2,
}
