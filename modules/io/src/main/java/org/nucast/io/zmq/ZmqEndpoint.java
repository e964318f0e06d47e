package org.nucast.io.zmq;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.Spelling;
import org.nucast.io.internal.samples.ChannelCount;

/**
 * A ZeroMQ socket named like {@code zmq-push://127.0.0.1:5555?connect&tags}, which carries complex floats as
 * gr-zeromq does. As there, senders bind and receivers connect unless told otherwise.
 */
public final class ZmqEndpoint {
    private static final String PREFIX = "zmq-";
    private static final Pattern NAME = Pattern.compile("([^:]*)://(\\[[^]]+]|[^:/?]*):(\\d{1,5})/?(?:\\?(.*))?");
    private static final int MAX_QUEUE = 10_000;

    private final Role role;
    private final String hostAndPort;
    private final List<StreamTag> firstTags = new ArrayList<>();
    private boolean binds;
    private boolean sendsTags;
    private String key = "";
    private int channels = 1;
    private int queue = 16;
    private double waitSeconds = 60;

    private ZmqEndpoint(Role role, String hostAndPort) {
        this.role = role;
        this.hostAndPort = hostAndPort;
        binds = role.sends();
    }

    /** Whether a name is meant as a ZeroMQ endpoint, well formed or not. */
    public static boolean matches(String name) {
        return name.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) && name.contains("://");
    }

    public static ZmqEndpoint parse(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new InvalidInputException(
                    "'" + name + "' is no ZeroMQ endpoint; write it like zmq-push://127.0.0.1:5555");
        }
        Role role = Spelling.parse(Role.class, "kind of ZeroMQ socket", parts.group(1));
        int port = Integer.parseInt(parts.group(3));
        if (port < 1 || port > 0xFFFF) {
            throw new InvalidInputException(name + ": a port lies between 1 and 65535");
        }
        ZmqEndpoint endpoint =
                new ZmqEndpoint(role, (parts.group(2).isEmpty() ? "127.0.0.1" : parts.group(2)) + ":" + port);
        if (parts.group(4) != null) {
            // A comma spares the quotes that a shell needs round an ampersand.
            Pattern.compile("[&,]").splitAsStream(parts.group(4)).forEach(endpoint::apply);
        }
        return endpoint;
    }

    /**
     * Carries items of this many samples, one for each channel, as GNU Radio's blocks do with that vector length. A sink
     * must then be given whole items.
     */
    public ZmqEndpoint channels(int count) {
        channels = ChannelCount.assumed(count);
        return this;
    }

    int channels() {
        return channels;
    }

    /** Opens a live source, which never ends by itself. It fails if no peer appears in time. */
    public SampleSource openSource() throws IOException {
        return openSource(tag -> {});
    }

    /** The same, passing on any stream tags just before the samples that they came with. */
    public SampleSource openSource(Consumer<StreamTag> tagListener) throws IOException {
        requireDirection(false);
        return new ZmqSource(new Connection(this), tagListener);
    }

    /** Opens a sink. The rate paces a publisher, and is announced in an {@code rx_rate} tag if tags are sent. */
    public SampleSink openSink(double sampleRate) throws IOException {
        return openSink(sampleRate, () -> false);
    }

    /** The same; once {@code stopping} is true, the sink discards what it would have to wait for a peer to take. */
    public SampleSink openSink(double sampleRate, BooleanSupplier stopping) throws IOException {
        requireDirection(true);
        List<StreamTag> tags = new ArrayList<>(firstTags);
        if (tags.stream().noneMatch(tag -> tag.key().equals(StreamTag.RATE))) {
            tags.add(new StreamTag(0, StreamTag.RATE, sampleRate));
        }
        MessageWriter writer = sendsTags ? MessageWriter.tagged(tags, channels) : MessageWriter.plain();
        Connection connection = new Connection(this);
        return switch (role) {
            case PUB -> new PublishSink(connection, writer, stopping, channels * sampleRate);
            case REP -> new ReplySink(connection, writer, stopping);
            default -> new PushSink(connection, writer, stopping);
        };
    }

    @Override
    public String toString() {
        return role + "://" + hostAndPort;
    }

    Role role() {
        return role;
    }

    String address() {
        return "tcp://" + hostAndPort;
    }

    boolean binds() {
        return binds;
    }

    String key() {
        return key;
    }

    /** ZeroMQ's high-water mark, in messages. */
    int queue() {
        return queue;
    }

    double waitSeconds() {
        return waitSeconds;
    }

    private void apply(String option) {
        int equals = option.indexOf('=');
        String value = option.substring(equals + 1);
        switch (equals < 0 ? option : option.substring(0, equals + 1)) {
            case "" -> {}
            case "bind" -> binds = true;
            case "connect" -> binds = false;
            case "tags" -> sendsTags = true;
            case "tag=" -> addTag(value);
            case "key=" -> setKey(value);
            case "hwm=" -> queue = (int) number("hwm", value, 1, MAX_QUEUE);
            case "wait=" ->
                waitSeconds = value.equals("forever") ? Double.POSITIVE_INFINITY : number("wait", value, 0, 1_000_000);
            default ->
                throw refusal("'" + option + "' is no option; choose from bind, connect, tags, tag=KEY:VALUE, key=TEXT,"
                        + " hwm=MESSAGES, wait=SECONDS");
        }
    }

    private void setKey(String text) {
        if (role != Role.PUB && role != Role.SUB) {
            throw refusal("only zmq-pub and zmq-sub have a key");
        }
        key = text;
    }

    private void addTag(String keyAndValue) {
        int colon = keyAndValue.indexOf(':');
        if (colon < 1 || keyAndValue.length() > 1000 || !role.sends()) {
            throw refusal("a tag goes on an output, written like tag=rx_freq:1.2e9 in up to 1000 characters");
        }
        String text = keyAndValue.substring(colon + 1);
        Object value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            value = text;
        }
        firstTags.add(new StreamTag(0, keyAndValue.substring(0, colon), value));
        sendsTags = true;
    }

    private double number(String option, String text, int least, int most) {
        double value = text.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(text) : -1;
        if (value < least || value > most) {
            throw refusal(option + " takes a number from " + least + " to " + most + ", not '" + text + "'");
        }
        return value;
    }

    private void requireDirection(boolean sending) {
        if (role.sends() != sending) {
            throw refusal("this socket only " + (sending ? "receives" : "sends") + "; to talk to GNU Radio's "
                    + role.block() + ", use " + role.peer());
        }
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException(this + ": " + cause);
    }
}
