using OxyPlot;

namespace Multilevel.Reporting;

/// <summary>The library's Helvetica metrics give some characters no width, which clips labels. Letters of a like width stand in for all but letters and digits.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => base.MeasureText(
        string.Concat((text ?? "").Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : " .,:|()-".Contains(letter) ? 'r' : letter < '\u1000' ? 'N' : 'W')), fontFamily, fontSize, fontWeight);
}
