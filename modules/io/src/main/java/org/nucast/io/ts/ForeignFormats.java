package org.nucast.io.ts;

import java.nio.charset.StandardCharsets;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.Shell;

/** Errors for files that are no transport streams, each with the command that makes one. */
final class ForeignFormats {
    private static final String COPY = "-c copy";
    private static final String ENCODE = "-c:v libx264 -c:a aac";

    private ForeignFormats() {}

    /** Refuses the usual video containers by their first bytes. */
    static void refuseKnown(String name, byte[] start, int length) {
        String head = new String(start, 0, Math.min(length, 12), StandardCharsets.ISO_8859_1);
        if (length > 0 && start[0] == Packets.SYNC) {
            return;
        }
        if (head.startsWith("ftyp", 4) || head.startsWith("moov", 4) || head.startsWith("mdat", 4)) {
            throw new InvalidInputException(
                    name + " is an MP4 or QuickTime file, not a transport stream. Convert it:" + command(name, COPY));
        }
        if (head.startsWith("\u001AE\u00DF\u00A3") || head.startsWith("AVI ", 8)) {
            throw new InvalidInputException(name + " is a Matroska, WebM or AVI file, not a transport stream."
                    + " Convert it:" + command(name, ENCODE));
        }
    }

    static InvalidInputException unknown(String name, String where) {
        return new InvalidInputException(name + " is no MPEG transport stream: there are no packets" + where
                + ". Send any file with --mode uncoded, or convert a video:" + command(name, ENCODE));
    }

    private static String command(String name, String codecs) {
        String input = name.equals("standard input") ? "INPUT" : name;
        String output = input.replaceFirst("\\.\\w{1,5}$", "") + ".ts";
        return "\n  ffmpeg -i " + Shell.quoted(input) + " " + codecs + " -f mpegts "
                + Shell.quoted(output.equalsIgnoreCase(input) ? "converted.ts" : output);
    }
}
