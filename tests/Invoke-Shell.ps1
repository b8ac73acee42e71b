# The command line of a new PowerShell like this one. As a .NET tool, PowerShell has no executable of its own.
function Get-ShellCommand {
    [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll }
    '-NoLogo', '-NoProfile', '-NonInteractive'
}

# Runs a script, with its arguments, in a new process: a loaded assembly can be neither replaced nor unloaded.
function Invoke-Shell {
    $program, $options = Get-ShellCommand
    & $program @options -File @args
    if ($LASTEXITCODE) { throw "$($args[0]) failed." }
}
