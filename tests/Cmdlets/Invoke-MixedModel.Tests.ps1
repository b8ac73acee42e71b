BeforeAll {
    . $PSScriptRoot/../Support.ps1
    $formula = 'Reaction ~ Days + (Days | Subject)'
    $rows = Get-MultilevelDataset sleepstudy -AsRows
    $rows | Export-Csv -LiteralPath "$TestDrive/sleep[1].csv"
    $model = Get-Fit sleepstudy $formula
}

Describe 'Invoke-MixedModel' {
    It 'takes the same data as <name>' -ForEach @(
        @{ name = 'typed rows'; run = { $rows | Invoke-MixedModel $formula } }
        @{ name = 'rows of text'; run = { Import-Csv -LiteralPath "$TestDrive/sleep[1].csv" | Invoke-MixedModel $formula } }
        @{ name = 'hashtables'; run = { $rows | ForEach-Object { @{ reaction = $_.Reaction; DAYS = [int]$_.Days; Subject = $_.Subject } } | Invoke-MixedModel $formula } }
        @{ name = '-Data'; run = { Invoke-MixedModel $formula -Data $rows } }
        @{ name = 'a piped file'; run = { Get-ChildItem $TestDrive -Filter sleep* | Invoke-MixedModel $formula } }
        @{ name = '-LiteralPath'; run = { Invoke-MixedModel $formula -LiteralPath 'TestDrive:/sleep[1].csv' } }
        @{ name = 'a relative -Path'; run = { Push-Location $TestDrive; try { Invoke-MixedModel $formula -Path sleep*.csv } finally { Pop-Location } } }
    ) {
        Assert-Near (& $run).FixedEffects.StandardError $model.FixedEffects.StandardError 1e-12
    }

    It 'takes a DataTable, whole or by rows' {
        $table = [Data.DataTable]::new()
        'Reaction', 'Days', 'Subject' | ForEach-Object { $null = $table.Columns.Add($_, [decimal]) }
        $rows | ForEach-Object { $null = $table.Rows.Add($_.Reaction, $_.Days, $_.Subject) }
        $null = $table.Rows.Add([DBNull]::Value, 1, 308)
        foreach ($fit in (Invoke-MixedModel $formula -Data $table 3>$null), ($table | Invoke-MixedModel $formula 3>$null)) {
            $fit.DroppedRows | Should -Be 1
            Assert-Near $fit.LogLikelihood $model.LogLikelihood 1e-12
        }
    }

    It 'binds -Factor, -ReferenceLevel and -ConfidenceLevel' {
        $fit = Get-Fit sleepstudy 'Reaction ~ Days + (1 | Subject)' -Factor Days -ReferenceLevel @{ Days = 9 } -ConfidenceLevel 0.9
        $fit.FixedEffects.Term[1, -1] | Should -Be Days0, Days8
        # A balanced design has 17 × 9 df here, and qt(0.95, 153) is 1.654874.
        Assert-Near (($fit.FixedEffects[1].Upper - $fit.FixedEffects[1].Estimate) / $fit.FixedEffects[1].StandardError) 1.654874 1e-6
    }

    It 'warns of a singular fit, and keeps the warning' {
        $fit = Get-MultilevelDataset Dyestuff2 | Invoke-MixedModel 'Yield ~ 1 + (1 | Batch)' -WarningVariable warned 3>$null
        "$warned" | Should -BeLike '*singular*Batch is zero*'
        $fit.Warnings | Should -Be "$warned"
    }

    It 'gives immutable, flat rows' {
        { $model.FixedEffects[0].Estimate = 0 } | Should -Throw
        { $model.FixedEffects[0] = $null } | Should -Throw
        ($model.FixedEffects | ConvertTo-Csv)[0] | Should -BeLike '"Term","Estimate","StandardError","DF","Statistic","PValue","Lower","Upper"*'
    }

    It 'shows a summary and its rows in 80 columns' {
        Get-View $model | Should -Match '(?s)REML.*\nDays +10\.47 +1\.55 +17\.0 +6\.77 +<0\.0001.*Residual +654\.9'
        Get-View $model.FixedEffects | Should -Match 'Days +10\.47 +1\.546'
        Get-View $model.VarianceComponents | Should -Match 'Subject +Days +35\.07'
        Get-View (Get-Fit Exam 'normexam ~ standLRT * intake * schgend + (standLRT | school)') | Should -Match 'standLRT:intaketop 25%:schgendmixed\n'
    }

    It 'names what is wrong: <id>' -ForEach @(
        @{ id = 'UnknownColumn'; phrase = "Did you mean 'Days'"; run = { $rows | Invoke-MixedModel 'Reaction ~ Dyas + (1 | Subject)' } }
        @{ id = 'NoRows'; phrase = 'no rows'; run = { @() | Invoke-MixedModel $formula } }
        @{ id = 'NotRows'; phrase = '-Path'; run = { 'sleep.csv' | Invoke-MixedModel $formula } }
        @{ id = 'FileNotFound'; phrase = 'absent.csv'; run = { Invoke-MixedModel $formula -Path absent.csv } }
        @{ id = 'SeveralSources'; phrase = 'one way'; run = { $rows | Invoke-MixedModel $formula -Path absent.csv } }
        @{ id = 'ParameterArgumentValidationError'; phrase = '0.95'; run = { $rows | Invoke-MixedModel $formula -ConfidenceLevel 95 } }
    ) {
        Assert-Refused $id $phrase $run
    }
}
