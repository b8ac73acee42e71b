<#
Turns docs/cmdlets into Get-Help's files. A page is a title, a synopsis, a description, and the sections Parameters,
Output and Examples. Types, positions and defaults come from the cmdlet itself. A parameter that a page leaves out
takes its text from README.md, and one that is described nowhere fails the build.
#>
param([string] $Manifest, [string] $Source, [string] $Destination)
$ErrorActionPreference = 'Stop'

function ConvertTo-PlainText([string] $Markdown) {
    $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '\\\|', '|' -replace '``\s?(.+?)\s?``|`([^`]+)`', '$1$2' -replace '\*\*'
}

function Format-Paragraph([string] $Markdown) {
    foreach ($paragraph in $Markdown.Trim() -split '\n\n|\n(?=- )') {
        "<maml:para>$([Security.SecurityElement]::Escape((ConvertTo-PlainText ($paragraph -replace '\s*\n\s*', ' '))))</maml:para>"
    }
}

function Read-ParameterTable([string] $Markdown) {
    $texts = @{}
    foreach ($row in [regex]::Matches($Markdown, '(?m)^\| (`-.+?`) \| (.+) \|$')) {
        foreach ($name in [regex]::Matches($row.Groups[1].Value, '-(\w+)')) { $texts[$name.Groups[1].Value] = $row.Groups[2].Value }
    }
    $texts
}

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [hashtable] $Texts, [object] $Defaults) {
    $name = $Parameter.Name
    if (-not $Texts[$name]) { throw "The help of $($Defaults.GetType().Name) does not describe -$name." }
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $piped = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $default = $Parameter.IsMandatory -or $name -eq 'ThrottleLimit' ? '' : "$($Defaults.$name)"
    "<command:parameter required='$($Parameter.IsMandatory)' globbing='$([bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }))'"
    " pipelineInput='$($piped ? "True ($($piped -join ', '))" : 'False')' position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$name</maml:name><maml:description>$(Format-Paragraph $Texts[$name])</maml:description>"
    if ($type.IsEnum) { "<command:parameterValueGroup>$($type.GetEnumNames().ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" }))</command:parameterValueGroup>" }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type><dev:defaultValue>$($default ? $default : 'None')</dev:defaultValue></command:parameter>"
}

function Format-Command([Management.Automation.CmdletInfo] $Command, [hashtable] $Shared) {
    $head, $parts = (Get-Content -LiteralPath "$Source/$($Command.Name).md" -Raw) -split '(?m)^## '
    $null, $synopsis, $description = $head -split '\n\n', 3
    $sections = @{}
    foreach ($part in $parts) { $title, $body = $part -split '\n', 2; $sections[$title] = $body }
    $texts = Read-ParameterTable $sections.Parameters
    $texts.Keys.Where({ -not $Command.Parameters.ContainsKey($_) }).ForEach({ throw "$($Command.Name) has no parameter -$_." })
    $Shared.Keys.ForEach({ $texts[$_] ??= $Shared[$_] })
    $defaults = $Command.ImplementingType::new()
    $isOwn = { $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters }
    $parameters = $Command.ParameterSets.Parameters | Where-Object $isOwn | Sort-Object Name -Unique

    "<command:command><command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph $synopsis)</maml:description></command:details><maml:description>$(Format-Paragraph $description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | Where-Object $isOwn | Sort-Object { $_.Position -lt 0 }, Position -Stable | ForEach-Object { Format-Parameter $_ $texts $defaults }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($parameters.ForEach({ Format-Parameter $_ $texts $defaults }))</command:parameters><command:inputTypes>"
    $parameters | Where-Object ValueFromPipeline | ForEach-Object { "<command:inputType><dev:type><maml:name>$($_.ParameterType.FullName)</maml:name></dev:type></command:inputType>" }
    "</command:inputTypes><command:returnValues><command:returnValue><dev:type><maml:name>$($Command.OutputType.Name -join ', ')</maml:name></dev:type>"
    "<maml:description>$(Format-Paragraph $sections.Output)</maml:description></command:returnValue></command:returnValues><command:examples>"
    $number = 0
    foreach ($example in [regex]::Matches($sections.Examples, '(?s)\s*(.+?)\n\n```powershell\n(.+?)\n```')) {
        "<command:example><maml:title>---------- Example $((++$number)) ----------</maml:title><dev:code>$([Security.SecurityElement]::Escape($example.Groups[2].Value))</dev:code>"
        "<dev:remarks>$(Format-Paragraph $example.Groups[1].Value)<maml:para /></dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_Multilevel</maml:linkText><maml:uri /></maml:navigationLink></command:relatedLinks></command:command>'
}

$module = Import-Module $Manifest -PassThru
$index = Get-Content -LiteralPath $Source/README.md -Raw
$shared = Read-ParameterTable $index
$schema = 'http://schemas.microsoft.com/maml'
$commands = $module.ExportedCmdlets.Values | ForEach-Object { Format-Command $_ $shared }
([xml]"<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10' xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>$commands</helpItems>").
    Save("$Destination/Multilevel.PowerShell.dll-Help.xml")

# The index is also about_Multilevel: headings in capitals, and each row of a table as a name with its text below.
$about = foreach ($line in $index -replace '(?s)^.*?\n\n' -replace '(?m)^\|.*\n\| -.*\n|^```.*\n' -split '\n') {
    switch -Regex ($line) {
        '^## (.+)' { $Matches[1].ToUpperInvariant() }
        '^\| (.+?) \| (.+) \|$' { "    $(ConvertTo-PlainText $Matches[1])"; (ConvertTo-PlainText $Matches[2]) -replace '(.{1,70})(?: |$)', "        `$1`n" -replace '\n$' }
        default { "    $(ConvertTo-PlainText $line)".TrimEnd() }
    }
}
'TOPIC', '    about_Multilevel', '', 'SHORT DESCRIPTION' + $about | Set-Content -LiteralPath $Destination/about_Multilevel.help.txt
