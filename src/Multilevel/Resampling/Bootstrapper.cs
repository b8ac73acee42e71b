using Multilevel.Fitting;
using Multilevel.Numerics;

namespace Multilevel.Resampling;

/// <summary>Settles a request's defaults, chooses its scheme, and runs the replicates.</summary>
internal static class Bootstrapper
{
    public static BootstrapRun Run(MixedModel model, BootstrapRequest request, Work work)
    {
        var (fit, type) = (model.Fit, request.Type ?? BootstrapType.Residual);
        var jackknife = type == BootstrapType.Jackknife ? ClusterSchemes.LeaveOneOut(fit) : null;
        var settings = new RunSettings(
            model.Formula, type, request.JointReflation ? "joint reflation" : "", jackknife is null ? request.Seed ?? RandomStream.NewSeed() : null,
            request.Interval ?? (jackknife is null ? BootstrapInterval.Percentile : BootstrapInterval.Normal), request.ConfidenceLevel ?? model.ConfidenceLevel);
        int count = jackknife?.Strata.Length ?? request.Replicates ?? BootstrapRequest.DefaultReplicates, skip = request.Skip ?? 0;
        Check(request, settings, count);
        var parameters = new ParameterSet(model, request);
        ReplicateLoop.CheckSize(count, parameters.Labels.Length);

        var parts = Refitter.PartsOf(fit, work);
        var outcomes = Replicates("Bootstrap", jackknife?.Scheme ?? SchemeOf(fit, settings, request, work), skip, count);
        var influence = settings.Interval == BootstrapInterval.BCa ? ClusterSchemes.ForInfluence(fit) : null;
        var omitted = influence is null ? [] : Replicates("Jackknife for BCa", influence.Scheme, 0, influence.Strata.Length);
        int lost = omitted.Count(outcome => outcome.Values is null);
        string?[] warnings =
        [
            fit.Estimates.Converged ? null : "The model itself did not converge.",
            parameters.Warning,
            lost == 0 ? null : $"BCa's acceleration leaves out {Wording.Count(lost, "cluster")} without which the model cannot be fitted.",
        ];
        return new BootstrapRun(settings, parameters.Labels, parameters.Estimates, [.. Enumerable.Range(skip, count)], outcomes)
        {
            Strata = jackknife?.Strata,
            Acceleration = influence is null ? null : BootstrapMoments.Acceleration(omitted, influence.Strata, parameters.Labels.Length),
            Warnings = [.. warnings.OfType<string>()],
        };

        Outcome[] Replicates(string step, Scheme scheme, int first, int length) => ReplicateLoop.Run<Outcome>(step, length, work, serial =>
        {
            var refitter = new Refitter(fit, parts, serial);
            return i => parameters.Of(scheme(first + i, refitter.Buffer), refitter, serial);
        });
    }

    private static void Check(BootstrapRequest request, RunSettings settings, int count)
    {
        Require.That(!request.JointReflation || settings.Type == BootstrapType.Residual, "-JointReflation belongs to -Type Residual.");
        if (settings.Type == BootstrapType.Jackknife)
        {
            Require.That(request.Skip is null or 0, "A jackknife has one replicate for each cluster, and takes no -Skip.");
            Require.That(settings.Interval == BootstrapInterval.Normal, $"A jackknife gives standard errors, but no distribution for a {settings.Interval} interval. Leave -Interval out, or use a bootstrap.");
        }

        Require.That(!(request.Skip > 0) || request.Seed is not null, "-Skip continues the replicates of a seed. Give every shard the same -Seed.");
        Limits.Check((double)count + (request.Skip ?? 0), Limits.Replicates, "The number of replicates", "Ask for fewer.");
        int needed = BootstrapLimits.ReplicatesNeeded(settings);
        Require.That(count >= needed || request.Skip is not null, Invariant(
            $"{count} replicates are too few for a {settings.ConfidenceLevel * 100:0.###}% {settings.Interval} interval, which needs {needed}. Raise -Replicates."), "TooFewReplicates");
    }

    private static Scheme SchemeOf(FittedModel model, RunSettings settings, BootstrapRequest request, Work work)
    {
        long seed = settings.Seed!.Value;
        if (settings.Type is BootstrapType.Case or BootstrapType.TwoStageCase)
        {
            return ClusterSchemes.Case(model, seed, twoStage: settings.Type == BootstrapType.TwoStageCase);
        }

        var sampler = new ResponseSampler(model) { Pools = settings.Type == BootstrapType.Residual ? ResidualPools.Of(model, request.JointReflation, work) : null };
        return (number, buffer) => sampler.Draw(new RandomStream(seed, number), buffer);
    }
}
