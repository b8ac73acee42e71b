using Multilevel.Fitting;
using Multilevel.Numerics;

namespace Multilevel;

/// <summary>One model among several, with the likelihood-ratio test against the one before it.</summary>
public sealed record ModelComparison
{
    internal ModelComparison() { }

    public string Formula { get; internal init; } = "";

    public int Parameters { get; internal init; }

    public double LogLikelihood { get; internal init; }

    public double AIC { get; internal init; }

    public double BIC { get; internal init; }

    public double? ChiSquare { get; internal init; }

    public int? DF { get; internal init; }

    public double? PValue { get; internal init; }

    /// <summary>The criterion of these figures, which is ML after a refit.</summary>
    public FitMethod Method { get; internal init; }

    /// <summary>A refit, or why the p-value is to be read with care.</summary>
    public string? Note { get; internal init; }

    internal static ModelComparison[] Of(IReadOnlyList<MixedModel> models, Work work)
    {
        Require.That(models.Count >= 2, "A comparison needs at least two models. Pipe them in together: $first, $second | Compare-MixedModel");
        FittedModel[] given = [.. models.Select(model => model.Fit).OrderBy(model => model.Parameters)];
        Array.ForEach(given, model => RequireComparable(given[0], model));
        bool refit = !given.All(model => model.IsRestricted && SameFixedPart(given[0], model));
        FittedModel[] fits = [.. given.Select(model => refit && model.IsRestricted ? model.Refit(FitMethod.ML, work) : model)];
        return [.. fits.Select((fit, i) =>
        {
            var before = i == 0 ? null : fits[i - 1];
            double logLikelihood = fit.Estimates.LogLikelihood!.Value;
            double? chiSquare = before is null ? null : Math.Max(0, 2 * (logLikelihood - before.Estimates.LogLikelihood!.Value));
            int? df = fit.Parameters - before?.Parameters;
            string?[] notes =
            [
                ReferenceEquals(fit, given[i]) ? null : "Refitted by ML: REML likelihoods compare only under the same fixed effects.",
                fit.Estimates.Converged ? null : "This fit did not converge.",
                before is null || before.Specification.Points() == fit.Specification.Points() ? null
                    : "The model before it approximates the likelihood in another way, and the difference can pass for an effect. Fit both by one -Method.",
                df == 0 ? "It has as many parameters as the model before it, so there is no test; compare AIC." : before is null ? null : Caution(before, fit),
            ];
            return new ModelComparison
            {
                Formula = fit.Specification.Formula,
                Parameters = fit.Parameters,
                LogLikelihood = logLikelihood,
                AIC = fit.Aic!.Value,
                BIC = fit.Bic!.Value,
                ChiSquare = chiSquare,
                DF = df,
                PValue = df > 0 ? Distributions.ChiSquareTail(chiSquare!.Value, df.Value) : null,
                Method = fit.Method,
                Note = Wording.Sentences(notes),
            };
        })];
    }

    private static void RequireComparable(FittedModel first, FittedModel other)
    {
        other.RequireLikelihood("A likelihood-ratio test", "Use Test-MixedModelHypothesis.");
        string names = $"{Wording.Quote(first.Specification.Formula)} and {Wording.Quote(other.Specification.Formula)}";
        Require.That(first.Specification.Family == other.Specification.Family, $"{names} are of different families, so their likelihoods do not compare.", "MethodNotApplicable");
        var (one, two) = (first.Rows, other.Rows);
        Require.That(
            first.Observations == other.Observations && (one.Table.RowCount != two.Table.RowCount || !one.Design.Response.SequenceEqual(two.Design.Response) || one.Design.SourceRows.SequenceEqual(two.Design.SourceRows)),
            $"{names} were fitted to different rows ({first.Observations} and {other.Observations}), so their likelihoods do not compare. Remove the rows that either drops, and fit both again.",
            "DifferentRows");
        Require.That(
            one.Design.Response.Order().SequenceEqual(two.Design.Response.Order()),
            $"{names} were fitted to different rows or to different responses, so their likelihoods do not compare. Fit both to the same response and rows.",
            "DifferentRows");
    }

    private static bool SameFixedPart(FittedModel first, FittedModel other) =>
        first.Shape.Terms.Order().SequenceEqual(other.Shape.Terms.Order())
        && first.Formula.Offsets.Select(offset => $"{offset}").SequenceEqual(other.Formula.Offsets.Select(offset => $"{offset}"))
        && Math.Abs(first.Shape.FixedBasis.Diagonal().Sum(Math.Log) - other.Shape.FixedBasis.Diagonal().Sum(Math.Log)) < 1e-9;

    private static string? Caution(FittedModel smaller, FittedModel larger)
    {
        var (inner, outer) = (smaller.Rows.Design, larger.Rows.Design);
        bool fixedNests = !smaller.Shape.Terms.Except(larger.Shape.Terms).Any()
            || inner.X.All(column => outer.X.Sum(other => Math.Pow(Kernels.Dot(column, other) / inner.Rows, 2)) > 1 - 1e-8);
        return !fixedNests || inner.Link != outer.Link || Variances(smaller).Except(Variances(larger)).Any()
            ? "The model before it does not seem to be a special case of this one, which the p-value assumes; compare AIC."
            : Variances(larger).Except(Variances(smaller)).Any() ? "A variance is tested at zero, its boundary, so the p-value is too large, by about a factor of 2." : null;

        static IEnumerable<(string, string)> Variances(FittedModel model) => model.Shape.Blocks.SelectMany(block => block.Terms.Select(term => (model.Shape.Groups[block.Group].Name, term)));
    }
}
