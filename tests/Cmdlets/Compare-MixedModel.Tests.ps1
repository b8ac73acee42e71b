BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit Orthodont 'distance ~ age * Sex + (1 | Subject)'
}

Describe 'Compare-MixedModel' {
    It 'puts the smaller model first, and warns of a refit' {
        $rows = $model, (Get-Fit Orthodont 'distance ~ age + (1 | Subject)') | Compare-MixedModel -WarningVariable warned 3>$null
        $rows.Parameters | Should -Be 4, 6
        # With 2 df the chi-square tail is exp(-x / 2).
        Assert-Near $rows[1].PValue ([math]::Exp($rows[0].LogLikelihood - $rows[1].LogLikelihood))
        "$warned" | Should -BeLike '*Refitted by ML*'
        $rows | Out-String -Width 80 | Should -Match 'ChiSq'
    }

    It 'needs two models' {
        Assert-Refused InvalidArgument 'two models' { $model | Compare-MixedModel }
    }
}
