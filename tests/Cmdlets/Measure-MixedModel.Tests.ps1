BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit Orthodont 'distance ~ age * Sex + (1 | Subject)'
}

Describe 'Measure-MixedModel' {
    It 'gives the ICC and design effect of a random intercept' {
        $between, $within = $model.VarianceComponents.Estimate
        $measures = $model | Measure-MixedModel
        Assert-Near $measures.Icc, $measures.DesignEffect ($between / ($between + $within)), (1 + 3 * $between / ($between + $within))
        Get-View $measures | Should -Match 'Icc +MarginalR2'
    }
}
