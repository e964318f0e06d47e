package org.nucast.monitor;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;

/** Answers the monitor's requests. */
final class Routes implements HttpHandler {
    private static final int MAX_REQUEST_BYTES = 1024;
    private static final String JSON = "application/json";
    private static final Pattern FILE = Pattern.compile("/[a-z]+\\.(html|css|js|svg)");
    private static final Pattern AFTER = Pattern.compile("after=(\\d+(?:\\.\\d+)?)(?:&picture=(\\d{1,5}))?");
    private static final Map<String, String> FILE_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** The browser itself then refuses to load from elsewhere, run inline code, or lend an answer to another site. */
    private static final Map<String, String> PRECAUTIONS = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            "X-Content-Type-Options", "nosniff",
            "Cache-Control", "no-store");

    record Update(
            @JsonRawValue String status,
            Observer.View view,
            ControlPanel.@Nullable State controls,
            Desk.@Nullable RadioState radio,
            Screen.@Nullable State picture) {}

    /** Apart, so that the server starts without waiting for Jackson. */
    private static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    }

    private final AccessRules rules;
    private final Observer observer;
    private final Broadcast broadcast;
    private final Function<Reading, String> statusJson;
    private final Desk desk;
    private final Screen screen;

    Routes(
            AccessRules rules,
            Observer observer,
            Broadcast broadcast,
            Desk desk,
            Screen screen,
            Function<Reading, String> statusJson) {
        this.rules = rules;
        this.observer = observer;
        this.broadcast = broadcast;
        this.desk = desk;
        this.screen = screen;
        this.statusJson = statusJson;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            PRECAUTIONS.forEach(exchange.getResponseHeaders()::set);
            try {
                route(exchange);
            } catch (Refusal refusal) {
                send(exchange, refusal.status(), "text/plain", refusal.getMessage() + "\n");
            }
        }
    }

    private void route(HttpExchange exchange) throws IOException, Refusal {
        String path = exchange.getRequestURI().getRawPath();
        rules.check(exchange.getRequestHeaders(), path.equals("/"));
        requireMethod(exchange, path.equals("/api/control") ? "POST" : "GET");
        switch (path) {
            case "/api/status" -> send(exchange, 200, JSON, statusJson.apply(observer.reading()));
            case "/api/control" -> control(exchange);
            case "/stream.ts" -> stream(exchange);
            case "/update" -> update(exchange);
            case "/picture.jpg" -> send(exchange, 200, "image/jpeg", screen.picture());
            default -> file(exchange, path.equals("/") ? "/index.html" : path);
        }
    }

    private static void requireMethod(HttpExchange exchange, String wanted) throws Refusal {
        if (!wanted.equals(isHead(exchange) ? "GET" : exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", wanted.equals("GET") ? "GET, HEAD" : wanted);
            throw new Refusal(405, "use " + wanted);
        }
    }

    private void update(HttpExchange exchange) throws IOException {
        Matcher query = AFTER.matcher(String.valueOf(exchange.getRequestURI().getRawQuery()));
        String service = query.matches() ? query.group(2) : null;
        double after = query.matches() ? Double.parseDouble(query.group(1)) : 0;
        Reading reading = observer.reading();
        Update update = new Update(
                statusJson.apply(reading),
                observer.view(reading, after),
                desk.linkState(),
                desk.radioState(),
                service == null ? null : screen.watch(Integer.parseInt(service)));
        send(exchange, 200, JSON, Json.MAPPER.writeValueAsString(update));
    }

    private void control(HttpExchange exchange) throws IOException, Refusal {

        // No form can send this type, which stops even a browser that gives no Origin.
        Headers headers = exchange.getRequestHeaders();
        String type = Objects.requireNonNullElse(headers.getFirst("Content-Type"), "");
        if (!type.toLowerCase(Locale.ROOT).startsWith(JSON)) {
            throw new Refusal(415, "send Content-Type: " + JSON);
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
        if (body.length > MAX_REQUEST_BYTES) {
            throw new Refusal(413, "a request has at most " + MAX_REQUEST_BYTES + " bytes");
        }
        try {
            desk.apply(Json.MAPPER.readTree(new String(body, StandardCharsets.UTF_8)));
        } catch (JsonProcessingException e) {
            throw new Refusal(400, "that is not JSON: " + e.getOriginalMessage());
        } catch (InvalidInputException e) {
            throw new Refusal(400, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new Refusal(502, String.valueOf(e.getMessage()));
        }
        exchange.sendResponseHeaders(204, -1);
    }

    private void stream(HttpExchange exchange) throws IOException, Refusal {
        Link link = observer.reading().status().link();
        if (link != null && !link.mode().carriesPackets()) {
            throw new Refusal(409, link.mode() + " mode carries a file, not a transport stream");
        }
        exchange.getResponseHeaders().set("Content-Type", "video/mp2t");
        if (isHead(exchange)) {
            exchange.sendResponseHeaders(200, -1);
            return;
        }
        try (Broadcast.Viewer viewer = broadcast.join()) {
            exchange.sendResponseHeaders(200, 0);
            viewer.copyTo(exchange.getResponseBody());
        }
    }

    private static void file(HttpExchange exchange, String path) throws IOException, Refusal {
        Matcher name = FILE.matcher(path);
        try (InputStream content = name.matches() ? Routes.class.getResourceAsStream("page" + path) : null) {
            if (content == null) {
                throw new Refusal(404, "there is no such page; try /, /api/status or /stream.ts");
            }
            String type = Objects.requireNonNull(FILE_TYPES.get(name.group(1)));
            send(exchange, 200, type, new String(content.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        send(exchange, status, type + "; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, isHead(exchange) ? -1 : body.length);
        if (!isHead(exchange)) {
            exchange.getResponseBody().write(body);
        }
    }

    private static boolean isHead(HttpExchange exchange) {
        return exchange.getRequestMethod().equals("HEAD");
    }
}
