namespace Multilevel;

/// <summary>How the intervals of variance components are made.</summary>
public enum VarianceInterval
{
    Wald,
    Profile,
}
