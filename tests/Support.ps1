# Helpers for the Pester tests. They use the module that is loaded already, or else the checkout's.
if (-not (Get-Module Multilevel)) { Import-Module $PSScriptRoot/../Multilevel.psd1 }
$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$manifest = Join-Path (Get-Module Multilevel)[0].ModuleBase Multilevel.psd1
. $PSScriptRoot/Invoke-Shell.ps1

function Assert-Near([object[]] $Actual, [double[]] $Expected, [double] $Relative = 1e-8, [double] $Absolute = 0) {
    $Actual.Count | Should -Be $Expected.Count
    for ($i = 0; $i -lt $Expected.Count; $i++) {
        $near = $null -ne $Actual[$i] -and [math]::Abs($Actual[$i] - $Expected[$i]) -le $Relative * [math]::Abs($Expected[$i]) + $Absolute
        if (-not $near) { $Actual[$i] | Should -Be $Expected[$i] -Because "value $i may be off by $Relative (relative) and $Absolute" }
    }
}

function Assert-Refused([string] $Id, [string] $Phrase, [scriptblock] $Command) {
    ($Command | Should -Throw -ErrorId "$Id,*" -PassThru).Exception.Message | Should -Match ([regex]::Escape($Phrase))
}

# The default view as one text, which must fit 80 columns.
function Get-View([object] $Result) {
    $lines = ($Result | Out-String -Width 200 -Stream) -replace '\e\[[\d;]*m'
    $lines | Where-Object Length -gt 80 | Should -BeNullOrEmpty
    $lines -join "`n"
}

function Get-Fit([string] $Dataset, [string] $Formula) {
    Get-MultilevelDataset $Dataset | Invoke-MixedModel $Formula @args
}

# The school policy example of Snijders and Bosker.
function Get-SchoolDesign {
    New-TwoLevelDesign -ResidualVariance 0.5 -RandomCovariance @(0.09, -0.01), @(-0.01, 0.0075) -FixedPredictor IQ -RandomPredictor SES -ClusterPredictor Policy `
        -WithinCovariance @(0.8, 0.3), @(0.3, 1) -BetweenCovariance @(0.2, -0.13), @(-0.13, 1)
}
