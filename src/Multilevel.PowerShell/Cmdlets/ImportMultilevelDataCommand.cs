using Multilevel.Data;

namespace Multilevel.PowerShell;

[Cmdlet(VerbsData.Import, "MultilevelData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(MultilevelTable))]
public sealed class ImportMultilevelDataCommand : FileReadingCmdlet
{
    [Parameter]
    public SwitchParameter AsRows { get; set; }

    private protected override void Read(string file)
    {
        var table = Run(work => DataFile.Read(file, work));
        WriteObject(Guard<object>(() => AsRows ? Rows.Of(table) : table), enumerateCollection: true);
    }
}
