BeforeAll { . $PSScriptRoot/../Support.ps1 }

# reference.R computes these values, and writes the command beside them.
Describe 'Reference values' {
    It '<name>: as <source>' -ForEach (Get-Content $PSScriptRoot/reference.json -Raw | ConvertFrom-Json -AsHashtable) {
        $result = & ([scriptblock]::Create($run)) 3>$null
        foreach ($check in $checks) {
            $actual = $result
            foreach ($property in $check.get -split '\.') { $actual = $actual.$property }
            Assert-Near @($actual | Where-Object { $null -ne $_ }) $check.value $check.tolerance
        }
    }
}
