package org.nucast.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.Headers;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;

class ServerTest {
    private static final String QUIETER = "{\"cn_db\": 5}";

    private final Knobs knobs = new Knobs();
    private Site site;

    private static final class Knobs implements Controls {
        volatile double cn = 20;
        volatile Link link = Link.builder().build();

        @Override
        public double cn() {
            return cn;
        }

        @Override
        public void setCn(double decibels) {
            cn = decibels;
        }

        @Override
        public Link link() {
            return link;
        }

        @Override
        public void setLink(Link next) {
            link = next;
        }
    }

    @BeforeEach
    void start() throws IOException {
        site = new Site("Shack.example");
        site.monitor.offer(knobs);
    }

    @AfterEach
    void stop() {
        site.close();
    }

    @Test
    void aBarePortMeansLoopback() {
        assertThat(ListenAddress.parse("8080", List.of())).isEqualTo(new ListenAddress("127.0.0.1", 8080, List.of()));
        assertThat(ListenAddress.parse(":8080", List.of()).host()).isEqualTo("127.0.0.1");
        assertThat(ListenAddress.parse("[::1]:80", List.of()).host()).isEqualTo("[::1]");
        for (String wrong : List.of("", "http://localhost:80", "65536", "-1", "localhost")) {
            assertThatThrownBy(() -> ListenAddress.parse(wrong, List.of())).isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void aPortInUseIsNamed() {
        assertThatThrownBy(() -> new Monitor(ListenAddress.parse("" + site.port, List.of()), reading -> "{}"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("127.0.0.1:" + site.port);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9000, 200",
        "LOCALHOST, 200",
        "[::1]:8080, 200",
        "shack.example:8080, 200",
        "other.example, 403",
        "127.0.0.1.other.example, 403",
        "localhost.other.example:8080, 403",
        "other.example@localhost, 403",
        "192.0.2.1:8080, 403",
        "'', 403"
    })
    void onlyKnownNamesInTheHostHeaderAreAnswered(String host, int expected) throws IOException {
        for (String path : List.of("/", "/api/status", "/update")) {
            assertThat(site.ask("GET " + path, "", "Host: " + host).status()).isEqualTo(expected);
        }
    }

    @Test
    void listeningEverywhereAllowsAnyAddressButNoNewName() throws Refusal {
        AccessRules rules =
                new AccessRules(ListenAddress.parse("0.0.0.0:80", List.of()), InetAddress.ofLiteral("0.0.0.0"));
        rules.check(Headers.of("Host", "192.0.2.1:80"), false);
        assertThatThrownBy(() -> rules.check(Headers.of("Host", "other.example"), false))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> rules.check(new Headers(), false)).isInstanceOf(Refusal.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Origin: http://other.example",
                "Origin: http://127.0.0.1:1",
                "Origin: null",
                "Sec-Fetch-Site: cross-site",
                "Sec-Fetch-Site: same-site"
            })
    void anotherSiteCanNeitherReadNorSteer(String header) throws IOException {
        for (String path : List.of("/api/status", "/update", "/stream.ts")) {
            assertThat(site.ask("GET " + path, "", site.host(), header).status())
                    .isEqualTo(403);
        }
        Site.Answer answer =
                site.ask("POST /api/control", QUIETER, site.host(), header, "Content-Type: application/json");
        assertThat(answer.status()).isEqualTo(403);
        assertThat(knobs.cn).isEqualTo(20);
    }

    @Test
    void anotherSiteMayLinkToThePageButNotFrameIt() throws IOException {
        String foreign = "Sec-Fetch-Site: cross-site";
        Site.Answer linked = site.ask("GET /", "", site.host(), foreign, "Sec-Fetch-Dest: document");
        assertThat(linked.status()).isEqualTo(200);
        assertThat(linked.headers()).contains("default-src 'self'", "frame-ancestors 'none'");
        assertThat(site.ask("GET /", "", site.host(), foreign, "Sec-Fetch-Dest: iframe")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void neitherAFormNorALinkCanSteer() throws IOException {
        assertThat(site.ask("POST /api/control", QUIETER, site.host(), "Content-Type: text/plain")
                        .status())
                .isEqualTo(415);
        assertThat(site.get("/api/control?cn_db=5").status()).isEqualTo(405);
        assertThat(knobs.cn).isEqualTo(20);
    }

    @Test
    void onlyThePagesOwnFilesAreServed() throws IOException {
        assertThat(site.get("/main.js").headers()).contains("text/javascript");
        for (String path : List.of("/../Monitor.class", "/%2e%2e/Monitor.class", "/page/main.js", "/absent.js")) {
            assertThat(site.get(path).status()).as(path).isEqualTo(404);
        }
    }

    @Test
    void controlsChangeNoiseConstellationAndRate() throws IOException {
        assertThat(site.control("{\"cn_db\": 15.5, \"constellation\": \"qam256\", \"rate\": \"2/3\"}")
                        .status())
                .isEqualTo(204);
        assertThat(knobs.cn).isEqualTo(15.5);
        assertThat(knobs.link.toString()).startsWith("turbo qam256 2/3");
        assertThat(site.update().at("/controls/constellation").asText()).isEqualTo("qam256");
        site.control("{\"cn_db\": null}");
        assertThat(knobs.cn).isInfinite();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"cn_db\": 5, \"constellation\": \"mine.csv\"} | is no constellation",
                "{\"cn_db\": 5, \"rate\": \"7/8\"} | 7/8",
                "{\"constellation\": \"qpsk\", \"cn_db\": 1e999} | -20 to 100",
                "{\"cn_db\": \"5\"} | -20 to 100",
                "{\"cn\": 5} | is no control",
                "{\"cn_db\": 5 | not JSON",
                "[] | send an object",
                "'' | send an object"
            })
    void aWrongRequestChangesNothingAndSaysWhy(String request, String reason) throws IOException {
        Link before = knobs.link;
        Site.Answer answer = site.control(request);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.body()).contains(reason);
        assertThat(knobs.cn).isEqualTo(20);
        assertThat(knobs.link).isSameAs(before);
    }

    @Test
    void aLongRequestIsRefused() throws IOException {
        assertThat(site.control(QUIETER + " ".repeat(1024)).status()).isEqualTo(413);
    }

    @Test
    void aLinkThatIsChosenElsewhereLeavesOnlyTheNoise() throws IOException {
        knobs.link = null;
        assertThat(site.update().at("/controls/constellations")).isEmpty();
        assertThat(site.control("{\"constellation\": \"qpsk\"}").body()).contains("only in turbo or ldpc mode");
        assertThat(site.control(QUIETER).status()).isEqualTo(204);
    }

    @Test
    void aRadioIsSetWhollyOrNotAtAllAndOnlyByItsOwnPage() throws IOException {
        double[] dials = {474e6, 30};
        try (Site own = new Site()) {
            assertThat(own.control("{\"frequency_hz\": 482e6}").status()).isEqualTo(404);
            own.monitor.offerRadio(new RadioControls() {
                @Override
                public double frequency() {
                    return dials[0];
                }

                @Override
                public void retune(double hertz) {
                    dials[0] = hertz;
                }

                @Override
                public double gain() {
                    return dials[1];
                }

                @Override
                public void setGain(double decibels) {
                    if (decibels > 60) {
                        throw new InvalidInputException("too much");
                    }
                    dials[1] = decibels;
                }
            });
            assertThat(own.control("{\"frequency_hz\": 482e6, \"gain_db\": 99}").body())
                    .contains("too much");
            assertThat(own.control("{\"frequency_hz\": \"482M\"}").status()).isEqualTo(400);
            assertThat(own.control("{\"frequency_hz\": 482e6, \"cn_db\": 9}").status())
                    .isEqualTo(404);
            assertThat(own.ask(
                                    "POST /api/control",
                                    "{\"gain_db\": 1}",
                                    own.host(),
                                    "Content-Type: application/json",
                                    "Origin: http://elsewhere.example")
                            .status())
                    .isEqualTo(403);
            assertThat(own.ask("POST /api/control", "{\"gain_db\": 1}", own.host(), "Content-Type: text/plain")
                            .status())
                    .isEqualTo(415);
            assertThat(dials).containsExactly(474e6, 30);

            assertThat(own.control("{\"frequency_hz\": 482e6, \"gain_db\": 40, \"reset\": true}")
                            .status())
                    .isEqualTo(204);
            assertThat(dials).containsExactly(482e6, 40);
        }
    }
}
