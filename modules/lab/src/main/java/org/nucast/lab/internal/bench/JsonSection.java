package org.nucast.lab.internal.bench;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.dsp.InvalidInputException;

/**
 * An object in a JSON file that people write, whose keys are command-line options: {@code "lo_offset": "2M"} is read
 * by the very code that reads {@code --lo-offset 2M}.
 *
 * @param name for messages
 */
public record JsonSection(String name, ObjectNode fields) {
    private static final int MAX_BYTES = 1 << 20;

    static JsonSection read(Path file) throws IOException {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InvalidInputException("there is no such file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInputException("it is larger than 1 MiB");
        }
        try {
            return of("the file", parse(SpreadsheetText.decode("it", bytes)));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String problem = e.getOriginalMessage().lines().findFirst().orElse("");
            throw new InvalidInputException(
                    "not JSON" + (at == null ? "" : " in line " + at.getLineNr()) + ": "
                            + problem.replaceFirst(
                                    "(\\s*\\((start marker|for \\w+ starting|bound as)|: enable `).*", ""),
                    e);
        }
    }

    private static JsonNode parse(String text) throws JsonProcessingException {
        JsonMapper mapper = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
        return mapper.readTree(text);
    }

    /** An absent node gives an empty section. */
    static JsonSection of(String name, JsonNode node) {
        if (node.isMissingNode()) {
            return new JsonSection(name, JsonNodeFactory.instance.objectNode());
        }
        if (node instanceof ObjectNode object) {
            return new JsonSection(name, object.deepCopy());
        }
        throw new InvalidInputException(name + " must be an object, in braces");
    }

    /** Removes a field that is no option, and returns it or the missing node. */
    JsonNode take(String key) {
        JsonNode value = fields.path(key);
        fields.remove(key);
        return value;
    }

    JsonNode takeRequired(String key) {
        if (!fields.hasNonNull(key)) {
            throw new InvalidInputException(name + " has no \"" + key + "\"");
        }
        return take(key);
    }

    /** A number, a string or a truth value as it would be typed; 1e5 is a whole number too. */
    public String text(String key, JsonNode value) {
        if (!value.isValueNode() || value.isNull()) {
            throw new InvalidInputException("\"" + key + "\" in " + name + " must be a number or a string");
        }
        boolean whole = value.canConvertToExactIntegral() && value.canConvertToLong();
        return whole ? Long.toString(value.longValue()) : value.asText().strip();
    }
}
