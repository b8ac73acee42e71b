BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit Orthodont 'distance ~ age * Sex + (1 | Subject)'
}

Describe 'Test-MixedModelHypothesis' {
    It 'reads <_> as a test of the interaction' -ForEach 'age:SexMale = 0', 'age + age:SexMale == age', '-(`age:SexMale` / 2)', '(Intercept) + 2 * age:SexMale + 1 = 1 + (Intercept)' {
        Assert-Near ($model | Test-MixedModelHypothesis -Hypothesis $_).PValue $model.FixedEffects[3].PValue
    }

    It 'tests against a value' {
        $age = $model.FixedEffects[1]
        Assert-Near ($model | Test-MixedModelHypothesis -Hypothesis 'age = 0.5').Statistic ([math]::Pow(($age.Estimate - 0.5) / $age.StandardError, 2))
    }

    It 'joins constraints, and counts a repeated one once' {
        $joint = $model | Test-MixedModelHypothesis -Term Sex -Hypothesis 'age = SexMale = 0'
        $joint.NumeratorDF | Should -Be 2
        Assert-Near $joint.Statistic ($model | Test-MixedModelHypothesis -Term age, SexMale).Statistic
        Get-View $joint | Should -Match 'NumDF'
    }

    It 'names what is wrong with <text>' -ForEach @(
        @{ text = 'aeg = 0'; id = 'UnknownTerm'; phrase = "'aeg'" }
        @{ text = 'age * SexMale = 0'; id = 'InvalidHypothesis'; phrase = 'linear' }
        @{ text = 'age = 1 = age + 1'; id = 'InvalidHypothesis'; phrase = 'no coefficient' }
        @{ text = 'age = 1', 'age = 2'; id = 'InvalidHypothesis'; phrase = 'contradict' }
    ) {
        Assert-Refused $id $phrase { $model | Test-MixedModelHypothesis -Hypothesis $text }
    }

    It 'completes the terms of a piped model' {
        $global:completed = $model
        $line = '$completed | Test-MixedModelHypothesis -Term Se'
        try { (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be Sex, SexMale } finally { Remove-Variable completed -Scope Global }
    }
}
