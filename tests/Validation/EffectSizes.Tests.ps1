BeforeDiscovery {
    $large = [bool]$env:MULTILEVEL_FULL
    $crossed = foreach ($partial in $false, $true) {
        $cells = $large ? $(foreach ($j in 20, 50) { foreach ($n in 0.25, 1) { foreach ($icc in 0.1, 0.25) { , ($j, $n, $icc) } } }) : @((20, 0.25, 0.25), (20, 1, 0.1))
        foreach ($cell in $cells) { foreach ($d in $large ? (0.2, 0.5, 0.8) : 0.5) { @{ partial = $partial; j = $cell[0]; n = $cell[1]; icc = $cell[2]; d = $d } } }
    }

    # Table 4: the coverage of D1 and of D2, by sizes, then groups, ICC, ratio of the arms, and mean size.
    $table = 95.6, 96.2, 92.6, 92.4, 94.4, 94.0, 95.4, 95.6, 92.0, 93.6, 91.4, 91.6, 94.8, 94.8, 94.8, 94.4,
    96.2, 97.2, 94.8, 95.0, 95.6, 95.4, 95.2, 95.0, 94.0, 94.2, 93.6, 93.6, 95.8, 96.2, 94.0, 94.6,
    93.8, 96.2, 89.2, 92.2, 94.0, 94.2, 94.2, 96.0, 84.2, 93.8, 87.0, 92.0, 88.4, 96.2, 91.8, 94.4,
    93.0, 95.0, 92.4, 95.4, 96.0, 96.4, 94.6, 95.8, 89.2, 95.8, 91.0, 94.4, 91.2, 95.2, 91.6, 94.0
    $nested = foreach ($row in $large ? 0..31 : (0, 4, 5, 16, 20, 21)) {
        @{ unequal = $row -ge 16; j = $row -band 8 ? 30 : 15; icc = $row -band 4 ? 0.5 : 0.1; ratio = $row -band 2 ? 5 : 1; n = $row -band 1 ? 25 : 5; paper = @{ D1 = $table[2 * $row]; D2 = $table[2 * $row + 1] } }
    }
}
BeforeAll {
    . $PSScriptRoot/Figures.ps1

    function Measure-Coverage([object[]] $Intervals, [double] $Truth) { Measure-Mean $Intervals.ForEach({ $_.Lower -le $Truth -and $Truth -le $_.Upper }) }

    function Assert-Unbiased([string] $What, [object[]] $Effects, [double] $Truth) {
        Assert-Figure "${What}: bias" (Measure-Mean $Effects.ForEach({ $_.Estimate / $Truth - 1 })) 'under 5' -5 5
    }
}

Describe 'Lai 2015' {
    It 'II: <j> clusters an arm, cells of <n>, ICC <icc>, effect <d>, partial <partial>' -ForEach $crossed {
        $results = Invoke-Study 1000 @{ seed = 300 + $j + 4 * $n; j = $j; n = $n; icc = $icc; d = $d; partial = $partial } {
            param($studies, $c)
            $data = $studies.Crossed($c.j, $c.n, $c.icc, $c.d, $c.partial)
            $model = $c.partial ? (Invoke-MixedModel 'y ~ t + (1 | a) + (0 + t | b)' -Data $data -ResidualGroup t) : (Invoke-MixedModel 'y ~ t + (1 | a) + (1 | b)' -Data $data)
            @{ D1 = $model | Get-MultilevelEffectSize -Treatment t -Method Anova; D2 = $model | Get-MultilevelEffectSize -Treatment t }
        }
        $low, $high = $partial ? (92.8, 95.2) : (93.6, 95.6)
        foreach ($name in 'D1', 'D2') {
            $what = "Lai II, $($partial ? 'partially crossed' : 'crossed'), J = $j, n = $n, ICC = $icc, d = $d, $name"
            Assert-Unbiased $what $results.$name $d
            Assert-Figure "${what}: coverage" (Measure-Coverage $results.$name $d) "$low to $high" $low $high
        }
    }

    It 'III: <j> groups of about <n>, ICC <icc>, arms <ratio> to 1, very unequal <unequal>' -ForEach $nested {
        $results = Invoke-Study 1000 @{ seed = 400 + $j + $n; j = $j; n = $n; icc = $icc; ratio = $ratio; unequal = $unequal } {
            param($studies, $c)
            $model = Invoke-MixedModel 'y ~ t + (0 + t | g)' -Data $studies.PartiallyNested($c.j, $c.n, $c.icc, $c.ratio, $c.unequal)
            @{ D1 = $model | Get-MultilevelEffectSize -Treatment t -Method Anova; D2 = $model | Get-MultilevelEffectSize -Treatment t }
        }
        $what = "Lai III, J = $j, n = $n, ICC = $icc, ratio $ratio, $($unequal ? 'very unequal' : 'Poisson') sizes"
        foreach ($name in 'D1', 'D2') {
            $printed = $paper[$name]
            Assert-Unbiased "$what, $name" $results.$name 0.5
            Assert-Figure "$what, ${name}: coverage" (Measure-Coverage $results.$name 0.5) $printed $printed $printed -PaperError ([math]::Sqrt($printed * (100 - $printed) / 500))
        }
        if ($unequal -and $icc -eq 0.5) {
            $loss = Measure-Mean $results.ForEach({ ($_.D1.Lower -le 0.5 -and 0.5 -le $_.D1.Upper) - ($_.D2.Lower -le 0.5 -and 0.5 -le $_.D2.Upper) })
            Assert-Figure "${what}: coverage of D1 less that of D2" $loss ([math]::Round($paper.D1 - $paper.D2, 1)) -High 0 -Clearly:($n -eq 5)
        }
    }

    It 'IV: ten intervals cover as in the paper, over its 144 conditions' {
        $results = Invoke-Study (144 * ($full ? 25 : 8)) @{ seed = 500; replicates = $full ? 999 : 299 } {
            param($studies, $c, $number)
            $unequal, $skewed = ($number % 2 -eq 1), (($number -shr 1) % 2 -eq 1)
            $cell = $number % 144 -shr 4
            $data = $studies.Nested((20, 30, 70)[$cell % 3], (5, 25)[($number -shr 2) % 2], (0.05, 0.1, 0.2)[[math]::Floor($cell / 3)], $unequal, ($number -shr 3) % 2, $skewed)
            $model = Invoke-MixedModel 'y ~ t + (1 | g)' -Data $data
            $intervals = @{ Unequal = $unequal; Skewed = $skewed }
            foreach ($method in 'Anova', 'Model') {
                'Normal', 'NoncentralT' | ForEach-Object { $intervals["$method $_"] = $model | Get-MultilevelEffectSize -Treatment t -Method $method -Interval $_ }
            }
            foreach ($type in 'Parametric', 'Residual', 'Case') {
                'Percentile', 'BCa' | ForEach-Object {
                    $intervals["$type $_"] = ($model | Invoke-ClusterBootstrap -Type $type -Interval $_ -JointReflation:($type -eq 'Residual') -Treatment t -Replicates $c.replicates -Seed $number).Parameters[-1]
                }
            }
            $intervals
        }

        # The paper gives the mean coverage of each method's better interval, and says that the other is within about 0.3 of it.
        $means = [ordered]@{ 'Anova Normal' = 91.8; 'Model Normal' = 93.7; 'Parametric Percentile' = 93.4; 'Residual BCa' = 93.7; 'Case BCa' = 93.2 }
        $others = @{ Normal = 'NoncentralT'; Percentile = 'BCa'; BCa = 'Percentile' }
        foreach ($name in $means.Keys) {
            $mean, $other = $means[$name], ($name -replace '\w+$', { $others[$_.Value] })
            Assert-Figure "Lai IV, ${name}: coverage" (Measure-Coverage $results.$name 0.5) $mean $mean $mean
            Assert-Figure "Lai IV, ${other}: coverage" (Measure-Coverage $results.$other 0.5) "a little below $mean" ($mean - 0.3) $mean
        }
        Assert-Figure 'Lai IV, Anova Normal, very unequal clusters: coverage' (Measure-Coverage $results.Where({ $_.Unequal }).'Anova Normal' 0.5) 90.2 90.2 90.2
        Assert-Figure 'Lai IV, Anova Normal, Poisson sizes: coverage' (Measure-Coverage $results.Where({ -not $_.Unequal }).'Anova Normal' 0.5) 93.4 93.4 93.4
        Assert-Figure 'Lai IV, Residual BCa, skewed residuals: coverage' (Measure-Coverage $results.Where({ $_.Skewed }).'Residual BCa' 0.5) 93.7 93.7 93.7
        Assert-Figure 'Lai IV, Residual BCa, normal residuals: coverage' (Measure-Coverage $results.Where({ -not $_.Skewed }).'Residual BCa' 0.5) 93.7 93.7 93.7
    }
}
