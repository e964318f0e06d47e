package org.nucast.io.internal.udp;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;

/**
 * A {@code udp://} or {@code rtp://} endpoint, spelled as for ffmpeg or VLC.
 *
 * @param device the interface for multicast, if one was named
 */
public record UdpAddress(
        String name,
        InetSocketAddress socket,
        boolean rtp,
        int ttl,
        @Nullable NetworkInterface device) {
    public static boolean matches(String name) {
        return name.regionMatches(true, 0, "udp://", 0, 6) || name.regionMatches(true, 0, "rtp://", 0, 6);
    }

    public static UdpAddress parse(String name) throws IOException {
        Matcher parts = Pattern.compile("(?i)(udp|rtp)://@?(\\[[^]]+]|[^:/?]*):(\\d{1,5})/?(?:\\?(.*))?")
                .matcher(name);
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw new InvalidInputException(name + " needs a host and a port of 1 to 65535, like udp://127.0.0.1:5000");
        }
        int ttl = 1;
        NetworkInterface device = null;
        for (String option : Objects.requireNonNullElse(parts.group(4), "").split("&", -1)) {
            String value = option.substring(option.indexOf('=') + 1);
            if (option.matches("ttl=\\d{1,3}") && Integer.parseInt(value) <= 255) {
                ttl = Integer.parseInt(value);
            } else if (option.startsWith("interface=") || option.startsWith("localaddr=")) {
                device = device(name, value);
            } else if (!option.isEmpty() && !option.equals("pkt_size=1316")) {
                throw new InvalidInputException(
                        name + ": '" + option + "' is unknown; there are ttl=0..255 and interface=NAME");
            }
        }
        InetAddress host = parts.group(2).isEmpty() ? InetAddress.getLoopbackAddress() : host(name, parts.group(2));
        boolean rtp = parts.group(1).equalsIgnoreCase("rtp");
        return new UdpAddress(name, new InetSocketAddress(host, port), rtp, ttl, device);
    }

    private static InetAddress host(String name, String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InvalidInputException(name + ": there is no host " + host, e);
        }
    }

    private static NetworkInterface device(String name, String nameOrAddress) throws IOException {
        NetworkInterface device = nameOrAddress.matches("[\\d.]+|.*:.*")
                ? NetworkInterface.getByInetAddress(host(name, nameOrAddress))
                : NetworkInterface.getByName(nameOrAddress);
        if (device == null) {
            throw new InvalidInputException(name + ": this machine has no interface " + nameOrAddress);
        }
        return device;
    }

    boolean isMulticast() {
        return socket.getAddress().isMulticastAddress();
    }

    DatagramChannel openChannel() throws IOException {
        boolean version4 = socket.getAddress() instanceof Inet4Address;
        return DatagramChannel.open(version4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
    }
}
