BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit Orthodont 'distance ~ age * Sex + (1 | Subject)'
}

Describe 'Get-MixedModelPrediction' {
    It 'takes the rows or the models from the pipeline' {
        $rows = @{ age = 9; Sex = 'Male'; Subject = 'M01' }, @{ age = 9; Sex = 'Male'; Subject = 'new' }
        $piped = $rows | Get-MixedModelPrediction $model
        $piped.IsNewGroup | Should -Be $false, $true
        $model, $model | Get-MixedModelPrediction -Data $rows | Should -Be ($piped + $piped)
        Get-MixedModelPrediction $model -Data $rows | Should -Be $piped
        Assert-Near (Get-MixedModelPrediction $model -Data @{ age = 9; Sex = 'Male' } -FixedOnly).Prediction $piped[1].Prediction
        Get-View $piped | Should -Match 'Row +Prediction'
    }

    It 'does not fall back on the fitted rows when no new rows arrive' {
        ($model | Get-MixedModelPrediction).Count | Should -Be 108
        Assert-Refused NoRows 'no rows' { @() | Get-MixedModelPrediction $model }
        Assert-Refused UnknownColumn '-FixedOnly' { Get-MixedModelPrediction $model -Data @{ age = 9; Sex = 'Male' } }
    }
}
