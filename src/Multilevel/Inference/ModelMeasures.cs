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
        double[] beta = model.Estimates.Coefficients, means = model.Means.Columns;

        // With orthonormal columns the mean square of Xβ is β′β. An intercept is left out, as it would only cancel.
        int from = model.Formula.Fixed.HasIntercept ? 1 : 0;
        double explained = (Kernels.Dot(beta.AsSpan(from), beta.AsSpan(from)) - Math.Pow(Kernels.Dot(beta.AsSpan(from), means.AsSpan(from)), 2)) * model.Observations / (model.Observations - 1);
        double random = groups.Sum(), rest = random + residual;
        return new ModelMeasures
        {
            Formula = model.Specification.Formula,
            Icc = random / rest,
            MarginalR2 = explained / (explained + rest),
            ConditionalR2 = (explained + random) / (explained + rest),
            DesignEffect = 1 + groups.Zip(model.Groups, (variance, group) => (group.MeanSize - 1) * variance / rest).Sum(),
            AIC = model.Aic,
            BIC = model.Bic,
            Method = "Nakagawa",
        };
    }

    /// <summary>What each group and the residuals add to the variance of an average fitted row.</summary>
    internal static (double[] Groups, double Residual) Shares(FittedModel model, Estimates estimates)
    {
        var shape = model.Shape;
        double[] groups = new double[shape.Groups.Length];
        for (int i = 0; i < shape.Entries.Length; i++)
        {
            groups[shape.Blocks[shape.Entries[i].Block].Group] += model.Means.Components[i] * estimates.Components[i];
        }

        return (groups, Kernels.Dot(model.Means.Components.AsSpan(shape.Entries.Length), estimates.Components.AsSpan(shape.Entries.Length)));
    }
}
