# Runs Pester tests against one copy of the module. Writes NUnit XML, and the counts beside it as JSON.
param(
    [string] $Pester,
    [string] $Module,
    [string] $Results,
    [Parameter(ValueFromRemainingArguments)] [string[]] $Path
)
$ErrorActionPreference = 'Stop'
Import-Module $Pester, $Module
$run = Invoke-Pester -Configuration @{
    Run        = @{ Path = $Path; PassThru = $true }
    TestResult = @{ Enabled = $true; OutputPath = $Results; OutputFormat = 'NUnitXml' }
}
@{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount } |
    ConvertTo-Json | Set-Content -LiteralPath "$Results.json"
