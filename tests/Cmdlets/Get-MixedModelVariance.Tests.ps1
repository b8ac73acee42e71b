BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit Orthodont 'distance ~ age * Sex + (1 | Subject)'
}

Describe 'Get-MixedModelVariance' {
    It 'gives Wald intervals on the log scale' {
        $row = ($model | Get-MixedModelVariance -ConfidenceLevel 0.9)[0]
        Assert-Near ([math]::Log($row.Upper / $row.Estimate)) (1.644853627 * $row.StandardError / $row.Estimate)
    }

    It 'gives a profile interval from zero where there is no Wald interval' {
        $singular = Get-Fit Dyestuff2 'Yield ~ 1 + (1 | Batch)' -Method ML 3>$null
        ($singular | Get-MixedModelVariance)[0].Upper | Should -BeNullOrEmpty
        $row = ($singular | Get-MixedModelVariance -Interval Profile)[0]
        # lme4's confint gives 0 to 2.084 for the standard deviation.
        Assert-Near $row.Lower, ([math]::Sqrt($row.Upper)) 0, 2.084 5e-4
    }
}
