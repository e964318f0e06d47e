package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;

/** Headless Chromium with one page, driven through its DevTools protocol on a pair of pipes. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** The protocol wants descriptors 3 and 4, which Java cannot give a process. No name but 127.0.0.1 resolves. */
    private static final String SCRIPT = """
            TMPDIR="$1" exec "$0" --headless --no-sandbox --disable-gpu --remote-debugging-pipe --user-data-dir="$1" \
            --no-proxy-server --disable-background-networking --disable-component-update --window-size=1440,1000 \
            --host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' about:blank 3<&0 4>&1 1>&2""";

    /** Every address that the page has asked for. */
    final List<String> requests = new ArrayList<>();

    /** Its uncaught exceptions, and what the browser has refused or failed to load. */
    final List<String> faults = new ArrayList<>();

    private final Path log;
    private final Process process;
    private final Scanner messages;
    private String session;
    private int calls;

    Browser(Path folder) throws IOException {
        String chromium = Outside.assumeProgram("chromium").toString();
        log = folder.resolve("chromium.log");
        process = new ProcessBuilder("sh", "-c", SCRIPT, chromium, folder.toString())
                .redirectError(log.toFile())
                .start();
        messages = new Scanner(process.getInputStream(), StandardCharsets.UTF_8).useDelimiter("\0");
    }

    void open(String url) throws IOException {
        String target = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .get("sessionId")
                .asText();
        for (String domain : List.of("Runtime", "Log", "Network")) {
            call(domain + ".enable", Map.of());
        }
        call("Page.navigate", Map.of("url", url));
    }

    /** The value of a JavaScript expression, in which {@code $} is querySelector; missing if it throws. */
    JsonNode evaluate(String expression) throws IOException {
        return call("Runtime.evaluate", Map.of("expression", expression, "includeCommandLineAPI", true))
                .at("/result/value");
    }

    String text(String selector) throws IOException {
        return evaluate("$('" + selector + "').textContent").asText();
    }

    void awaitText(String selector, String pattern) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        String text = text(selector);
        while (!text.matches(pattern) && System.nanoTime() < deadline) {
            Thread.sleep(100);
            text = text(selector);
        }
        assertThat(text).as("%s; faults: %s", selector, faults).matches(pattern);
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws IOException {
        ObjectNode request = JSON.createObjectNode().put("id", ++calls).put("method", method);
        request.set("params", JSON.valueToTree(parameters));
        OutputStream pipe = process.getOutputStream();
        pipe.write(JSON.writeValueAsBytes(session == null ? request : request.put("sessionId", session)));
        pipe.write(0);
        pipe.flush();
        while (messages.hasNext()) {
            JsonNode message = JSON.readTree(messages.next());
            if (message.path("id").asInt() == calls) {
                return message.path("result");
            }
            switch (message.path("method").asText()) {
                case "Network.requestWillBeSent" ->
                    requests.add(message.at("/params/request/url").asText());
                case "Runtime.exceptionThrown" -> faults.add(message.toString());
                case "Log.entryAdded" -> {
                    if (message.at("/params/entry/level").asText().equals("error")) {
                        faults.add(message.toString());
                    }
                }
                default -> {}
            }
        }
        throw new IOException("Chromium has ended:\n" + Files.readString(log));
    }

    @Override
    public void close() {
        List<ProcessHandle> helpers = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        helpers.forEach(ProcessHandle::destroyForcibly);
    }
}
