namespace Multilevel.Numerics;

/// <summary>How computed values become the properties of results.</summary>
internal static class Values
{
    /// <summary>A value that does not exist is null in a result, never NaN.</summary>
    public static double? IfFinite(this double value) => double.IsFinite(value) ? value : null;

    /// <summary>A copy that a script cannot write to.</summary>
    public static IReadOnlyList<T> ToReadOnly<T>(this IEnumerable<T> items) => Array.AsReadOnly(items.ToArray());
}
