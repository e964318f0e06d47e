package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The tests run kernels on the JDK's Vector API. These hold them to what the launcher does instead. */
class CompilerSettingsTest {
    private static final String API = "jdk/incubator/vector/";
    private static final List<ClassModel> CLASSES = new ArrayList<>();

    @BeforeAll
    static void readClasses() throws IOException {
        try (Stream<Path> files = Files.walk(Program.ROOT.resolve("modules"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*/target/classes/.*\\.class"))
                    .toList()) {
                CLASSES.add(ClassFile.of().parse(file));
            }
        }
    }

    private static String name(ClassModel model) {
        return model.thisClass().asInternalName();
    }

    private static Stream<MemberRefEntry> vectorMembersUsedBy(ClassModel model) {
        return StreamSupport.stream(model.constantPool().spliterator(), false)
                .filter(MemberRefEntry.class::isInstance)
                .map(MemberRefEntry.class::cast)
                .filter(member -> member.owner().asInternalName().startsWith(API));
    }

    private static Stream<ClassModel> kernels() {
        return CLASSES.stream()
                .filter(model -> name(model).startsWith("org/nucast/"))
                .filter(model -> vectorMembersUsedBy(model).findAny().isPresent());
    }

    private static boolean declares(String owner, MemberRefEntry member) {
        return CLASSES.stream()
                .filter(model -> name(model).equals(owner))
                .anyMatch(model -> Stream.concat(
                                        model.methods().stream().map(m -> m.methodName() + " " + m.methodType()),
                                        model.fields().stream().map(f -> f.fieldName() + " " + f.fieldType()))
                                .anyMatch((member.name() + " " + member.type())::equals)
                        || declares(model.superclass().orElseThrow().asInternalName(), member));
    }

    /** A kernel that the settings miss still works, but crawls for seconds. */
    @Test
    void theSettingsFindEveryKernelByItsName() {
        assertThat(kernels().map(CompilerSettingsTest::name).filter(name -> !name.endsWith("/Simd$Width")))
                .isNotEmpty()
                .allMatch(name -> name.matches(".*/Vector[^/]*"));
    }

    @Test
    void theLeanVectorsHaveAllThatKernelsUse() {
        assumeTrue(Runtime.version().feature() == 25, "the lean vectors are for Java 25");
        List<MemberRefEntry> used =
                kernels().flatMap(CompilerSettingsTest::vectorMembersUsedBy).toList();

        assertThat(used).isNotEmpty();
        assertThat(used.stream().filter(member -> !declares(member.owner().asInternalName(), member)))
                .isEmpty();
    }
}
