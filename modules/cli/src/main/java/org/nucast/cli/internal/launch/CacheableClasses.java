package org.nucast.cli.internal.launch;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import picocli.CommandLine;

/** Copies, for the launcher's cache, of two sets of classes that Java will not keep there as they are. */
public final class CacheableClasses {
    private CacheableClasses() {}

    public static void write(Path folder) throws IOException {
        // Naming an incubating module turns the cache's linking off, and the boot class path does not.
        FileSystem runtime = FileSystems.getFileSystem(URI.create("jrt:/"));
        copy(
                runtime.getPath("/modules/jdk.incubator.vector"),
                "jdk",
                UnaryOperator.identity(),
                folder.resolve("vectors.jar"));
        // picocli is built for Java 5, whose classes have to be verified at every start.
        String home = CommandLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        try (FileSystem picocli = FileSystems.newFileSystem(Path.of(URI.create(home)))) {
            copy(picocli.getPath("/"), "picocli", CacheableClasses::withStackMaps, folder.resolve("picocli.jar"));
        }
    }

    private static void copy(Path root, String top, UnaryOperator<byte[]> change, Path jar) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)));
                Stream<Path> files = Files.walk(root.resolve(top))) {
            out.setLevel(0);
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                out.putNextEntry(new ZipEntry(root.relativize(file).toString()));
                out.write(change.apply(Files.readAllBytes(file)));
            }
        }
    }

    private static byte[] withStackMaps(byte[] old) {
        ClassModel model = ClassFile.of().parse(old);
        ClassTransform toJava8 = (builder, element) -> builder.with(
                element instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : element);
        return ClassFile.of(ClassFile.StackMapsOption.GENERATE_STACK_MAPS)
                .transformClass(
                        model, toJava8.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)));
    }
}
