BeforeDiscovery { $grid = $env:MULTILEVEL_FULL ? $(foreach ($m in 50, 100) { @{ m = $m; variable = $false }, @{ m = $m; variable = $true } }) : , @{ m = 50; variable = $false } }
BeforeAll {
    . $PSScriptRoot/Figures.ps1
    $model = @{ Formula = 'y ~ nprft + yexp + edu + job + (1 | g)'; Factor = 'edu', 'job' }
    $population = [Multilevel.Validation.Studies]::new(600).Firms()
    $firms = [Multilevel.Validation.Studies]::ByFirm($population)
    $census = Invoke-MixedModel @model -Data $population -Method ML
}

Describe 'Kovacevic et al.' {
    # The paper does not say which stratum gets a quarter of the sample. If it is that of the positive residuals, the biases of the two stages nearly cancel.
    It 'weights remove most of the bias with <m> firms, variable sample sizes <variable>, <share> from the positive stratum' -ForEach $grid.ForEach({ ($_ + @{ share = 0.25 }), ($_ + @{ share = 0.75 }) }) {
        $results = Invoke-Study 800 @{ seed = 600 + $m; m = $m; variable = $variable; share = $share; model = $model; firms = $firms } {
            param($studies, $c)
            $model = $c.model + @{ Data = $studies.FirmSample($c.firms, $c.m, $c.variable, $c.share) }
            @{ Unweighted = (Invoke-MixedModel @model -Method ML).FixedEffects[0].Estimate; Weighted = (Invoke-MixedModel @model -ClusterWeight cw -TotalWeight tw).FixedEffects[0].Estimate }
        }
        $what = "Kovacevic, m = $m, $($variable ? 'variable n' : 'n = 8'), $(100 * $share)% positive: bias of the intercept"
        $before, $after = 'Unweighted', 'Weighted' | ForEach-Object { Measure-Mean $results.$_.ForEach({ $_ / $census.FixedEffects[0].Estimate - 1 }) }
        if ($share -gt 0.5) {
            Assert-Figure "$what, unweighted" $before 'biased' -Low 0 -Clearly
            Assert-Figure "$what, weighted" $after 'mostly removed' (-50 * $before.Value) (50 * $before.Value) -Clearly
        }
        else {
            # Each stage's bias is 5% of the intercept. Rounding the strata to whole rows leaves up to a fifth of that.
            Assert-Figure "$what, unweighted" $before 'the stages cancel' -1 1
            Assert-Figure "$what, weighted" $after 'the stages cancel' -1 1
        }
    }

    It 'linearized errors run small and the bootstraps larger with <m> firms, variable sample sizes <variable>' -ForEach $grid {
        $results = Invoke-Study ($full ? 2000 : 600) @{ seed = 600 + $m; m = $m; variable = $variable; model = $model; firms = $firms } {
            param($studies, $c, $number)
            $model = $c.model + @{ Data = $studies.FirmSample($c.firms, $c.m, $c.variable, 0.25) }
            $weighted = Invoke-MixedModel @model -ClusterWeight cw -TotalWeight tw
            $rows = $weighted.FixedEffects + $weighted.VarianceComponents
            # With three non-profit firms or fewer, so many replicates may lack them all that the bootstrap refuses. Such samples are rare.
            if (($model.Data.Select('nprft = 1').g | Sort-Object -Unique).Count -le 3) { return @{ Estimates = $null } }
            $first, $second = 'RaoWu', 'RaoWuTwoStage' | ForEach-Object { $weighted | Invoke-ClusterBootstrap -Type $_ -PostStratum post -CalibrateClusters -Replicates 200 -Seed $number }
            @{
                Estimates = @{ Of = $rows.Estimate }
                Linearized = @{ Of = $rows.StandardError }; BS1 = @{ Of = $first.Parameters.StandardError }; BS2 = @{ Of = $second.Parameters.StandardError }
            }
        }
        $results.Where({ -not $_.Estimates }).Count | Should -BeLessThan ($results.Count / 50)
        $results = $results.Where({ $_.Estimates })
        function Get-Column([string] $Name, [int] $Position) { $results.$Name.ForEach({ [double]$_.Of[$Position] }) }
        $setting = "Kovacevic, m = $m, $($variable ? 'variable n' : 'n = 8')"
        foreach ($parameter in @(1, 'nprft'), @(2, 'yexp'), @(7, 'the firm variance')) {
            $position, $name = $parameter
            $estimates, $linearized = (Get-Column Estimates $position), (Get-Column Linearized $position)
            Assert-Figure "${setting}: bias of the linearized variance of $name" (Measure-ErrorBias $linearized $estimates 2) 'too small' -High 0
            foreach ($method in 'BS1', 'BS2') {
                $errors, $base = (Get-Column $method $position), (Measure-Mean $linearized.ForEach({ $_ * $_ })).Value
                $excess = Measure-Mean (0..($errors.Count - 1)).ForEach({ ($errors[$_] * $errors[$_] - $linearized[$_] * $linearized[$_]) / $base })
                $what = "${setting}: $method variance of $name over the linearized"
                # BS1 and linearization agree to first order. For the firm variance the rest can have either sign: see docs/validation.md.
                if ($method -eq 'BS1' -and $position -eq 7) { Assert-Figure $what $excess 'not in the text' -10 10 } else { Assert-Figure $what $excess 'larger' -Low 0 -Clearly }
            }
        }
    }
}
