namespace Multilevel.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "MixedModel")]
[OutputType(typeof(ModelMeasures))]
public sealed class MeasureMixedModelCommand : ModelCmdlet
{
    protected override void ProcessRecord() => WriteObject(Guard(() => ModelMeasures.Of(Model.Fit)));
}
