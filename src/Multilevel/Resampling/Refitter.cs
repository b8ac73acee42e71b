using Multilevel.Data;
using Multilevel.Fitting;

namespace Multilevel.Resampling;

/// <summary>One thread's workspace for refitting a model. It keeps the model's columns and bases, and always starts at its estimates.</summary>
/// <param name="parts">Asked for at the first replicate that only recounts clusters.</param>
internal sealed class Refitter(FittedModel model, Lazy<ClusterProducts?> parts, Work work)
{
    private readonly ModelDesign _design = model.Rows.Design;
    private readonly CovariancePoint _start = model.Estimates.Point(model.Shape);
    private LinearCriterion? _criterion;
    private double[]? _residuals;

    public double[] Buffer => field ??= new double[_design.Rows];

    public static Lazy<ClusterProducts?> PartsOf(FittedModel model, Work work) => new(() =>
        ClusterProducts.Of(model.Rows.Design, Clustering.Of(model.Rows.Design)!, model.Rows.Design.Residuals(model.Estimates.Coefficients), work.Serial()));

    /// <summary>Minimizes a loaded criterion, and throws where a replicate has failed.</summary>
    /// <param name="checkRank">Whether the rows may have lost a column of X or a residual group.</param>
    public static Optimum Minimize(LinearCriterion criterion, CovariancePoint start, bool checkRank, Work work)
    {
        Require.That(!checkRank || criterion.System.IsEstimable(), "its rows cannot estimate every term of the model.", "Inestimable");
        var optimum = Search.From(criterion, start, work);
        Require.That(optimum.Converged, "the fit did not converge.", "NotConverged");
        return optimum;
    }

    /// <summary>The estimates in the model's own bases. One refitter serves one kind of replicate.</summary>
    /// <param name="full">Whether the information of the components is needed too.</param>
    public Estimates Fit(Replicate replicate, bool full = false)
    {
        var criterion = replicate is ChosenRows chosen ? CriterionOf(_design.Take(chosen.Rows, chosen.Copies, work)) : _criterion ??= CriterionOf(_design);
        var products = criterion.System.Products;
        switch (replicate)
        {
            case NewResponse response:
                products.LoadResponse(response.Deviation);
                break;
            case Recounted { Weights: null } recounted when parts.Value is { } shared:
                products.Recount(shared, recounted.Clusters);
                break;
            case Recounted recounted:
                products.Load(_residuals ??= _design.Residuals(model.Estimates.Coefficients), recounted.Weights ?? _design.Weights, recounted.Clusters);
                break;
        }

        var optimum = Minimize(criterion, _start, checkRank: replicate is not NewResponse, work);
        return full ? LinearFit.Summarize(criterion, optimum) : LinearFit.Brief(criterion, optimum);
    }

    /// <summary>A replicate as rows of its own, in the model's bases.</summary>
    public ModelDesign Rows(Replicate replicate) => replicate switch
    {
        NewResponse response => response.On(model),
        ChosenRows chosen => _design.Take(chosen.Rows, chosen.Copies, work),
        Recounted recounted when _design.Sampling is { } sampling => _design with { Weights = recounted.Weights ?? _design.Weights, Sampling = sampling with { Clusters = recounted.Clusters } },
        _ => Rows(Repeat(((Recounted)replicate).Clusters)),
    };

    private static ChosenRows Repeat(ClusterCounts clusters)
    {
        var copies = Factor.RowsByLevel(clusters.Clustering.OfRow, clusters.Counts.Length).SelectMany((rows, cluster) => Enumerable.Range(0, (int)clusters.Counts[cluster]).Select(copy => (rows, copy))).ToArray();
        return new ChosenRows([.. copies.SelectMany(pair => pair.rows)], [.. copies.SelectMany(pair => pair.rows.Select(_ => pair.copy))]);
    }

    private LinearCriterion CriterionOf(ModelDesign design) => new(LinearSystem.Of(design, work, model.Estimates.Coefficients), model.IsRestricted);
}
