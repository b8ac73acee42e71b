namespace Multilevel.Inference;

/// <summary>What a user should be told about a fit.</summary>
internal static class Diagnosis
{
    // Elff et al. find ML and z intervals too short up to about here.
    private const int FewClusters = 30;

    public static IEnumerable<string> Notes(MixedModel model)
    {
        int clusters = model.Groups.Min(group => group.Levels);
        string? risky = (model.Method == FitMethod.ML, model.DfMethod == DfMethod.Normal) switch
        {
            (true, true) => "ML and z",
            (true, false) => "ML",
            (false, true) => "z",
            _ => null,
        };
        return risky is null || model.Fit.IsSurvey || clusters > FewClusters
            ? model.Fit.DataNotes
            : [.. model.Fit.DataNotes, Invariant($"With {clusters} clusters, {risky} intervals are too short; REML with t is safer.")];
    }

    public static IEnumerable<string> Warnings(MixedModel model)
    {
        foreach (string warning in model.Fit.DataWarnings)
        {
            yield return warning;
        }

        if (!model.Converged)
        {
            yield return "The fit did not converge, so do not rely on its numbers. Try simpler random terms.";
        }

        if (!model.Fit.Estimates.IsIdentified)
        {
            yield return "The data cannot tell some variance components apart: other values would fit equally well. Remove a random term, or a fixed term that repeats a group.";
        }

        if (model.IsSingular)
        {
            string[] causes =
            [
                .. model.VarianceComponents.Where(row => row is { Term2: null, Estimate: 0 }).Select(row => $"the variance of {row.Term} in {row.Group} is zero"),
                .. model.VarianceComponents.Where(row => row.Correlation is 1 or -1).Select(row => Invariant($"{row.Term} and {row.Term2} correlate {row.Correlation:+0;-0} in {row.Group}")),
            ];
            yield return $"The fit is singular: {(causes.Length > 0 ? string.Join("; ", causes) : "some combination of the random effects or residuals does not vary")}.";
        }
    }
}
