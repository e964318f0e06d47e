package org.nucast.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** Shows {@link Controls} to the page, and carries out its requests. */
final class ControlPanel {
    private static final double MIN_CN_DB = -20;
    private static final double MAX_CN_DB = 100;

    /** @param thresholdCnDb at the present rate */
    record Choice(String name, int points, double thresholdCnDb) {}

    /** Constellation and rate are null, and the lists empty, where the page may not choose them. */
    record State(
            double cnDb,
            @Nullable String constellation,
            @Nullable String rate,
            List<Choice> constellations,
            List<String> rates) {}

    private final Controls controls;
    private @Nullable CodeRate listedRate;
    private List<Choice> choices = List.of();

    ControlPanel(Controls controls) {
        this.controls = controls;
    }

    synchronized State state() {
        Link link = controls.link();
        if (link == null) {
            return new State(controls.cn(), null, null, List.of(), List.of());
        }
        if (link.rate() != listedRate) {
            listedRate = link.rate();
            choices = Catalogue.names().stream()
                    .map(name -> choice(link.toBuilder().constellation(name).build()))
                    .toList();
        }
        return new State(
                controls.cn(),
                link.usesCatalogue() && link.bitsPerCell().isEmpty()
                        ? link.constellation().name()
                        : null,
                link.rate().toString(),
                choices,
                Modes.of(link).rates().stream().map(CodeRate::toString).toList());
    }

    private static Choice choice(Link link) {
        Constellation set = link.constellation();
        return new Choice(set.name(), set.size(), Thresholds.merDb(link) + Link.PILOT_OVERHEAD_DB);
    }

    /** Changes everything that is asked for or, if any of it is wrong, nothing. */
    synchronized void apply(JsonNode request) {

        Double cnDb = null;
        Link.Builder next = null;
        for (Map.Entry<String, JsonNode> field : request.properties()) {
            JsonNode value = field.getValue();
            switch (field.getKey()) {
                case "cn_db" -> cnDb = cn(value);
                case "constellation" -> next = orCurrent(next).constellation(value.asText());
                case "rate" -> next = orCurrent(next).rate(CodeRate.parse(value.asText()));
                default ->
                    throw new InvalidInputException(
                            "'" + field.getKey() + "' is no control; there are cn_db, constellation, rate and reset");
            }
        }
        if (next != null) {
            controls.setLink(next.build());
        }
        if (cnDb != null) {
            controls.setCn(cnDb);
        }
    }

    private Link.Builder orCurrent(Link.@Nullable Builder begun) {
        Link link = controls.link();
        if (link == null) {
            throw new InvalidInputException("constellation and rate can be chosen only in "
                    + Modes.having(Trait.CHANGES) + ", without --adaptive or --schedule");
        }
        return begun != null ? begun : link.toBuilder();
    }

    private static double cn(JsonNode value) {
        if (value.isNull()) {
            return Double.POSITIVE_INFINITY;
        }
        if (!value.isNumber() || value.doubleValue() < MIN_CN_DB || value.doubleValue() > MAX_CN_DB) {
            throw new InvalidInputException("cn_db is a number from -20 to 100, or null for no noise");
        }
        return value.doubleValue();
    }
}
