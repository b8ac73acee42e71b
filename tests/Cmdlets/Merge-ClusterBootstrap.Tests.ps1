BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit sleepstudy 'Reaction ~ Days + (Days | Subject)'
}

Describe 'Merge-ClusterBootstrap' {
    It 'gives the single run from shards made in other processes' {
        $shards = @(120, 80), @(0, 20), @(20, 100) | ForEach-Object {
            Start-Job -ArgumentList $manifest, $_[0], $_[1] {
                Import-Module $args[0]
                Get-MultilevelDataset sleepstudy | Invoke-MixedModel 'Reaction ~ Days + (Days | Subject)' |
                    Invoke-ClusterBootstrap -Interval BCa -Seed 5 -Skip $args[1] -Replicates $args[2] -WarningAction Ignore
            }
        } | Receive-Job -Wait -AutoRemoveJob
        $shards[0].PSTypeNames[0] | Should -BeLike 'Deserialized.*'
        $merged = $shards | Merge-ClusterBootstrap 3>$null
        $single = $model | Invoke-ClusterBootstrap -Interval BCa -Seed 5 -Replicates 200 3>$null
        $merged.Parameters | Should -Be $single.Parameters
        $merged.Shard | Should -BeExactly $single.Shard
    }

    It 'refuses shards that do not belong together, and warns of a gap' {
        $first = $model | Invoke-ClusterBootstrap -Seed 1 -Replicates 50
        Assert-Refused ShardsOverlap 'Replicate 41' { $first, ($model | Invoke-ClusterBootstrap -Seed 1 -Skip 40 -Replicates 50) | Merge-ClusterBootstrap }
        Assert-Refused ShardsDiffer 'seeds 1 and 2' { $first, ($model | Invoke-ClusterBootstrap -Seed 2 -Skip 50 -Replicates 50) | Merge-ClusterBootstrap }
        Assert-Refused InvalidShard 'Invoke-ClusterBootstrap' { $model | Merge-ClusterBootstrap }
        ($first, ($model | Invoke-ClusterBootstrap -Seed 1 -Skip 60 -Replicates 50) | Merge-ClusterBootstrap 3>$null).Warnings | Should -BeLike '*leave out 10*'
    }
}
