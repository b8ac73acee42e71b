using Multilevel.Data;
using Multilevel.Formulas;

namespace Multilevel.Fitting;

/// <summary>The random terms of one grouping factor as the user wrote them: its levels, and a matrix for each covariance block.</summary>
internal sealed record GroupColumns(string Name, Factor Factor, ModelMatrix[] Blocks)
{
    public double[][] Columns { get; } = [.. Blocks.SelectMany(block => block.Columns)];

    /// <summary>The groups in formula order. Terms on the same factor share one.</summary>
    public static GroupColumns[] Of(Formula formula, Frame frame) =>
    [
        .. formula.RandomTerms.GroupBy(term => term.GroupKey).Select(terms =>
            new GroupColumns(terms.First().Group, frame.Grouping(terms.First().Grouping), [.. terms.SelectMany(term => Split(term, frame))])),
    ];

    /// <summary>Whether a row has no random effect here, and so needs no id.</summary>
    public bool IsZero(int row)
    {
        foreach (double[] column in Columns)
        {
            if (column[row] != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>One level without any random effect, among levels that have them, is a placeholder such as 0 for "no group".</summary>
    public GroupColumns WithoutPlaceholder()
    {
        if (Blocks.Any(block => block.TermOfColumn[0] < 0))
        {
            return this;
        }

        int[] active = [.. Factor.Codes.Where((code, row) => code >= 0 && !IsZero(row)).Distinct().Order()];
        return active.Length == Factor.Levels.Length - 1 ? this with { Factor = Factor.Reorder(active) } : this;
    }

    private static IEnumerable<ModelMatrix> Split(RandomTerm term, Frame frame)
    {
        var matrix = ModelMatrix.Build(term.Effects, frame, Limits.RandomColumns);
        return term.Correlated ? [matrix] : matrix.Names.Select((name, j) => new ModelMatrix([name], [matrix.Columns[j]], [matrix.TermOfColumn[j]]));
    }
}
