package org.nucast.io.internal.sigmf;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.bytes.FileSource;
import org.nucast.io.internal.samples.ChannelCount;
import org.nucast.io.internal.samples.Recording;
import org.nucast.io.internal.samples.SampleEncoding;

/** The JSON half of a SigMF 1.2 recording. */
public final class SigmfMetadata {
    static final int MAX_BYTES = 1 << 24;
    static final int MAX_DEPTH = 64;

    /** JSON tokens outside the annotations, which are skipped. */
    static final int MAX_TOKENS = 500_000;

    private static final String EXTENSION = "nucast";
    private static final int EXTENSION_VERSION = 1;

    /** Published extensions that have no say in how samples are stored. */
    private static final Pattern DESCRIPTIVE = Pattern.compile("(?i)adsb|antenna|capture_details|modulation|rfml|signal"
            + "|spatial|traceability|wifi|ntia-(core|emitter|environment|location|scos|sensor|diagnostics)");

    private final String name;
    private JsonNode global = MissingNode.getInstance();
    private JsonNode captures = MissingNode.getInstance();

    private SigmfMetadata(String name) {
        this.name = name;
    }

    public static SigmfMetadata read(String name, InputStream json, long size, Consumer<String> warnings)
            throws IOException {
        SigmfMetadata metadata = new SigmfMetadata(name);
        if (size > MAX_BYTES) {
            throw metadata.refusal("has " + size + " bytes of metadata; the limit is " + (MAX_BYTES >> 20) + " MiB");
        }
        metadata.parse(asUnicode(json.readNBytes((int) size)));
        metadata.requireSupported(warnings);
        return metadata;
    }

    public static byte[] write(SampleEncoding encoding, int channels, StreamInfo info) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode();
        ObjectNode global = root.putObject("global");
        global.put("core:datatype", encoding.datatype()).put("core:version", "1.2.5");
        info.sampleRate().ifPresent(rate -> global.put("core:sample_rate", rate));
        if (channels > 1) {
            global.put("core:num_channels", channels);
        }
        global.put("core:recorder", "nucast");
        if (!info.link().isEmpty()) {
            ObjectNode extension = global.putArray("core:extensions").addObject();
            extension.put("name", EXTENSION).put("version", EXTENSION_VERSION + ".0.0");
            extension.put("optional", true);
            info.link().forEach((key, value) -> global.putPOJO(EXTENSION + ":" + key, value));
        }
        ObjectNode capture = root.putArray("captures").addObject().put("core:sample_start", 0);
        info.frequency().ifPresent(hertz -> capture.put("core:frequency", hertz));
        root.putArray("annotations");
        return (root.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Jackson reads UTF-16 and UTF-32, which have zero bytes. A description in some code page is of no concern. */
    private static byte[] asUnicode(byte[] json) {
        boolean wide = IntStream.range(0, Math.min(json.length, 4)).anyMatch(n -> json[n] == 0);
        return wide ? json : new String(json, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8);
    }

    private void parse(byte[] json) {
        StreamReadConstraints limits =
                StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build();
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(limits)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
                .build();
        ObjectMapper mapper = new ObjectMapper(factory);
        try (JsonParser counter = mapper.createParser(json);
                JsonParser parser = mapper.createParser(json)) {
            requireFewTokens(counter);
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                parser.nextToken();
                switch (field) {
                    case "global" -> global = mapper.readTree(parser);
                    case "captures" -> captures = mapper.readTree(parser);
                    default -> parser.skipChildren();
                }
            }
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String cause = e.getOriginalMessage().replaceAll("(?s)( \\(for |: expected close|, from `|\\n).*", "");
            throw refusal("is no valid JSON" + (at == null ? "" : " at line " + at.getLineNr()) + ": " + cause);
        } catch (IOException e) {
            throw refusal("is no valid JSON: " + e.getMessage());
        }
    }

    /** A tree takes many times the memory of its text. */
    private void requireFewTokens(JsonParser parser) throws IOException {
        for (int count = 0; parser.nextToken() != null; count++) {
            if ("annotations".equals(parser.currentName())
                    && parser.getParsingContext().getNestingDepth() == 2) {
                parser.skipChildren();
            }
            if (count > MAX_TOKENS) {
                throw refusal("has more than " + MAX_TOKENS + " JSON tokens outside its annotations");
            }
        }
    }

    private void requireSupported(Consumer<String> warnings) {
        if (!global.path("core:datatype").isTextual()) {
            throw refusal("is no SigMF metadata: global has no core:datatype");
        }
        if (majorVersion(global.path("core:version")) > 1) {
            throw refusal("is SigMF " + global.path("core:version").asText() + "; this nucast reads up to version 1");
        }
        for (JsonNode extension : global.path("core:extensions")) {
            String extensionName = extension.path("name").asText();
            if (extensionName.equals(EXTENSION) && majorVersion(extension.path("version")) > EXTENSION_VERSION) {
                throw refusal("was written by a newer nucast; upgrade to read it");
            }
            if (!extensionName.equals(EXTENSION) && !extension.path("optional").asBoolean(true)) {
                if (!DESCRIPTIVE.matcher(extensionName).matches()) {
                    throw refusal("needs the SigMF extension '" + extensionName + "', which nucast does not have;"
                            + " if it does not change how the samples are stored, set its \"optional\" to true");
                }
                warnings.accept(name + " marks the SigMF extension '" + extensionName
                        + "' as required; it only describes the recording, and is passed over");
            }
        }
    }

    private static int majorVersion(JsonNode version) {
        Matcher major = Pattern.compile("v?(\\d{1,6})").matcher(version.asText());
        return major.lookingAt() ? Integer.parseInt(major.group(1)) : 0;
    }

    /** The name of the data file, if it is not the usual one. */
    Optional<String> dataset() {
        String dataset = global.path("core:dataset").asText("");
        if (dataset.matches("(?s).*[/\\\\\\p{Cntrl}].*")) {
            throw refusal("has a core:dataset that is not the plain name of a file beside it");
        }
        return dataset.isEmpty() ? Optional.empty() : Optional.of(dataset);
    }

    /** The recording whose data fills {@code data} of {@code file}. */
    public Recording recording(Path file, FileSource.Extent data) {
        SampleEncoding encoding = encoding();
        int channels = channels();
        long end = data.start() + data.length() - count(global, "core:trailing_bytes");
        List<FileSource.Extent> extents = new ArrayList<>();
        long position = data.start();
        long sample = 0;
        for (JsonNode capture : captures) {
            long header = count(capture, "core:header_bytes");
            if (header > 0) {
                long start = count(capture, "core:sample_start");
                long length = Math.min((start - sample) * channels * encoding.bytesPerSample(), end - position);
                if (length < 0) {
                    throw refusal("has captures that are out of order or lie beyond its data");
                }
                extents.add(new FileSource.Extent(position, length));
                position += length + header;
                sample = start;
            }
        }
        extents.add(new FileSource.Extent(position, end - position));
        return new Recording(file, extents, encoding, channels, info());
    }

    public SampleEncoding encoding() {
        String datatype = global.path("core:datatype").asText().strip();
        return SampleEncoding.named(datatype.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> refusal("has datatype " + datatype
                        + (datatype.startsWith("r") ? ", which is real-valued" : ", which SigMF does not define")
                        + "; nucast needs complex samples, such as cf32_le or ci16_le"));
    }

    private int channels() {
        long channels = count(global, "core:num_channels");
        if (channels > ChannelCount.MAX) {
            throw refusal("interleaves " + channels + " channels; nucast reads one or two");
        }
        return Math.max((int) channels, 1);
    }

    private StreamInfo info() {
        OptionalDouble rate = number(global, "core:sample_rate");
        if (rate.orElse(1) <= 0) {
            throw refusal("has a core:sample_rate of " + rate.getAsDouble() + "; it must be positive");
        }
        Map<String, Object> link = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : global.properties()) {
            if (field.getKey().startsWith(EXTENSION + ":")) {
                JsonNode value = field.getValue();
                Object plain = value.isBoolean() ? value.booleanValue() : value.asText();
                link.put(
                        field.getKey().substring(EXTENSION.length() + 1),
                        value.isNumber() ? value.numberValue() : plain);
            }
        }
        return new StreamInfo(rate, number(captures.path(0), "core:frequency"), link);
    }

    /** Some recorders put numbers in quotes. */
    private OptionalDouble number(JsonNode object, String key) {
        if (!object.hasNonNull(key)) {
            return OptionalDouble.empty();
        }
        double value =
                object.path(key).isBoolean() ? Double.NaN : object.path(key).asDouble(Double.NaN);
        if (!Double.isFinite(value)) {
            throw refusal("has a " + key + " that is no number");
        }
        return OptionalDouble.of(value);
    }

    private long count(JsonNode object, String key) {
        double value = number(object, key).orElse(0);
        if (value < 0 || value > 0x1p53 || value != Math.rint(value)) {
            throw refusal("has a " + key + " of " + value + ", which is no count");
        }
        return (long) value;
    }

    private InvalidInputException refusal(String fault) {
        return new InvalidInputException(name + " " + fault);
    }
}
