using System.Text;

namespace Widemean.Formats.Reading;

/// <summary>
/// Joins a letter and its separate accent, as macOS stores them, so that names match however they were typed. It is written
/// out for the European alphabets because <see cref="string.Normalize()"/> depends on how the host is set up.
/// </summary>
internal static class Accents
{
    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u0328'))
        {
            return text;
        }

        var composed = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            var pairs = PairsOf(character);
            var index = composed.Length == 0 ? -1 : pairs.IndexOf(composed[^1], StringComparison.Ordinal);
            if (index >= 0 && index % 2 == 0)
            {
                composed[^1] = pairs[index + 1];
            }
            else
            {
                composed.Append(character);
            }
        }

        return composed.ToString();
    }

    // Each plain letter is followed by its accented form.
    private static string PairsOf(char accent) => accent switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ",
        '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηήιίοόυύωώГЃКЌгѓкќ",
        '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
        '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
        '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
        '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў",
        '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
        '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії",
        '\u030a' => "AÅaåUŮuů",
        '\u030b' => "OŐoőUŰuű",
        '\u030c' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
        _ => "",
    };
}
