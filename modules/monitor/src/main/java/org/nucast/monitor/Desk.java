package org.nucast.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;

/** Takes the requests to {@code /api/control}, and hands each part to whatever it concerns. */
final class Desk {
    record RadioState(double frequencyHz, double gainDb) {}

    private final Runnable reset;
    private volatile @Nullable ControlPanel link;
    private volatile @Nullable RadioControls radio;

    Desk(Runnable reset) {
        this.reset = reset;
    }

    void offer(Controls controls) {
        link = new ControlPanel(controls);
    }

    void offer(RadioControls controls) {
        radio = controls;
    }

    ControlPanel.@Nullable State linkState() {
        ControlPanel panel = link;
        return panel == null ? null : panel.state();
    }

    @Nullable
    RadioState radioState() {
        RadioControls controls = radio;
        return controls == null ? null : new RadioState(controls.frequency(), controls.gain());
    }

    /** Changes everything that is asked for or, if any of it is wrong, nothing. */
    synchronized void apply(JsonNode request) throws IOException, Refusal {
        if (!(request instanceof ObjectNode rest)) {
            throw new InvalidInputException(
                    "send an object with any of cn_db, constellation, rate, frequency_hz, gain_db and reset");
        }
        JsonNode resets = rest.remove("reset");
        JsonNode frequency = rest.remove("frequency_hz");
        JsonNode gain = rest.remove("gain_db");
        if (resets != null && !resets.isBoolean()) {
            throw new InvalidInputException("reset is true or false");
        }
        ControlPanel panel = link;
        RadioControls controls = radio;
        if (panel == null && (!rest.isEmpty() || (resets == null && frequency == null && gain == null))) {
            throw new Refusal(404, "only a running loopback has controls other than reset, frequency_hz and gain_db");
        }
        if (controls == null && (frequency != null || gain != null)) {
            throw new Refusal(404, "only a receiving radio has frequency_hz and gain_db");
        }
        if (controls != null) {
            adjust(controls, number("frequency_hz", frequency), number("gain_db", gain));
        }
        if (panel != null) {
            panel.apply(rest);
        }
        if (resets != null && resets.asBoolean()) {
            reset.run();
        }
    }

    private static void adjust(RadioControls radio, OptionalDouble hertz, OptionalDouble decibels) throws IOException {
        double before = radio.frequency();
        if (hertz.isPresent()) {
            radio.retune(hertz.getAsDouble());
        }
        try {
            if (decibels.isPresent()) {
                radio.setGain(decibels.getAsDouble());
            }
        } catch (InvalidInputException e) {
            if (hertz.isPresent()) {
                radio.retune(before);
            }
            throw e;
        }
    }

    private static OptionalDouble number(String name, @Nullable JsonNode value) {
        if (value != null && !(value.isNumber() && Double.isFinite(value.doubleValue()))) {
            throw new InvalidInputException(name + " is a number");
        }
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue());
    }
}
