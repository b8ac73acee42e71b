namespace Multilevel.Reporting;

/// <summary>How resampling is described.</summary>
internal static class BootstrapSections
{
    public static Section Of(ClusterBootstrap bootstrap)
    {
        var of = new Columns<BootstrapParameter>(bootstrap.Parameters);
        string options = bootstrap.Run.Settings.Options;
        return new Section(
            (bootstrap.Type == BootstrapType.Jackknife ? "Jackknife" : $"{bootstrap.Type} bootstrap") + (options.Length == 0 ? "" : $", with {options}"),
            [
                new Facts(
                    ("Formula", bootstrap.Formula),
                    ("Replicates", Invariant($"{bootstrap.Replicates:N0}{(bootstrap.Skip > 0 ? Invariant($" after the first {bootstrap.Skip:N0}") : "")} ({bootstrap.Failed:N0} failed, {bootstrap.Singular:N0} singular)")),
                    ("Seed", bootstrap.Seed is { } seed ? Invariant($"{seed}") : null)),
                new Table(
                    $"Parameters ({Digits.Percent(bootstrap.ConfidenceLevel)} {bootstrap.Interval} intervals)",
                    of.Text("Name", row => row.Name),
                    of.Numbers("Estimate", row => row.Estimate, row => row.StandardError),
                    of.Numbers("Bias", row => row.Bias, row => row.StandardError),
                    of.Numbers("Std.err.", row => row.StandardError),
                    of.Numbers("Lower", row => row.Lower, row => row.StandardError),
                    of.Numbers("Upper", row => row.Upper, row => row.StandardError)),
                .. ModelSections.Remarks("Warning", bootstrap.Warnings),
            ]);
    }
}
