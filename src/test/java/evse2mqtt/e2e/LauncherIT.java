package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and its archive of classes, in a copy of a checkout that is built. */
@Tag("slow")
class LauncherIT {
  @TempDir private Path home;

  @BeforeEach
  void copyTheCheckout() throws IOException {
    Files.createDirectories(home.resolve("src/main"));
    Files.createDirectories(home.resolve("target"));
    for (String file : List.of("evse2mqtt", "classes.txt", "pom.xml", "target/evse2mqtt.jar")) {
      Files.copy(Path.of(file), home.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    touchTheJar(10);
  }

  @Test
  void nearlyAllThatABridgeLoadsComesFromTheArchive() throws Exception {
    Path loaded = home.resolve("loaded");
    try (var noBroker = new Relay(0)) {
      String yaml = "evses: {garage: {board: yeti, link: %s/absent, max_current_a: 16}}";
      String config = Program.configuration(home, noBroker.yaml() + yaml.formatted(home));
      try (Program bridge = launch("-Xlog:class+load:file=" + loaded, "run", "--config", config)) {
        bridge.awaitOutput("Cannot connect");
        assertThat(bridge.terminate()).isZero();
      }
    }

    List<String> ours =
        Files.readAllLines(loaded).stream().filter(line -> line.contains("] evse2mqtt.")).toList();
    assertThat(ours.stream().filter(line -> line.contains("shared objects file")).count())
        .as("Of %d. If classes.txt is out of date: benchmarks/run --classes", ours.size())
        .isGreaterThan(ours.size() * 8L / 10);
  }

  @Test
  void anArchiveThatCannotBeMadeStopsNothingAndIsTriedAgainOnlyForAnotherJar() throws Exception {
    Files.delete(home.resolve("classes.txt"));
    assertThat(launch("", "--version").exitStatus()).isZero();
    assertThat(theArchive()).isEmptyFile();

    Files.writeString(home.resolve("classes.txt"), "java/lang/Object\n");
    assertThat(launch("", "--version").exitStatus()).isZero();
    assertThat(theArchive()).isEmptyFile();

    touchTheJar(20);
    assertThat(launch("", "--version").exitStatus()).isZero();
    assertThat(theArchive()).isNotEmptyFile();
  }

  /** Newer than the sources, so that nothing is built. */
  private void touchTheJar(int secondsAhead) throws IOException {
    Files.setLastModifiedTime(
        home.resolve("target/evse2mqtt.jar"),
        FileTime.from(Instant.now().plusSeconds(secondsAhead)));
  }

  private Program launch(String javaOptions, String... arguments) throws IOException {
    return new Program(
        Stream.concat(
                Stream.of("env", "JAVA_OPTS=" + javaOptions, home.resolve("evse2mqtt").toString()),
                Stream.of(arguments))
            .toList());
  }

  private Path theArchive() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("target"))) {
      List<Path> archives = files.filter(file -> !file.endsWith("evse2mqtt.jar")).toList();
      assertThat(archives).hasSize(1);
      return archives.get(0);
    }
  }
}
