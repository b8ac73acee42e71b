namespace Multilevel;

/// <summary>How a column was read.</summary>
public enum ColumnKind
{
    Number,

    /// <summary>A factor in a model.</summary>
    Text,

    /// <summary>A factor with the levels FALSE and TRUE, and 0 or 1 in arithmetic.</summary>
    Logical,

    /// <summary>Days since 1970 in a model.</summary>
    Date,
}
