BeforeDiscovery { $grid = @(@{ clusters = 33; size = 25 }, @{ clusters = 62; size = 11 }) + ($env:MULTILEVEL_FULL ? @(@{ clusters = 40; size = 20 }, @{ clusters = 100; size = 50 }) : @()) }
BeforeAll { . $PSScriptRoot/Figures.ps1 }

Describe 'Snijders and Bosker' {
    It 'plans the standard errors of <clusters> schools of <size>' -ForEach $grid {
        $sizes = @{ Clusters = $clusters; ClusterSize = $size }
        $planned, $fitted = (Get-SchoolDesign | Measure-TwoLevelDesign @sizes), (Get-SchoolDesign | Invoke-MixedModelSimulation @sizes -Replicates 4000 -Seed $clusters)
        foreach ($j in 0..4) {
            # A standard error varies by less than 20% from study to study, which bounds the Monte Carlo error of their mean.
            $gap = @{ Value = $planned[$j].StandardError / $fitted[$j].MeanStandardError - 1; Error = 0.2 / [math]::Sqrt(4000) }
            Assert-Figure "Snijders, $clusters × ${size}: planned over fitted error of $($planned[$j].Term)" $gap 'a few' -5 5
        }
    }
}
