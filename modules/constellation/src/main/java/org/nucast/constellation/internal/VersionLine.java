package org.nucast.constellation.internal;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comment {@code # format_version: 1}, by which a table says what it takes to read it. */
public final class VersionLine {
    /** A spreadsheet may have put quotes and delimiters anywhere around the number. */
    private static final Pattern VERSION = Pattern.compile("(?i)#\\s*+format_version\\W*+(\\d{1,30})");

    private VersionLine() {}

    /** With its line end. */
    public static String of(int version) {
        return "# format_version: " + version + "\n";
    }

    /** The version that a line states, if that is beyond the one that the reader knows. */
    public static Optional<String> newerThan(int known, String line) {
        Matcher version = VERSION.matcher(line);
        boolean newer = version.find() && new BigInteger(version.group(1)).compareTo(BigInteger.valueOf(known)) > 0;
        return newer ? Optional.of(version.group(1)) : Optional.empty();
    }
}
