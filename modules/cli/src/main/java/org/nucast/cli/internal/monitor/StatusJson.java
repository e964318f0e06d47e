package org.nucast.cli.internal.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nucast.io.internal.psi.StreamErrors;
import org.nucast.lab.internal.run.JsonText;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.lab.internal.tuner.AutoTuner;
import org.nucast.lab.internal.tuner.ServiceWatch;
import org.nucast.monitor.Reading;

/** Makes the answer to {@code /api/status}, with the counts that are not the receiver's own as of the last reset too. */
final class StatusJson {
    private final DoubleSupplier bandwidth;
    private final Supplier<Optional<RunFields.Losses>> radio;
    private @Nullable ServiceWatch watch;
    private AutoTuner.@Nullable State tuning;
    private StreamErrors errorsAtReset = StreamErrors.NONE;
    private RunFields.Losses lossesAtReset = new RunFields.Losses(0L, 0L);

    StatusJson(DoubleSupplier bandwidth, Supplier<Optional<RunFields.Losses>> radio) {
        this.bandwidth = bandwidth;
        this.radio = radio;
    }

    synchronized void list(ServiceWatch services) {
        watch = services;
    }

    synchronized void show(AutoTuner.State state) {
        tuning = state;
    }

    synchronized void reset() {
        errorsAtReset = watch == null ? StreamErrors.NONE : watch.errors();
        lossesAtReset = radio.get().orElse(lossesAtReset);
    }

    synchronized String of(Reading now) {
        var moment =
                new RunFields.Moment(now.locked(), now.stage(), now.merDb(), now.signalSeconds(), now.elapsedSeconds());
        Optional<RunFields.Losses> losses = radio.get()
                .map(all -> new RunFields.Losses(
                        since(all.overflows(), lossesAtReset.overflows()),
                        since(all.samples(), lossesAtReset.samples())));
        Map<String, @Nullable Object> fields = tuning == null ? new LinkedHashMap<>() : RunFields.tuning(tuning);
        fields.putAll(RunFields.stream(
                watch == null ? List.of() : watch.services(),
                watch == null ? StreamErrors.NONE : watch.errors().since(errorsAtReset)));
        return JsonText.of(RunFields.status(now.status(), moment, bandwidth.getAsDouble(), losses, fields));
    }

    private static @Nullable Long since(@Nullable Long count, @Nullable Long earlier) {
        return count == null || earlier == null ? count : Long.valueOf(count - earlier);
    }
}
