package org.nucast.io.internal.psi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A programme of a transport stream.
 *
 * @param name null, like the provider, until the SDT has given it
 * @param bitRate of all its packets, by its own clock if it has one, and else by the link's
 */
public record Service(
        int id, @Nullable String name, @Nullable String provider, double bitRate, List<Part> streams) {
    public record Part(int pid, String codec, double bitRate) {}
}
