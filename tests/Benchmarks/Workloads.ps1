<#
What the benchmark runs. Ours gets the table as $data, and Peer gets it as the data frame d, with the groups as factors
already. Both return the numbers to compare; Floor is the least ratio of the peer's time to ours that is acceptable.
Data is 'rows x clusters' for a simulated file, or package::name for a data set of R's.
TenTimes names an earlier workload with a tenth of the rows, whose time and memory may be exceeded twelve times at most.
AtMost is a factor and an earlier workload that bound the time. Prepare replaces the reading of the table; the file is $Path.
Flops, the arithmetic in one run, turns the times into rates. A Peer that is a script block runs as Ours does, not in R.
#>
@{
    Name = 'Random slope, 1,000,000 rows'; Data = '1000000x10000'; Floor = 50; Megabytes = 1000
    Ours = { ($data | Invoke-MixedModel 'y ~ x1 * w + x2 + x3 + (x1 | g)').FixedEffects.StandardError }
    Peer = 'errors(lmer(y ~ x1 * w + x2 + x3 + (x1 | g), d, control = fast))'
}
@{
    Name = 'Random slope, 10,000,000 rows'; Data = '10000000x100000'; TenTimes = 'Random slope, 1,000,000 rows'
    Ours = { ($data | Invoke-MixedModel 'y ~ x1 * w + x2 + x3 + (x1 | g)').FixedEffects.StandardError }
}
@{
    Name = 'Crossed, InstEval'; Data = 'lme4::InstEval'; Floor = 8
    Ours = { ($data | Invoke-MixedModel 'y ~ service + (1 | s) + (1 | d) + (1 | dept)').FixedEffects.StandardError }
    Peer = 'errors(lmer(y ~ service + (1 | s) + (1 | d) + (1 | dept), d, control = fast))'
}
@{
    Name = 'Crossed, STAR'; Data = 'mlmRev::star'; Floor = 2
    Ours = { ($data | Invoke-MixedModel 'math ~ gr + sx + cltype + (1 | id) + (1 | tch) + (1 | sch)').FixedEffects.StandardError }
    Peer = 'errors(lmer(math ~ gr + sx + cltype + (1 | id) + (1 | tch) + (1 | sch), d, control = fast))'
}
@{
    Name = 'A new process'; Data = 'lme4::sleepstudy'; Floor = 1; Prepare = { }
    Ours = { $script:peak, $errors = [double[]]((Invoke-Shell $PSScriptRoot/Start-Fresh.ps1 $Path).Where({ $_ })[-1] -split ' '); $errors }
    Peer = 'fresh()'
}
foreach ($size in @{ Order = 1128; Times = 20 }, @{ Order = 4000; Times = 1 }) {
    $size + @{
        Name = "Dense Cholesky, $($size.Times) of order $($size.Order)"; Flops = $size.Times * [math]::Pow($size.Order, 3) / 3; Tolerance = 1e-9
        Prepare = { Import-Source $PSScriptRoot/CholeskyProbe.cs; [Multilevel.Benchmarks.CholeskyProbe]::new($workload.Order, $workload.Times) }
        Ours = { $data.Ours([Multilevel.MixedModel].Assembly) }
        Peer = { $data.OpenBlas() }
    }
}
@{
    Name = 'Kenward-Roger, 10,777 rows'; Data = '10777x14'; Floor = 500
    Ours = { ($data | Invoke-MixedModel 'y ~ x1 + x2 + x3 + w + (1 | g)' -DfMethod KenwardRoger).FixedEffects.StandardError }
    Peer = 'sqrt(Matrix::diag(pbkrtest::vcovAdj(lmer(y ~ x1 + x2 + x3 + w + (1 | g), d, control = fast))))'
}
@{
    Name = 'Kenward-Roger and CR2, 1,000,000 rows'; Data = '1000000x20'; Megabytes = 1000
    Ours = { ($data | Invoke-MixedModel 'y ~ x1 * w + x2 + x3 + (x1 | g)' -DfMethod KenwardRoger | Get-MixedModelCoefficient -Robust CR2).DF }
}
@{
    Name = 'Kenward-Roger, InstEval'; Data = 'lme4::InstEval'
    Ours = { ($data | Invoke-MixedModel 'y ~ service + (1 | s) + (1 | d) + (1 | dept)' -DfMethod KenwardRoger).FixedEffects.DF }
}
@{
    # The two sides draw different numbers, so their standard errors agree to the Monte Carlo error only.
    Name = 'Parametric bootstrap, 1,000 replicates'; Data = 'mlmRev::Hsb82'; Floor = 50; Tolerance = 0.12
    Ours = { ($data | Invoke-MixedModel 'mAch ~ meanses * cses + sector * cses + (cses | school)' | Invoke-ClusterBootstrap -Type Parametric -Replicates 1000 -Seed 1).Parameters[0..5].StandardError }
    Peer = 'apply(bootMer(lmer(mAch ~ meanses * cses + sector * cses + (cses | school), d, control = fast), fixef, 1000, seed = 1, parallel = "multicore", ncpus = 2)$t, 2, sd)'
}
$survey = { ($data | Invoke-MixedModel 'y ~ x1 + x2 + w + (1 | g)' -ClusterWeight cw -UnitWeight uw | Invoke-ClusterBootstrap -Replicates 500 -Seed 1).Parameters.StandardError }
@{
    Name = 'Survey bootstrap, 200,000 rows'; Data = '200000x5000'; Floor = 1; Ours = $survey
    Peer = 'for (i in 1:3) lmer(y ~ x1 + x2 + w + (1 | g), d, control = fast)'
}
@{ Name = 'Survey bootstrap, 2,000,000 rows'; Data = '2000000x50000'; TenTimes = 'Survey bootstrap, 200,000 rows'; Ours = $survey }
@{
    # R runs a tenth of the replicates, so a ratio of 10 is 100 times faster for each.
    Name = 'Simulation, 2,000 replicates (R: 200)'; Floor = 10; Tolerance = 0.06; Prepare = { }
    Ours = {
        (New-TwoLevelDesign -ResidualVariance 0.5 -RandomCovariance @(0.09, -0.01), @(-0.01, 0.0075) -FixedPredictor IQ -RandomPredictor SES -ClusterPredictor Policy `
            -WithinCovariance @(0.8, 0.3), @(0.3, 1) -BetweenCovariance @(0.2, -0.13), @(-0.13, 1) |
            Invoke-MixedModelSimulation -Clusters 33 -ClusterSize 25 -Replicates 2000 -Seed 1).MeanStandardError
    }
    Peer = 'rowMeans(replicate(200, coef(summary(lmerTest::lmer(y ~ IQ + SES * Policy + (SES | g), schools(), control = fast)))[, 2]))'
}
@{
    # Without derivatives glmer's errors take the variances as known, so the coefficients are compared.
    Name = 'Crossed logit, VerbAgg'; Data = 'lme4::VerbAgg'; Floor = 5; Tolerance = 0.02
    Ours = { ($data | Invoke-MixedModel 'r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)' -Family Binomial).FixedEffects.Estimate }
    Peer = 'fixef(glmer(r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item), d, binomial, control = glmerControl("nloptwrap", calc.derivs = FALSE)))'
}
@{
    Name = 'Logit, 1,000,000 rows'; Data = '1000000x10000'; Megabytes = 1000
    Ours = { ($data | Invoke-MixedModel 'passed ~ x1 * w + x2 + x3 + (1 | g)' -Family Binomial).FixedEffects.Estimate }
}
@{
    Name = 'Read 1,000,000 rows'; Data = '1000000x10000'; Floor = 1; Prepare = { }
    Ours = { (Import-MultilevelData $Path).RowCount }
    Peer = 'nrow(read.csv(path))'
}
@{ Name = 'Read 10,000,000 rows'; Data = '10000000x100000'; TenTimes = 'Read 1,000,000 rows'; Prepare = { }; Ours = { (Import-MultilevelData $Path).RowCount } }
@{ Name = 'Read by Import-Csv, rows kept'; Data = '1000000x10000'; Prepare = { }; Ours = { (Import-Csv $Path).Count } }
@{ Name = 'Read by Import-Csv, rows discarded'; Data = '1000000x10000'; Prepare = { }; Ours = { Import-Csv $Path | Out-Null } }
@{ Name = 'Read by Import-Csv, rows piped into Select-Object -Last 1'; Data = '1000000x10000'; Prepare = { }; Ours = { $null = Import-Csv $Path | Select-Object -Last 1 } }
@{
    Name = 'Read by Import-Csv, rows piped into a fit'; Data = '1000000x10000'; AtMost = 1.5, 'Read by Import-Csv, rows kept'; Prepare = { }
    Ours = { (Import-Csv $Path | Invoke-MixedModel 'y ~ x1 * w + x2 + x3 + (x1 | g)').Observations }
}
