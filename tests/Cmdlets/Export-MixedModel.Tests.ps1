BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $ProgressPreference = $WarningPreference = 'SilentlyContinue'
    $model = Get-Fit sleepstudy 'Reaction ~ between(Days, Subject) + Days + (1 | Subject)'
    
    # What each cmdlet says of a model, errors included, as text with every digit.
    function Get-Answer($Model) {
        $treatment = $Model.FixedEffects[1].Term
        { $Model }, { $Model | Get-MixedModelCoefficient -DfMethod KenwardRoger }, { $Model | Get-MixedModelVcov -Robust CR2 }, { $Model | Get-MixedModelVariance -Interval Profile },
        { $Model | Get-MixedModelRandomEffect }, { $Model | Get-MixedModelPrediction }, { $Model | Measure-MixedModel }, { $Model | Test-MixedModelHypothesis },
        { $Model, $Model | Compare-MixedModel }, { $Model | Get-FpcVcov -ClusterPopulation 99 }, { $Model | Get-MultilevelEffectSize -Treatment $treatment },
        { ($Model | Invoke-ClusterBootstrap -Replicates 5 -Interval Normal -Seed 1).Shard }, { $Model | New-MultilevelData -Seed 1 }, { $Model | New-TwoLevelDesign } |
            ForEach-Object { try { & $_ | ConvertTo-Json -Depth 4 } catch [Multilevel.MultilevelException] { "$_" } }
    }
}

Describe 'Export-MixedModel' {
    # The files in Fixtures/v1 were written by these commands. They must load for ever: never write them again.
    Context 'a model of the kind <kind>' -ForEach @(
        @{ kind = 'linear'; fit = { Get-Fit Orthodont 'log(distance) ~ Sex * poly(age, 2) + (scale(age) || Subject)' -PrecisionWeight age -ResidualGroup Sex -ReferenceLevel @{ Sex = 'Male' } -DfMethod KenwardRoger } }
        @{ kind = 'crossed'; fit = { Get-Fit cake 'angle ~ recipe + within(temperature, replicate) + I(2 * temperature) + (1 | replicate) + (1 | temperature:recipe)' -Method ML } }
        @{ kind = 'partial'; fit = { Get-MultilevelDataset sleepstudy -AsRows | Select-Object Reaction, @{ n = 't'; e = { $_.Days -eq 9 ? $null : [int]($_.Subject -gt 335) } }, @{ n = 'g'; e = { $_.Subject -gt 335 ? "0$($_.Subject)" : '' } } | Invoke-MixedModel 'Reaction ~ t + (0 + t | g)' } }
        @{ kind = 'survey'; fit = { Get-Fit Orthodont 'distance ~ Sex + age + (1 | Subject)' -UnitWeight age -Stratum Sex -WeightScaling EffectiveSize } }
        @{ kind = 'laplace'; fit = { Get-Fit Orthodont 'I(distance > 24) ~ Sex + age + (1 | Subject)' -Family Binomial -Link Probit } }
        @{ kind = 'quadrature'; fit = { Get-Fit cbpp 'cbind(incidence, size - incidence) ~ period + (1 | herd)' -Family Binomial -Factor period -Method Quadrature -QuadraturePoints 7 } }
        @{ kind = 'pql'; fit = { Get-Fit cbpp 'incidence ~ period + offset(log(size)) + (1 | herd)' -Family Poisson -Method RestrictedPQL -DfMethod Satterthwaite } }
    ) {
        BeforeAll { $fitted = & $fit }

        It 'gives every answer to the last bit after saving and loading' {
            $fitted | Export-MixedModel $TestDrive/$kind.json
            Get-Answer (Import-MixedModel $TestDrive/$kind.json) | Should -BeExactly (Get-Answer $fitted)
        }

        It 'keeps its summary without its rows' {
            $fitted | Export-MixedModel $TestDrive/$kind-bare.json -ExcludeData
            $bare = Import-MixedModel $TestDrive/$kind-bare.json
            Get-View $bare | Should -BeExactly (Get-View $fitted)
            $bare | Measure-MixedModel | Should -Be ($fitted | Measure-MixedModel)
            Assert-Refused DataExcluded '-ExcludeData' { $bare | Get-MixedModelRandomEffect }
        }

        It 'loads from format version 1' {
            $old = Import-MixedModel $PSScriptRoot/Fixtures/v1/$kind.json
            Assert-Near ($old.FixedEffects.Upper + $old.VarianceComponents.Estimate) ($fitted.FixedEffects.Upper + $fitted.VarianceComponents.Estimate) 1e-4 1e-9
            Assert-Near ($old | Get-MixedModelPrediction).Upper ($fitted | Get-MixedModelPrediction).Upper 1e-4
        }
    }

    It 'loads format version 1 without rows' {
        $bare, $whole = Import-MixedModel $PSScriptRoot/Fixtures/v1/excluded.json, $PSScriptRoot/Fixtures/v1/linear.json
        $row = @{ Sex = 'Female'; age = 9 }
        $bare | Get-MixedModelPrediction -Data $row -FixedOnly | Should -Be ($whole | Get-MixedModelPrediction -Data $row -FixedOnly)
    }

    It 'leaves no id or cell in a file without data' {
        Get-Content ($model | Export-MixedModel $TestDrive/private.json -ExcludeData -PassThru) -Raw | Should -Not -Match '"308"|249\.56'
    }

    It 'overwrites only with -Force, writes nothing under -WhatIf, and leaves no draft' {
        $folder = New-Item $TestDrive/writes -ItemType Directory
        Set-Content $folder/m.json 'mine'
        Assert-Refused FileExists '-Force' { $model | Export-MixedModel $folder/m.json }
        Assert-Refused InvalidArgument 'one model' { $model, $model | Export-MixedModel $folder/m.json -Force }
        $model | Export-MixedModel $folder/m.json -Force -WhatIf
        Get-Content $folder/m.json | Should -Be 'mine'
        $model | Export-MixedModel $folder/m.json -Force
        (Get-ChildItem $folder -Force | Import-MixedModel).LogLikelihood | Should -Be $model.LogLikelihood
    }

    It 'refuses a file that is <id>' -ForEach @(
        @{ id = 'NewerFormat'; phrase = 'Update the module'; change = { $args[0] -replace '"formatVersion": 1', '"formatVersion": 2' } }
        @{ id = 'DamagedModel'; phrase = 'checksum'; change = { $args[0] -replace '249\.56', '249.57' } }
        @{ id = 'DamagedModel'; phrase = 'damaged'; change = { $args[0].Substring(0, 900) } }
        @{ id = 'NotAModel'; phrase = 'Export-MixedModel'; change = { '{ "a": 1 }' } }
    ) {
        Set-Content $TestDrive/bad.json (& $change (Get-Content ($model | Export-MixedModel $TestDrive/bad.json -Force -PassThru) -Raw))
        Assert-Refused $id $phrase { Import-MixedModel $TestDrive/bad.json }
    }

    It 'is what a flattened model points to' {
        $flat = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($model))
        { $flat | Get-MixedModelCoefficient -ErrorAction Stop } | Should -Throw '*Export-MixedModel*'
        $flat | Out-String | Should -Match 'Formula'
    }
}
