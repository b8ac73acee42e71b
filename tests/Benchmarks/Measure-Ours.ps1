# One workload in a process of its own, so that the peak memory is its own. Prints seconds, megabytes and the numbers.
param([string] $Name, [string] $Path, [string] $Side = 'Ours')
$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Import-Module $PSScriptRoot/../../Multilevel.psd1
. $PSScriptRoot/../Invoke-Shell.ps1
. $PSScriptRoot/../Import-Source.ps1
$workload = & $PSScriptRoot/Workloads.ps1 | Where-Object Name -EQ $Name
$data = $workload.Prepare ? (& $workload.Prepare) : (Import-MultilevelData $Path)
$total = [Diagnostics.Stopwatch]::StartNew()
$seconds = @()
do {
    [GC]::Collect()
    $watch = [Diagnostics.Stopwatch]::StartNew()
    $numbers = & $workload.$Side
    $seconds += $watch.Elapsed.TotalSeconds
} while ($seconds.Count -lt 3 -or ($seconds.Count -lt 25 -and $total.Elapsed.TotalSeconds -lt 6))
@{
    Seconds   = ($seconds | Sort-Object)[[math]::Floor($seconds.Count / 2)]
    First     = $seconds[0]
    Megabytes = $peak ?? (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
    Numbers   = @($numbers)
} | ConvertTo-Json -Compress
