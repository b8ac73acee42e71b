namespace Multilevel.Reporting;

/// <summary>Several models in one set of tables, as a paper prints them.</summary>
internal static class SideBySide
{
    public static Section Of(IReadOnlyList<(string Name, MixedModel Model)> models)
    {
        var terms = new Columns<string>([.. models.SelectMany(pair => pair.Model.FixedEffects).Select(row => row.Term).Distinct()]);
        var components = new Columns<string>([.. models.SelectMany(pair => pair.Model.VarianceComponents).OrderBy(row => row.Group == VarianceComponent.Residual).Select(Label).Distinct()]);
        (string Label, Func<MixedModel, string?> Value)[] facts =
        [
            ("Method", model => model.Fit.IsSurvey ? "pseudo ML" : model.Method + (model.Fit.IsLinear ? "" : $", {model.Link}")),
            ("df", model => model.DfMethod.ToString()),
            ("Rows", model => Invariant($"{model.Observations:N0}")),
            ("Rows dropped", model => Invariant($"{model.DroppedRows:N0}")),
            .. models.SelectMany(pair => pair.Model.Groups).Select(group => group.Name).Distinct().Select(name =>
                ($"Levels of {name}", (Func<MixedModel, string?>)(model => Digits.Plain(model.Groups.FirstOrDefault(group => group.Name == name)?.Levels)))),
            ("Log likelihood", model => Digits.Fixed(model.LogLikelihood, 2)),
            ("AIC", model => Digits.Fixed(model.AIC, 1)),
            ("BIC", model => Digits.Fixed(model.BIC, 1)),
        ];
        var fit = new Columns<(string Label, Func<MixedModel, string?> Value)>(facts);
        return new Section(
            "Models side by side",
            new Facts([.. models.Select(pair => (pair.Name, (string?)pair.Model.Formula))]),
            new Table("Fixed effects", [terms.Text("Term", term => term), .. models.SelectMany(pair => Coefficients(terms, pair.Name, pair.Model.FixedEffects.ToDictionary(row => row.Term)))]),
            new Table("Variance components", [components.Text("Component", label => label), .. models.SelectMany(pair => Variances(components, pair.Name, pair.Model.VarianceComponents))]),
            new Table("Fit", [fit.Text("", fact => fact.Label), .. models.Select(pair => fit.Figures(pair.Name, fact => fact.Value(pair.Model) ?? ""))]));
    }

    private static string Label(VarianceComponent row) => row.Term is null ? row.Group : $"{row.Group}: {ModelSections.Label(row)}";

    private static TableColumn[] Coefficients(Columns<string> of, string name, Dictionary<string, Coefficient> rows) =>
    [
        of.Numbers(name, term => rows.GetValueOrDefault(term)?.Estimate, term => rows.GetValueOrDefault(term)?.StandardError),
        of.Numbers("SE", term => rows.GetValueOrDefault(term)?.StandardError),
        of.Figures("p", term => Digits.PValue(rows.GetValueOrDefault(term)?.PValue)),
    ];

    private static TableColumn[] Variances(Columns<string> of, string name, IReadOnlyList<VarianceComponent> rows)
    {
        VarianceComponent? Find(string label) => rows.FirstOrDefault(row => Label(row) == label);
        return [of.Numbers(name, label => Find(label)?.Estimate, label => Find(label)?.StandardError), of.Numbers("SE", label => Find(label)?.StandardError)];
    }
}
