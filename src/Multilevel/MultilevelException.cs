namespace Multilevel;

/// <summary>Input that cannot be used. The message names the cause and the way out.</summary>
public sealed class MultilevelException : Exception
{
    internal MultilevelException(string id, string message, Exception? inner = null)
        : base(message, inner) => Id = id;

    /// <summary>A stable name for the kind of error; the first part of the error record's id.</summary>
    public string Id { get; }
}
