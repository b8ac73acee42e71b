# Fits the designs of hard-designs.R, and fails if we do worse than lme4 on any, or fail to converge.
param([string] $Folder)
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/../../Multilevel.psd1
$fits = Import-Csv $Folder/index.csv | ForEach-Object {
    $model = try { Invoke-MixedModel $_.formula -Path "$Folder/$($_.seed).csv" -Method $_.method -WarningAction Ignore } catch { Write-Warning $_ }
    [pscustomobject]@{ Seed = $_.seed; Formula = $_.formula; Gap = -2 * $model.LogLikelihood - [double]$_.criterion; Converged = [bool]$model.Converged; Singular = $model.IsSingular }
}
$worse, $unconverged = $fits.Where({ $_.Converged -and $_.Gap -gt 1e-6 }), $fits.Where({ -not $_.Converged })
'{0} hard designs, {1} of them singular: {2} worse than lme4 by more than 1e-6, {3} better ({4} by more than 0.01), {5} not converged' -f
    $fits.Count, $fits.Where({ $_.Singular }).Count, $worse.Count, $fits.Where({ $_.Gap -lt -1e-6 }).Count, $fits.Where({ $_.Gap -lt -0.01 }).Count, $unconverged.Count
$worse + $unconverged | Format-Table | Out-String
exit $worse.Count + $unconverged.Count -gt 0
