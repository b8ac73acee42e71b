using Multilevel.Numerics;

namespace Multilevel.PowerShell;

[Cmdlet(VerbsCommon.New, "MultilevelData", DefaultParameterSetName = "Model")]
[OutputType(typeof(PSObject))]
public sealed class NewMultilevelDataCommand : DrawingCmdlet
{
    [Parameter]
    public SwitchParameter AsTable { get; set; }

    protected override void ProcessRecord()
    {
        var random = new RandomStream(SeedOrReported(Seed), 0);
        var table = Run(_ => Source().Draw(random));
        WriteObject(Guard<object>(() => AsTable ? table : Rows.Of(table)), enumerateCollection: true);
    }
}
