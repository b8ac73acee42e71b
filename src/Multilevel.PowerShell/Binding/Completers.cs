using System.Collections;
using System.Management.Automation.Language;

namespace Multilevel.PowerShell;

/// <summary>Offers names that start with what has been typed, quoted where PowerShell needs that.</summary>
internal abstract class NameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Names(parameterName, commandAst, fakeBoundParameters)
            .Where(name => name.Length > 0 && name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Distinct()
            .Select(name => new CompletionResult(
                name.All(char.IsLetterOrDigit) ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'", name, CompletionResultType.ParameterValue, name));

    protected abstract IEnumerable<string> Names(string parameter, CommandAst command, IDictionary bound);
}

internal sealed class DatasetCompleter : NameCompleter
{
    protected override IEnumerable<string> Names(string parameter, CommandAst command, IDictionary bound) => Dataset.All.Select(dataset => dataset.Name);
}
