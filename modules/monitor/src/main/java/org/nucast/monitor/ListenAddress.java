package org.nucast.monitor;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.dsp.InvalidInputException;

/**
 * Where a monitor listens.
 *
 * @param host a name or an address, in brackets if it is IPv6
 * @param port 0 for any that is free
 * @param aliases further host names by which browsers may ask for the page
 */
public record ListenAddress(String host, int port, List<String> aliases) {
    private static final Pattern FORM = Pattern.compile("(?:(\\[[\\p{XDigit}:.]+]|[\\w.-]+)?:)?(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    /** Reads {@code PORT}, which stands for 127.0.0.1, or {@code HOST:PORT}. */
    public static ListenAddress parse(String text, List<String> aliases) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
            throw new InvalidInputException(
                    "the monitor takes PORT or HOST:PORT, such as 8080 or 0.0.0.0:8080, not '" + text + "'");
        }
        String host = parts.group(1) == null ? "127.0.0.1" : parts.group(1);
        return new ListenAddress(host, Integer.parseInt(parts.group(2)), List.copyOf(aliases));
    }
}
