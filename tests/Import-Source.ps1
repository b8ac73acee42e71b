# Compiles a C# file of the tests, with the namespaces that a project would give it implicitly.
function Import-Source([string] $Path) {
    Add-Type -TypeDefinition ("using System; using System.Collections.Generic; using System.IO; using System.Linq;`n" + (Get-Content -LiteralPath $Path -Raw))
}
