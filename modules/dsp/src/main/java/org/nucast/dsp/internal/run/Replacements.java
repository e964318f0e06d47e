package org.nucast.dsp.internal.run;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nucast.dsp.internal.WholeFile;

/**
 * Keeps the files that a run would overwrite until it is known how the run ended. Meanwhile what is meant for {@code
 * out.ts} goes to {@code out.part.ts}, where it also stays if the process is killed.
 */
public final class Replacements {
    /** How a run ended. */
    public enum Outcome {
        /** All parts take their places. */
        DONE,
        /** It found nothing, or refused its input: its results take their places, and its streams are worthless. */
        FRUITLESS,
        /** Interrupted, or failed on its way: the parts stay beside the old files. */
        CUT_SHORT
    }

    private static final ScopedValue<Replacements> CURRENT = ScopedValue.newInstance();

    private record Part(WholeFile.Draft draft, boolean isStream) {}

    private final boolean live;
    private final Map<Path, Part> parts = new LinkedHashMap<>();
    private final Set<Path> own = new HashSet<>();

    /** @param live whether the run has no end of its own, so that what it records is whole at any length */
    public Replacements(boolean live) {
        this.live = live;
    }

    /** Does the work on this thread, whose writers then find this object. */
    public <T, X extends Throwable> T during(ScopedValue.CallableOp<T, X> work) throws X {
        return ScopedValue.where(CURRENT, this).call(work);
    }

    public static Optional<Replacements> current() {
        return CURRENT.isBound() ? Optional.of(CURRENT.get()) : Optional.empty();
    }

    /** Where to write what is meant for a file: samples or payload as a stream, or else a result. */
    public synchronized Path placeFor(Path file, boolean isStream) throws IOException {
        if (own.add(file) && Files.isRegularFile(file) && Files.size(file) > 0) {
            WholeFile.Draft hidden = WholeFile.draft(file);
            if (hidden != null) {
                parts.put(file, new Part(revealed(hidden), isStream));
            }
        }
        Part part = parts.get(file);
        return part == null ? file : part.draft().path();
    }

    /** The extension stays, so that a part opens as the file would, and the halves of a SigMF pair stay a pair. */
    private static WholeFile.Draft revealed(WholeFile.Draft hidden) {
        String name = String.valueOf(hidden.target().getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        for (int number = 1; ; number++) {
            String mark = number == 1 ? ".part" : ".part" + number;
            Path part = hidden.target().resolveSibling(name.substring(0, dot) + mark + name.substring(dot));
            try {
                return new WholeFile.Draft(Files.move(hidden.path(), part), hidden.target());
            } catch (FileAlreadyExistsException e) {
                // An earlier run's part is not this one's to replace.
            } catch (IOException e) {
                return hidden; // The name has grown too long.
            }
        }
    }

    /** Says that a stream has begun to carry something. A live one then takes its place, and can be read as it grows. */
    public synchronized void proven(Path file) throws IOException {
        Part part = live ? parts.remove(file) : null;
        if (part != null) {
            part.draft().commit();
        }
    }

    /** Gives the disk back what the streams took of it. */
    public synchronized void discardStreams() throws IOException {
        for (Iterator<Part> each = parts.values().iterator(); each.hasNext(); ) {
            Part part = each.next();
            if (part.isStream()) {
                part.draft().discard();
                each.remove();
            }
        }
    }

    /** Ends the run, and warns of each part that stays beside its file. */
    public synchronized void settle(Outcome outcome) throws IOException {
        if (outcome == Outcome.FRUITLESS) {
            discardStreams();
        }
        for (Map.Entry<Path, Part> entry : parts.entrySet()) {
            WholeFile.Draft draft = entry.getValue().draft();
            if (Files.size(draft.path()) == 0) {
                draft.discard();
            } else if (outcome == Outcome.CUT_SHORT) {
                Warnings.warn("the run was cut short, so " + entry.getKey() + " is kept as it was; the new part is "
                        + draft.path());
            } else {
                draft.commit();
            }
        }
        parts.clear();
    }
}
