using Multilevel.EffectSizes;
using Multilevel.Numerics;

namespace Multilevel;

/// <summary>A standardized mean difference.</summary>
public sealed record EffectSize
{
    internal EffectSize() { }

    /// <summary>A label: the user's, or else a model's treatment.</summary>
    public string? Study { get; internal init; }

    /// <summary>Of the model, if it comes from one.</summary>
    public string? Formula { get; internal init; }

    /// <summary>Null for published estimates that come without one.</summary>
    public EffectDesign? Design { get; internal init; }

    /// <summary>Model, Anova, Summary or Published.</summary>
    public string Method { get; internal init; } = "";

    public Standardizer Standardizer { get; internal init; }

    public double Estimate { get; internal init; }

    public double StandardError { get; internal init; }

    public double Variance { get; internal init; }

    /// <summary>Of the standardizer; null when it is taken as known.</summary>
    public double? DF { get; internal init; }

    public double Lower { get; internal init; }

    public double Upper { get; internal init; }

    /// <summary>Null at 1 df or fewer, where no multiple of d is unbiased.</summary>
    public double? HedgesG { get; internal init; }

    public EffectInterval Interval { get; internal init; }

    public double ConfidenceLevel { get; internal init; }

    public string? Warning { get; internal init; }

    internal static EffectSize Of(Estimator estimator, EffectInterval interval, double confidence, string? study)
    {
        var (d, a, df) = estimator.Triple;
        double variance = a + d * d / (2 * df), margin = Distributions.Critical(confidence) * Math.Sqrt(variance), unit = Math.Sqrt(a);
        Require.That(double.IsFinite(variance) && a > 0, "These figures give no finite effect size. Check their units.");
        return new EffectSize
        {
            Study = study,
            Design = estimator.Design,
            Method = estimator.Method,
            Standardizer = estimator.Standardizer,
            Estimate = d,
            StandardError = Math.Sqrt(variance),
            Variance = variance,
            DF = df.IfFinite(),
            Lower = interval == EffectInterval.Normal ? d - margin : unit * NoncentralT.Quantile((1 - confidence) / 2, df, d / unit),
            Upper = interval == EffectInterval.Normal ? d + margin : unit * NoncentralT.Quantile((1 + confidence) / 2, df, d / unit),
            HedgesG = df > 1 ? d * (1 - 3 / (4 * df - 1)) : null,
            Interval = interval,
            ConfidenceLevel = confidence,
            Warning = estimator.Warning,
        };
    }
}
