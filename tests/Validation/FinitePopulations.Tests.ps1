BeforeDiscovery {
    $grid = foreach ($slope in $false, $true) {
        $cells = $env:MULTILEVEL_FULL ? $(foreach ($j in 20, 30, 50, 100) { foreach ($n in 5, 10, 25) { foreach ($icc in 0.05, 0.2, 0.35) { , ($j, $n, $icc) } } }) : @((30, 10, 0.2), (50, 25, 0.35))
        $cells | ForEach-Object { @{ slope = $slope; j = $_[0]; n = $_[1]; icc = $_[2] } }
    }
}
BeforeAll { . $PSScriptRoot/Figures.ps1 }

Describe 'Lai et al. 2018, sampling half of the clusters' {
    It '<j> clusters of about <n>, ICC <icc>, random slope <slope>' -ForEach $grid {
        $results = Invoke-Study 2000 @{ seed = 200 + $j + $n; j = $j; n = $n; icc = $icc; slope = $slope } {
            param($studies, $c)
            $fpc = Invoke-MixedModel "y ~ w1 + w2 + x + ($($c.slope ? 'x' : 1) | g)" -Data $studies.FiniteSample($c.j, 2 * $c.j, $c.n, $c.icc, $c.slope) |
                Get-FpcVcov -ClusterPopulation (2 * $c.j) -KenwardRoger
            $w, $x = $fpc.Coefficients[1, 3]
            @{ w1 = $w.Estimate; w1Corrected = $w.StandardError; w1Plain = $fpc.Uncorrected[1].StandardError; x = $x.Estimate; xCorrected = $x.StandardError; xPlain = $fpc.Uncorrected[3].StandardError }
        }
        foreach ($term in $slope ? ('w1', 'x') : 'w1') {
            $what = "Lai 2018, J = $j, n = $n, ICC = $icc, random $($slope ? 'slope' : 'intercept'): bias of the error of $term"
            Assert-Figure "$what, uncorrected" (Measure-ErrorBias $results."${term}Plain" $results.$term) 'up to about 30' 0 32.5
            if ($icc -ge 0.2 -and $n -ge 10) { (Measure-ErrorBias $results."${term}Plain" $results.$term).Value | Should -BeGreaterThan 0.05 }
            Assert-Figure "$what, corrected" (Measure-ErrorBias $results."${term}Corrected" $results.$term) 'within 10' -10 10
        }
    }
}
