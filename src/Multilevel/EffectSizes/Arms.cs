using Multilevel.Fitting;
using Multilevel.Inference;

namespace Multilevel.EffectSizes;

/// <summary>The two arms of a model's rows, and how its groups lie in them.</summary>
/// <param name="Contrast">Gives the treatment arm less the control arm, from the internal coefficients.</param>
/// <param name="IsOneSided">For each group, whether it has random effects in one arm only.</param>
internal sealed record Arms(string Term, double[] Contrast, int[] Treated, int[] Controls, bool[] IsOneSided, EffectDesign Design, string? Warning)
{
    /// <param name="treatment">A column with two values, or one coefficient of a factor.</param>
    public static Arms Of(FittedModel model, string treatment)
    {
        var shape = model.Shape;
        int[] named = Hypothesis.CoefficientsOf(model, shape.Sources.FirstOrDefault(source => source.Equals($"factor({treatment})", StringComparison.OrdinalIgnoreCase)) ?? treatment);
        Require.That(named.Length == 1, $"The treatment {Wording.Quote(treatment)} is not binary: it has the coefficients {Wording.List(named.Select(j => shape.Terms[j]))}. Name one, to compare its level with the reference.", "TreatmentNotBinary");
        double[][] columns = model.FixedColumns(model.FittedFrame());
        double[] column = columns[named[0]], values = [.. column.Distinct().Take(3).Order()];
        Require.That(values.Length == 2, $"The treatment {Wording.Quote(treatment)} is not binary: it takes {(values.Length == 1 ? "one value" : "more than two values")}. An effect size compares two arms.", "TreatmentNotBinary");
        string source = shape.Sources[named[0]];
        int[] rows = [.. Enumerable.Range(0, column.Length)], others = [.. Enumerable.Range(0, columns.Length).Where(j => j != named[0] && shape.Sources[j] == source)];
        int[] treated = [.. rows.Where(row => column[row] == values[1])], controls = [.. rows.Where(row => column[row] == values[0] && others.All(j => columns[j][row] == 0))];
        Require.That(controls.Length > 0, $"{Wording.Quote(treatment)} is the mean of an arm, not a difference from a control arm. Keep the intercept in the model.", "TreatmentNotBinary");

        bool[] oneSided = [.. model.Rows.Design.Groups.Select(group => !HasEffects(group, treated) || !HasEffects(group, controls))];
        var design = !oneSided.Contains(false) ? EffectDesign.PartiallyNested
            : oneSided.Contains(true) ? EffectDesign.PartiallyCrossClassified
            : model.Structure == GroupStructure.Crossed ? EffectDesign.CrossClassified : EffectDesign.Nested;
        string? interaction = shape.Sources.FirstOrDefault(other => other != source && other.Split(':').Contains(source));
        return new Arms(
            shape.Terms[named[0]], [.. shape.FixedBasis.Row(named[0]) * (values[1] - values[0])], treated, controls, oneSided, design,
            interaction is null ? null : $"The model has the interaction {Wording.Quote(interaction)}, so this is the effect where the other variable is zero or at its reference level.");
    }

    public static bool HasEffects(RandomGroup group, int[] rows) => group.Z.Any(column => rows.Any(row => column[row] != 0));
}
