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
