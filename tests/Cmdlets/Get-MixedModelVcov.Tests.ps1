BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $model = Get-Fit Orthodont 'distance ~ age * Sex + (1 | Subject)'
}

Describe 'Get-MixedModelVcov' {
    It 'holds the squared errors of its own table, in a matrix that cannot be changed' {
        $vcov = $model | Get-MixedModelVcov -Robust CR1
        $vcov.Matrix[1][1] = 0
        Assert-Near (0..3).ForEach({ [math]::Sqrt($vcov.Matrix[$_][$_]) }) $vcov.Coefficients.StandardError
        $vcov.Coefficients[0].DF | Should -Be 26
        Get-View $vcov | Should -Match '(?s)CR1.*Matrix.*4 age:SexMale'
    }
}
