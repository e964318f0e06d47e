package org.nucast.cli.internal.launch;

import org.slf4j.LoggerFactory;

/**
 * Brings in the Vector API after start-up. Named on Java's command line it makes every run begin with a warning that no
 * flag turns off, so the jar's manifest opens the way by which the JDK's own tools load a module late.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    static void load() {
        if (isThere()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            // The plain kernels take over, and say how to get the fast ones.
            LoggerFactory.getLogger(VectorModule.class).debug("Could not load {}", NAME, e);
        }
    }

    /** As a module, or from {@link CacheableClasses}. */
    private static boolean isThere() {
        try {
            Class.forName(NAME + ".VectorSpecies");
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
