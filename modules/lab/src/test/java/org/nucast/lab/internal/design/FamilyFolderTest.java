package org.nucast.lab.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;

class FamilyFolderTest {
    @TempDir
    Path folder;

    @Test
    void readsItsMembersInOrderAndPassesOverOtherFiles() throws IOException {
        Path family = folder.resolve("family");
        FamilyFolder.create(family);
        for (double p0 : new double[] {0.9, 0.6}) {
            ConstellationCsv.write(Constellation.qam(16), FamilyFolder.member(family, p0), List.of());
        }
        for (String litter : List.of("._p0-0.6.csv", "~$p0-0.6.csv", "notes.txt")) {
            Files.writeString(family.resolve(litter), "no table");
        }
        assertThat(FamilyFolder.read(family))
                .extracting(Constellation::name)
                .containsExactly("p0-0.6.csv", "p0-0.9.csv");
    }

    @Test
    void refusesWhatIsNoFamily() {
        assertThatThrownBy(() -> FamilyFolder.read(folder)).hasMessageEndingWith("has none");
        assertThatThrownBy(() -> FamilyFolder.read(folder.resolve("absent"))).hasMessageContaining("is no folder");
        assertThatThrownBy(() -> FamilyFolder.create(folder.resolve("one.csv")))
                .hasMessageContaining("must name a folder");
    }
}
