package org.nucast.lab.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A result, which is a map or a record, as versioned JSON. Jackson loads only when this class does. */
public final class JsonText {
    private static final int FORMAT_VERSION = 1;
    private static final ObjectMapper MAPPER =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private JsonText() {}

    public static String of(Object result) {
        ObjectNode root = MAPPER.createObjectNode().put("format_version", FORMAT_VERSION);
        root.setAll(MAPPER.<ObjectNode>valueToTree(result));
        return finite(root).toPrettyString() + "\n";
    }

    /** JSON has no NaN or infinity. */
    private static JsonNode finite(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(finite(field.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int n = 0; n < array.size(); n++) {
                array.set(n, finite(array.get(n)));
            }
        }
        return node.isFloatingPointNumber() && !Double.isFinite(node.doubleValue()) ? NullNode.getInstance() : node;
    }
}
