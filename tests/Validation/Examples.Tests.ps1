BeforeAll { . $PSScriptRoot/../Support.ps1 }

# The tolerances are the rounding of the printed figures.
Describe "The papers' worked examples" {
    It 'Lai 2015: mathematics clubs, from the estimates of a cross-classified model' {
        $effect = Get-MultilevelEffectSize -Coefficient 0.731 -CoefficientError 0.362 -Variance 18.784, 7.293, 76.296 -VarianceError 1.781, 1.445, 0.902
        Assert-Near $effect.Estimate, $effect.StandardError 0.0722, 0.0358 0 0.00005
        Assert-Near $effect.Lower, $effect.Upper 0.002, 0.142 0 0.0005
    }

    It 'Lai 2015: Reconnecting Youth, from the estimates of a partially nested model' {
        $effect = Get-MultilevelEffectSize -Design PartiallyNested -Coefficient 0.19 -CoefficientError 0.0722 -Variance 0.789 -VarianceError 0.0295
        Assert-Near $effect.Estimate 0.214 0 0.0005
        Assert-Near $effect.StandardError 0.0814 0 0.00005
    }

    It 'Lai et al. 2018: human rights in 38 of 200 countries' {
        $corrected = Get-FpcStandardError 0.089 -Level 2 -BetweenVariance 0.289 -WithinVariance 3.898 -Clusters 38 -Observations 51673 -ClusterPopulation 200
        Assert-Near $corrected.StandardError 0.080 0 0.0005
    }

    It 'Snijders and Bosker: the school policy study' {
        $curves = Get-SchoolDesign | Measure-OptimalSampleSize -Term Policy, SES:Policy -Budget 1000 -ClusterCost 5 -MinimumClusterSize 11
        $curves[0].Clusters, $curves[0].ClusterSize | Should -Be 62, 11
        $curves[0].Curve.Where({ $_.StandardError -le 0.10 / 1.645 }).ClusterSize[-1] | Should -Be 28
        $curves[1].Curve.Where({ $_.ClusterSize -le 28 -and $_.StandardError -gt 0.05 / 1.645 }) | Should -BeNullOrEmpty
        # The paper's best design for the interaction, 42 schools of 19, costs 1,008. Within 1,000 it is 40 of 20.
        ($curves[1].ClusterSize, (Get-SchoolDesign | Measure-OptimalSampleSize -Term SES:Policy -Budget 1008 -ClusterCost 5).ClusterSize) | Should -Be 20, 19
    }
}
