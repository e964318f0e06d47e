package org.nucast.dsp.internal;

import java.util.List;
import org.nucast.dsp.InvalidInputException;

/** Reads enum constants as users spell them, which is as their {@code toString} gives them. */
public final class Spelling {
    private Spelling() {}

    /** Returns the constant spelled {@code text} in any letter case; {@code what} names the kind in the error. */
    public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
        List<E> constants = List.of(type.getEnumConstants());
        for (E constant : constants) {
            if (constant.toString().equalsIgnoreCase(text.strip())) {
                return constant;
            }
        }
        throw new InvalidInputException("'" + text + "' is no " + what + "; choose from " + constants);
    }
}
