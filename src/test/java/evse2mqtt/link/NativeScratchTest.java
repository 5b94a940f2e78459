package evse2mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeScratchTest {
  @TempDir private Path directory;

  @Test
  void whatAKilledProcessLeftIsDeletedAndNothingElse() throws IOException {
    Path left = NativeScratch.preferring(directory).path();
    Files.writeString(left.resolve("half.so"), "");
    Path foreign = Files.writeString(directory.resolve("notes"), "");

    try (var scratch = NativeScratch.preferring(directory)) {
      assertThat(scratch.path()).hasParent(directory).isEmptyDirectory();
    }

    assertThat(directory.toFile().listFiles()).containsExactly(foreign.toFile());
  }

  @Test
  void aPlaceThatCannotBeWrittenIsPassedOver() throws IOException {
    Path blocked = Files.writeString(directory.resolve("file"), "").resolve("native");

    try (var scratch = NativeScratch.preferring(blocked)) {
      assertThat(scratch.path()).isEmptyDirectory();
    }
    assertThatThrownBy(() -> NativeScratch.inFirstOf(List.of(blocked)))
        .hasMessageContainingAll(blocked + " cannot be written", "-Djava.io.tmpdir");
  }
}
