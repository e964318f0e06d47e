package org.nucast.lab.sweep;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.io.OutputFile;
import org.nucast.lab.sim.Tally;

/** The counts of jobs so far, kept in a file that is whole whenever the process may be killed. */
public final class SavedResults {
    private static final int FORMAT_VERSION = 2;
    private static final String KIND = "nucast sweep state";
    private static final long MAX_BYTES = 64 << 20;

    /**
     * The sum of a job's first units.
     *
     * @param job a digest of scenario, SNR and seed
     * @param snrDb for people who read the file
     * @param decoder the {@link DecoderVersion} that counted them; format version 1 did not say
     */
    record Entry(String job, @Nullable String decoder, double snrDb, long units, double seconds, Tally tally) {
        Entry copy() {
            Tally own = new Tally();
            own.add(tally);
            return new Entry(job, decoder, snrDb, units, seconds, own);
        }
    }

    private record Key(String job, @Nullable String decoder) {}

    private record Contents(int formatVersion, String kind, List<Entry> points) {}

    /** Apart, so that Jackson loads only if there is a file. */
    private static final class Json {
        static final ObjectMapper MAPPER =
                new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    }

    private final @Nullable Path file;
    private final Map<Key, Entry> entries = new LinkedHashMap<>();

    private SavedResults(@Nullable Path file) {
        this.file = file;
    }

    /** Results that last as long as the process. */
    public static SavedResults inMemory() {
        return new SavedResults(null);
    }

    /** Goes on from the file if it exists, and begins it otherwise. */
    public static SavedResults in(Path file) throws IOException {
        OutputFile.requireWritable(file);
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            throw notSavedResults(file);
        }
        SavedResults results = new SavedResults(file);
        if (exists && Files.size(file) > 0) {
            read(file).forEach(results::put);
        }
        return results;
    }

    private static List<Entry> read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw notSavedResults(file);
        }
        try {
            JsonNode root = Json.MAPPER.readTree(Files.readAllBytes(file));
            if (!root.path("kind").asText().equals(KIND)) {
                throw notSavedResults(file);
            }
            if (root.path("format_version").asInt() > FORMAT_VERSION) {
                throw new InvalidInputException(file + " was saved by a newer nucast; upgrade, or name another file");
            }
            List<Entry> points = Json.MAPPER.treeToValue(root, Contents.class).points();
            if (points == null || !points.stream().allMatch(SavedResults::isWhole)) {
                throw notSavedResults(file);
            }
            return points;
        } catch (JacksonException | CharConversionException e) {
            throw notSavedResults(file);
        }
    }

    private static boolean isWhole(@Nullable Entry entry) {
        return entry != null && entry.job() != null && entry.tally() != null && entry.units() > 0;
    }

    private static InvalidInputException notSavedResults(Path file) {
        return new InvalidInputException(file + " is not the saved state of a sweep; name another file");
    }

    /** What this decoder has counted of a job: nothing, if it is new. The tally is the caller's own. */
    Entry get(Job job) {
        Key key = new Key(JobKey.digest(job), decoder());
        return entries.getOrDefault(key, new Entry(key.job(), key.decoder(), job.snrDb(), 0, 0, new Tally()))
                .copy();
    }

    /** What other decoders have counted of a job, the latest first. */
    List<Entry> ofOtherDecoders(Job job) {
        String digest = JobKey.digest(job);
        return entries.values().stream()
                .filter(entry -> entry.job().equals(digest) && !decoder().equals(entry.decoder()))
                .map(Entry::copy)
                .toList()
                .reversed();
    }

    /** Counts in memory are all of this process, which spares it the checksum. */
    private String decoder() {
        return file == null ? "" : DecoderVersion.CURRENT;
    }

    void put(Entry entry) {
        entries.put(new Key(entry.job(), entry.decoder()), entry);
    }

    void save() throws IOException {
        if (file == null) {
            return;
        }
        Contents contents = new Contents(FORMAT_VERSION, KIND, List.copyOf(entries.values()));
        WholeFile.update(file, Json.MAPPER.writeValueAsBytes(contents));
    }
}
