package org.nucast.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A monitor on a free port, and a plain socket's way to it: Java's HTTP client would not let a test choose Host. */
final class Site implements AutoCloseable {
    record Answer(int status, String headers, String body) {}

    final Monitor monitor;
    final int port;

    Site(String... aliases) throws IOException {
        monitor = new Monitor(
                ListenAddress.parse("0", List.of(aliases)), reading -> "{\"locked\": " + reading.locked() + "}");
        port = URI.create(monitor.url()).getPort();
    }

    /** HTTP 1.0, so that a body is simply all that follows the headers. */
    Socket open(String request, String body, String... headers) throws IOException {
        String text = request + " HTTP/1.0\r\n" + String.join("\r\n", headers) + "\r\nContent-Length: " + body.length()
                + "\r\n\r\n" + body;
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(120_000);
        socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
        return socket;
    }

    Answer ask(String request, String body, String... headers) throws IOException {
        try (Socket socket = open(request, body, headers)) {
            String[] parts =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
        }
    }

    String host() {
        return "Host: 127.0.0.1:" + port;
    }

    Answer get(String path) throws IOException {
        return ask("GET " + path, "", host());
    }

    Answer control(String json) throws IOException {
        return ask("POST /api/control", json, host(), "Content-Type: application/json");
    }

    JsonNode update() throws IOException {
        return new ObjectMapper().readTree(get("/update").body());
    }

    @Override
    public void close() {
        monitor.close();
    }
}
