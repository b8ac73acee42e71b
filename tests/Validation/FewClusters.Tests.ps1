BeforeDiscovery { $grid = $env:MULTILEVEL_FULL ? (5, 10, 15, 20, 25, 30) : (5, 15, 30) }
BeforeAll {
    . $PSScriptRoot/Figures.ps1

    # Eq. 40 and 41, with 500 units in each cluster.
    $common = @{ ResidualVariance = 2; ClusterPredictor = 'w'; WithinCovariance = 1 }
    $covariance = 0.39 * [math]::Sqrt(0.2222 * 0.3)
    $designs = @{
        'w'   = New-TwoLevelDesign @common -RandomCovariance 0.2222 -FixedPredictor x -BetweenCovariance @(0, 0), @(0, 1) -Coefficient @{ x = 0.25; w = 0.2 }
        'x:w' = New-TwoLevelDesign @common -RandomCovariance @(0.2222, $covariance), @($covariance, 0.3) -RandomPredictor x -BetweenCovariance 1 -Coefficient @{ x = 0.25; w = 0.2; 'x:w' = 0.1 }
    }

    function Invoke-Linear([string] $Term, [int] $Clusters, [string] $Method, [string] $DfMethod) {
        $rows = $designs[$Term] | Invoke-MixedModelSimulation -Clusters $Clusters -ClusterSize 500 -Method $Method -DfMethod $DfMethod -IncludeVariance -Replicates ($full ? 20000 : 1200) -Seed $Clusters
        $effect, $variance = $rows.Where({ $_.Term -eq $Term })[0], $rows.Where({ $_.Term -like 'var((Intercept)*' })[0]
        @{ Value = $effect.Coverage; Error = $effect.CoverageError }, @{ Value = $variance.Bias / $variance.Effect; Error = $variance.BiasError / $variance.Effect }
    }
}

Describe 'Elff et al.' {
    Context '<_> clusters' -ForEach $grid {
        BeforeAll { $m = $_ }

        It 'ML with z undercovers <_>, and ML variances are too small' -ForEach 'w', 'x:w' {
            # In this balanced design the z statistic is a t with m - 2 df times sqrt(m / (m - 2)), and ML loses 2 of m df.
            $theory = @{ 5 = 77.4; 10 = 88.2; 15 = 90.9; 20 = 92.1; 25 = 92.7; 30 = 93.1 }[$m]
            $loss = -200 / $m * (1 + 2 / 500 / 0.2222)
            $coverage, $bias = Invoke-Linear $_ $m ML Normal
            Assert-Figure "Elff, m = ${m}: coverage of $_, ML with z" $coverage "too low; $theory in theory" $theory $theory
            Assert-Figure "Elff, m = ${m}: bias of the ML variance, model of $_" $bias "too small; $([int]$loss) in theory" $loss $loss
        }

        It 'REML with <df> covers <term>' -ForEach @(foreach ($term in 'w', 'x:w') { 'Heuristic', 'Satterthwaite', 'KenwardRoger' | ForEach-Object { @{ term = $term; df = $_ } } }) {
            $coverage, $bias = Invoke-Linear $term $m REML $df
            Assert-Figure "Elff, m = ${m}: coverage of $term, REML with $df" $coverage 95 95 95
            if ($df -eq 'Heuristic') { Assert-Figure "Elff, m = ${m}: bias of the REML variance, model of $term" $bias 0 0 0 }
        }
    }

    It 'restricted PQL with t repairs the probit model for <term> with <m> clusters' -ForEach @(
        if ($env:MULTILEVEL_FULL) { foreach ($m in $grid) { @{ m = $m; term = 'w' }, @{ m = $m; term = 'x:w' } } } else { @{ m = 5; term = 'w' }, @{ m = 5; term = 'x:w' } }
    ) {
        $results = Invoke-Study ($full ? 2000 : 600) @{ seed = 100 + $m; m = $m; slope = $term -ne 'w' } {
            param($studies, $c)
            $fit = @{ Data = $studies.Probit($c.m, $c.slope); Formula = $c.slope ? 'y ~ x * w + (x | g)' : 'y ~ x + w + (1 | g)'; Family = 'Binomial'; Link = 'Probit' }
            $usual, $repaired = (Invoke-MixedModel @fit -Method PQL -DfMethod Normal), (Invoke-MixedModel @fit -Method RestrictedPQL)
            $truth = $c.slope ? 0.1 : 0.2
            @{
                Usual = $usual.FixedEffects[-1].Lower -le $truth -and $truth -le $usual.FixedEffects[-1].Upper
                Repaired = $repaired.FixedEffects[-1].Lower -le $truth -and $truth -le $repaired.FixedEffects[-1].Upper
                Bias = 9 * $repaired.VarianceComponents[0].Estimate - 1
            }
        }
        Assert-Figure "Elff, probit, m = ${m}: coverage of $term, PQL with z" (Measure-Mean $results.Usual) 'too low' -High 95 -Clearly:($m -le 15)
        Assert-Figure "Elff, probit, m = ${m}: coverage of $term, restricted PQL with t" (Measure-Mean $results.Repaired) 95 95 95
        Assert-Figure "Elff, probit, m = ${m}: bias of the restricted variance, model of $term" (Measure-Mean $results.Bias) 0 0 0
    }
}
