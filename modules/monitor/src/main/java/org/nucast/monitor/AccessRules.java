package org.nucast.monitor;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps other web sites out. A site can make a browser send requests here, which Origin and Sec-Fetch-Site give away;
 * or it can point its own name at this machine, which Host gives away. The port in Host is free, for tunnels.
 */
final class AccessRules {
    private static final Pattern AUTHORITY = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::\\d{1,5})?");

    private final Set<String> names = new HashSet<>();
    private final boolean loopbackOnly;

    AccessRules(ListenAddress address, InetAddress bound) {
        loopbackOnly = bound.isLoopbackAddress();
        names.add("localhost");
        names.add(address.host().toLowerCase(Locale.ROOT));
        address.aliases().forEach(alias -> names.add(alias.toLowerCase(Locale.ROOT)));
    }

    /** @param isPage whether the page itself is asked for, to which any site may link */
    void check(Headers request, boolean isPage) throws Refusal {
        List<String> hosts = request.getOrDefault("Host", List.of());
        if (hosts.size() != 1 || !isOurs(hosts.getFirst())) {
            throw new Refusal(403, "unknown host name; use the address, or allow the name with --monitor-name");
        }
        String host = hosts.getFirst();
        boolean ownOrigin = request.getOrDefault("Origin", List.of()).stream()
                .allMatch(origin ->
                        origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host));
        String site = request.getFirst("Sec-Fetch-Site");
        boolean ownSite = site == null || site.equals("same-origin") || site.equals("none");
        boolean followsLink = isPage && "document".equals(request.getFirst("Sec-Fetch-Dest"));
        if (!ownOrigin || !(ownSite || followsLink)) {
            throw new Refusal(403, "other sites may not use this monitor");
        }
    }

    private boolean isOurs(String authority) {
        Matcher parts = AUTHORITY.matcher(authority.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return false;
        }
        try {
            // Nobody can point an address elsewhere, so any will do that can have led here.
            return names.contains(parts.group(1))
                    || InetAddress.ofLiteral(parts.group(1)).isLoopbackAddress()
                    || !loopbackOnly;
        } catch (IllegalArgumentException notAnAddress) {
            return false;
        }
    }
}
