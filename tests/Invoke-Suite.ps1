# Runs Pester tests against one copy of the module. Writes NUnit XML, and the counts beside it as JSON.
param(
    [string] $Pester,
    [string] $Module,
    [string] $Results,
    [Parameter(ValueFromRemainingArguments)] [string[]] $Path
)
$ErrorActionPreference = 'Stop'
# The folder of an installed module holds a folder for each version.
if (Test-Path -LiteralPath $Module -PathType Container) {
    $Module = Get-ChildItem -LiteralPath $Module -Filter Multilevel.psd1 -Recurse -Depth 1 | Sort-Object { $_.Directory.Name -as [version] } -Bottom 1
}
Import-Module $Pester, $Module
"Testing Multilevel $((Get-Module Multilevel).Version) in $((Get-Module Multilevel).ModuleBase)"
$run = Invoke-Pester -Configuration @{
    Run        = @{ Path = $Path; PassThru = $true }
    TestResult = @{ Enabled = $true; OutputPath = $Results; OutputFormat = 'NUnitXml' }
}
@{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount } |
    ConvertTo-Json | Set-Content -LiteralPath "$Results.json"
