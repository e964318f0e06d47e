package org.nucast.cli.internal.launch;

import java.lang.reflect.Method;
import org.slf4j.LoggerFactory;

/**
 * Hands the compilers the file of directives that the launcher names. Java's own flag for that prints a line among the
 * samples on standard output, and its management interface takes longer to start than the directives save.
 */
final class CompilerDirectives {
    private static final String PACKAGE = "com.sun.management.internal.";

    private CompilerDirectives() {}

    static void load() {
        String file = System.getProperty("nucast.directives");
        if (file == null) {
            return;
        }
        try {
            Class.forName(PACKAGE + "PlatformMBeanProviderImpl"); // It loads the native library.
            Class<?> commands = Class.forName(PACKAGE + "DiagnosticCommandImpl");
            Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
            Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
            instance.setAccessible(true);
            execute.setAccessible(true);
            execute.invoke(instance.invoke(null), "Compiler.directives_add \"" + file + "\"");
        } catch (ReflectiveOperationException | RuntimeException e) {
            // Only the start is slower without them.
            LoggerFactory.getLogger(CompilerDirectives.class).debug("Could not load {}", file, e);
        }
    }
}
