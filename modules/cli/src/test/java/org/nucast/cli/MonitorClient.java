package org.nucast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads the monitor of a program that was started with {@code --monitor 0}. */
record MonitorClient(Program program, String url) {
    private static final Pattern ANNOUNCEMENT = Pattern.compile("monitor: (http://127\\.0\\.0\\.1:\\d+/)\n");

    static MonitorClient of(Program program) throws Exception {
        program.awaitUntil(
                "naming its page", () -> ANNOUNCEMENT.matcher(program.errors()).find());
        return new MonitorClient(
                program,
                ANNOUNCEMENT
                        .matcher(program.errors())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1));
    }

    InputStream open(String path) throws IOException {
        URLConnection connection = URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(180_000);
        return connection.getInputStream();
    }

    JsonNode json(String path) throws IOException {
        try (InputStream answer = open(path)) {
            return new ObjectMapper().readTree(answer);
        }
    }

    /** The first answer of which something is true. */
    JsonNode await(String path, Predicate<JsonNode> wanted) throws Exception {
        AtomicReference<JsonNode> found = new AtomicReference<>();
        program.awaitUntil("the expected " + path, () -> {
            if (found.get() == null) {
                Thread.sleep(200);
                JsonNode answer = json(path);
                found.set(wanted.test(answer) ? answer : null);
            }
            return found.get() != null;
        });
        return found.get();
    }

    JsonNode awaitPackets(int count) throws Exception {
        return await(
                "api/status",
                status -> status.get("locked").asBoolean()
                        && status.get("packets").asInt() >= count);
    }
}
