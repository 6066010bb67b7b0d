package io.regimevol.read.internal.cell;

import java.nio.charset.Charset;
import java.util.List;

/** Text in an undeclared code page, which is read as Windows-1252 in such a way that its bytes can be had back. */
public final class CodePages {
    /** The usual code pages of spreadsheets outside western Europe. */
    public static final List<String> COMMON =
            List.of("windows-1251", "windows-1250", "windows-1254", "GBK", "Shift_JIS", "EUC-KR", "Big5", "KOI8-R");

    /** The character of each byte. The five bytes that the code page leaves out stand for themselves. */
    private static final String WESTERN = western();

    private CodePages() {}

    public static String decodeWestern(byte[] bytes) {
        char[] text = new char[bytes.length];
        for (int i = 0; i < text.length; i++) {
            text[i] = WESTERN.charAt(bytes[i] & 0xff);
        }
        return new String(text);
    }

    /** What a text says in another code page; the text itself if it cannot have come from that one. */
    public static String reread(String text, String encoding) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int value = WESTERN.indexOf(text.charAt(i));
            if (value < 0) {
                return text;
            }
            bytes[i] = (byte) value;
        }
        String other = Charset.isSupported(encoding) ? new String(bytes, Charset.forName(encoding)) : text;
        return other.indexOf('\ufffd') < 0 ? other : text;
    }

    /** Whether a text has a lost character, or three accents and signs in a row, as no western word has. */
    public static boolean looksGarbled(String text) {
        int run = 0;
        for (int i = 0; i < text.length() && run < 3; i++) {
            char c = text.charAt(i);
            run = c >= 0x80 && WESTERN.indexOf(c) >= 0 ? run + 1 : 0;
        }
        return run == 3 || text.indexOf('\ufffd') >= 0;
    }

    private static String western() {
        byte[] bytes = new byte[256];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) i;
        }
        char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] == '\ufffd' ? (char) i : text[i];
        }
        return new String(text);
    }
}
