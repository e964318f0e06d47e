package org.nucast.io.internal.psi;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The character sets of EN 300 468 annex A. The result has no control characters, so it is safe on a terminal. */
final class DvbText {
    /** The upper part of the default table, which is ISO 6937 with the euro sign. Row C holds accents. */
    private static final String UPPER = "\u00A0¡¢£€¥�§¤‘“«←↑→↓" + "°±²³×µ¶·÷’”»¼½¾¿"
            + "�\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308�\u030A\u0327�\u030B\u0328\u030C"
            + "―¹®©™♪¬¦����⅛⅜⅝⅞" + "ΩÆĐªĦ�ĲĿŁØŒºÞŦŊŉ" + "ĸæđðħıĳŀłøœßþŧŋ\u00AD";

    private static final int FIRST_UPPER = 0xA0;
    private static final int FIRST_LETTER = 0x20;
    private static final int ISO_8859 = 0x10;
    /** By the first byte, as in table A.3. */
    private static final Map<Integer, String> MULTIBYTE =
            Map.of(0x11, "UTF-16BE", 0x12, "EUC-KR", 0x13, "GB2312", 0x14, "UTF-16BE", 0x15, "UTF-8");

    private static final String UNKNOWN = "�";

    private DvbText() {}

    static String decode(byte[] text) {
        // The sets of two bytes have DVB's control codes, of which 8A ends a line, among the private characters.
        return Normalizer.normalize(characters(text), Normalizer.Form.NFC)
                .replaceAll("[\\n\\x8A\\uE08A\\p{Zl}\\p{Zp}]", " ")
                .replaceAll("[\\p{Cc}\\uE080-\\uE09F\\u202A-\\u202E\\u2066-\\u2069]", "")
                .strip();
    }

    private static String characters(byte[] text) {
        int first = text.length == 0 ? FIRST_LETTER : text[0] & 0xFF;
        if (first >= FIRST_LETTER) {
            return inDefaultTable(text);
        }
        if (first == ISO_8859) {
            return text.length < 3 ? "" : in("ISO-8859-" + text[2], text, 3);
        }
        return in(first >= 0x01 && first <= 0x0B ? "ISO-8859-" + (first + 4) : MULTIBYTE.get(first), text, 1);
    }

    /** Java lacks parts 10 and 14 of ISO 8859, which like all others begin with ASCII. */
    private static String in(@Nullable String charset, byte[] text, int from) {
        if (charset == null) {
            return UNKNOWN;
        }
        return new String(text, from, text.length - from, Charset.forName(charset, StandardCharsets.US_ASCII));
    }

    /** An accent comes before its letter here, and after it in Unicode. */
    private static String inDefaultTable(byte[] text) {
        StringBuilder letters = new StringBuilder();
        String accent = "";
        for (byte code : text) {
            char letter =
                    (code & 0xFF) < FIRST_UPPER ? (char) (code & 0xFF) : UPPER.charAt((code & 0xFF) - FIRST_UPPER);
            if (Character.getType(letter) == Character.NON_SPACING_MARK) {
                accent = String.valueOf(letter);
            } else {
                letters.append(letter).append(accent);
                accent = "";
            }
        }
        return letters.toString();
    }
}
