using Multilevel.Fitting;
using Multilevel.Numerics;

namespace Multilevel;

/// <summary>Nakagawa's shares of variance, with Johnson's mean variance for random slopes.</summary>
public sealed record ModelMeasures
{
    internal ModelMeasures() { }

    public string Formula { get; internal init; } = "";

    /// <summary>The share of all groups together in the variance that the fixed effects leave.</summary>
    public double Icc { get; internal init; }

    public double MarginalR2 { get; internal init; }

    public double ConditionalR2 { get; internal init; }

    /// <summary>1 + Σ (mean size − 1) · ICC over the groups: how much clustering inflates the variance of a mean.</summary>
    public double DesignEffect { get; internal init; }

    public double? AIC { get; internal init; }

    public double? BIC { get; internal init; }

    public string Method { get; internal init; } = "";

    internal static ModelMeasures Of(FittedModel model)
    {
        var (groups, residual) = Shares(model, model.Estimates);
        double explained = model.FixedVariance, random = groups.Sum(), rest = random + residual;
        return new ModelMeasures
        {
            Formula = model.Specification.Formula,
            Icc = random / rest,
            MarginalR2 = explained / (explained + rest),
            ConditionalR2 = (explained + random) / (explained + rest),
            DesignEffect = 1 + groups.Zip(model.Groups, (variance, group) => (group.MeanSize - 1) * variance / rest).Sum(),
            AIC = model.Aic,
            BIC = model.Bic,
            Method = model.IsLinear ? "Nakagawa" : "Nakagawa, latent scale",
        };
    }

    /// <summary>What each group and the residuals add to the variance of an average fitted row.</summary>
    internal static (double[] Groups, double Residual) Shares(FittedModel model, Estimates estimates)
    {
        var shape = model.Shape;
        double[] groups = new double[shape.Groups.Length];
        for (int i = 0; i < shape.Entries.Length; i++)
        {
            groups[shape.Blocks[shape.Entries[i].Block].Group] += model.RowShares[i] * estimates.Components[i];
        }

        return (groups, model.LatentVariance + Kernels.Dot(model.RowShares.AsSpan(shape.Entries.Length), estimates.Components.AsSpan(shape.Entries.Length)));
    }
}
