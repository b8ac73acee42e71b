<#
What the benchmark runs. Ours gets the table as $data, and Peer gets it as the data frame d, with the groups as factors
already. Both return the numbers to compare; Floor is the least ratio of the peer's time to ours that is acceptable.
Data is 'rows x clusters' for a simulated file, or package::name for a data set of R's.
#>
@{
    Name = 'Random slope, 1,000,000 rows'; Data = '1000000x10000'; Floor = 50; Megabytes = 1000
    Ours = { ($data | Invoke-MixedModel 'y ~ x1 * w + x2 + x3 + (x1 | g)').FixedEffects.StandardError }
    Peer = 'errors(lmer(y ~ x1 * w + x2 + x3 + (x1 | g), d, control = fast))'
}
@{
    Name = 'Crossed, InstEval'; Data = 'lme4::InstEval'; Floor = 8
    Ours = { ($data | Invoke-MixedModel 'y ~ service + (1 | s) + (1 | d) + (1 | dept)').FixedEffects.StandardError }
    Peer = 'errors(lmer(y ~ service + (1 | s) + (1 | d) + (1 | dept), d, control = fast))'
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
