# What the simulations share. Every bound is a paper's figure widened by 3.3 Monte Carlo errors, which chance exceeds once in 1,000.
. $PSScriptRoot/../Support.ps1
. $PSScriptRoot/../Import-Source.ps1
$full = [bool]$env:MULTILEVEL_FULL
Import-Source $PSScriptRoot/Studies.cs

# Runs a script for the replicates 1 to Count on all cores. It gets a generator with a seed of its own, the condition, and its number.
function Invoke-Study([int] $Count, [hashtable] $Condition, [scriptblock] $Replicate) {
    $text, $threads = "$Replicate", [Environment]::ProcessorCount
    0..($threads - 1) | ForEach-Object -ThrottleLimit $threads -Parallel {
        Import-Module $using:manifest
        $ErrorActionPreference, $WarningPreference, $ProgressPreference = 'Stop', 'SilentlyContinue', 'SilentlyContinue'
        $PSDefaultParameterValues['*:ThrottleLimit'] = 1
        $script, $setting = [scriptblock]::Create($using:text), $using:Condition
        for ($number = $_ + 1; $number -le $using:Count; $number += $using:threads) {
            [pscustomobject](& $script ([Multilevel.Validation.Studies]::new(100000 * $setting.seed + $number)) $setting $number)
        }
    }
}

function Measure-Mean([double[]] $Values) {
    $summary = $Values | Measure-Object -Average -StandardDeviation
    @{ Value = $summary.Average; Error = $summary.StandardDeviation / [math]::Sqrt($Values.Count); Deviation = $summary.StandardDeviation }
}

# The mean of reported errors (or variances, with Power 2) over the spread of the estimates, less 1. Its error is the delta method's.
function Measure-ErrorBias([double[]] $Errors, [double[]] $Estimates, [int] $Power = 1) {
    $spread, $mean = (Measure-Mean $Estimates), (Measure-Mean $Errors.ForEach({ [math]::Pow($_, $Power) })).Value
    $influence = for ($i = 0; $i -lt $Errors.Count; $i++) { [math]::Pow($Errors[$i], $Power) / $mean - $Power / 2 * [math]::Pow(($Estimates[$i] - $spread.Value) / $spread.Deviation, 2) }
    $ratio = $mean / [math]::Pow($spread.Deviation, $Power)
    @{ Value = $ratio - 1; Error = $ratio * (Measure-Mean $influence).Error }
}

# Records a figure, in per cent. It must be able to lie from Low to High; with -Clearly, it must lie there beyond chance.
# PaperError is the Monte Carlo error of a bound that is itself the result of one small simulation.
function Assert-Figure([string] $What, [hashtable] $Figure, [string] $Paper, [double] $Low = '-Infinity', [double] $High = 'Infinity', [switch] $Clearly, [double] $PaperError) {
    $value, $slack = (100 * $Figure.Value), ([double]::Hypot(100 * $Figure.Error, $PaperError) * ($Clearly ? -3.3 : 3.3))
    if ($env:MULTILEVEL_FIGURES) {
        Add-Content -LiteralPath $env:MULTILEVEL_FIGURES ([string]::Format([cultureinfo]::InvariantCulture, '| {0} | {1:F1} ± {2:F1} | {3} |', $What, $value, 100 * $Figure.Error, $Paper))
    }
    $value | Should -BeGreaterOrEqual ($Low - $slack) -Because $What
    $value | Should -BeLessOrEqual ($High + $slack) -Because $What
}
