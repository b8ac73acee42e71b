$assembly = [IO.Path]::Combine($PSScriptRoot, 'bin', 'Multilevel.PowerShell.dll')
if (-not [IO.File]::Exists($assembly)) {
    throw "Multilevel is not built yet. In $PSScriptRoot, run: dotnet tool exec PowerShell --yes -- ./build.ps1 Build"
}
Import-Module $assembly
