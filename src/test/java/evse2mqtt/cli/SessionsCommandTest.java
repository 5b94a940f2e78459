package evse2mqtt.cli;

import static evse2mqtt.cli.PastSessions.hourFrom;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.store.Store;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sessions} on a data directory. */
class SessionsCommandTest {
  @TempDir private Path home;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void configure() throws IOException {
    Files.writeString(
        home.resolve("bridge.yaml"),
        """
        data_dir: data
        evses:
          garage: {board: yeti, link: sim, max_current_a: 16}
          carport: {board: yeti, link: sim, max_current_a: 16}
          unused: {board: yeti, link: sim, max_current_a: 16}
        """);
  }

  private Path charged() throws Exception {
    PastSessions.store(
        home.resolve("data"),
        List.of(
            hourFrom(Instant.parse("2026-02-28T23:30:00Z"), "garage", 1, "04A1"),
            hourFrom(Instant.parse("2026-03-01T00:00:00Z"), "carport", 1, null),
            hourFrom(Instant.parse("2026-03-31T23:59:59.999Z"), "garage", 2, "04A1B2"),
            hourFrom(Instant.parse("2026-04-01T00:00:00Z"), "carport", 2, "04a1")));
    return home.resolve("data");
  }

  private int run(String options) {
    return Main.execute(
        ("sessions --config " + home.resolve("bridge.yaml") + " " + options).split(" "),
        new PrintWriter(out),
        new PrintWriter(err));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                     | garage-1 carport-1 garage-2 carport-2
          --evse garage                                          | garage-1 garage-2
          --evse unused --evse carport --evse carport            | carport-1 carport-2
          --from 2026-03-01 --to 2026-03-31                      | carport-1 garage-2
          --from 2026-03-01 --to 2026-03-31 --zone Europe/Berlin | garage-1 carport-1
          --from 2026-03-01 --to 2026-03-01                      | carport-1
          --to 2026-03-01T01:00+01:00                            | garage-1
          --from 2026-04-01T00:00Z                               | carport-2
          --token 04A1                                           | garage-1 carport-2
          --token null                                           | ''
          """)
  void filtersChooseTheSessions(String options, String ids) throws Exception {
    charged();

    assertThat(run("--format csv " + options)).as("%s", err).isZero();

    assertThat(
            out.toString()
                .lines()
                .skip(1)
                .map(row -> row.split(",")[0])
                .collect(Collectors.joining(" ")))
        .isEqualTo(ids);
  }

  @Test
  void aDirectoryThatABridgeHoldsIsReadAndNotChanged() throws Exception {
    Path data = charged();
    Store bridge = Store.open(data);
    try {
      Map<String, Long> before = listing(data);

      assertThat(run("")).isZero();

      assertThat(out.toString()).hasLineCount(5);
      assertThat(listing(data)).isEqualTo(before);
    } finally {
      bridge.close(ofSeconds(1), true);
    }
  }

  private static Map<String, Long> listing(Path directory) {
    return Stream.of(directory.toFile().listFiles())
        .collect(Collectors.toMap(File::getName, File::lastModified));
  }

  @Test
  void aDamagedFileIsAnErrorAndNoShorterListAndStaysWhereItIs() throws Exception {
    Path file = Files.writeString(charged().resolve("carport.sessions.json"), "{");

    assertThat(run("")).isOne();

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains(file.toString()).hasLineCount(1);
    assertThat(file).hasContent("{");
  }

  @Test
  void aMissingDirectoryIsAnErrorAndIsNotMade() {
    assertThat(run("")).isOne();

    assertThat(err.toString()).contains("does not exist").hasLineCount(1);
    assertThat(home.resolve("data")).doesNotExist();
  }

  @Test
  void aMisspeltEvseIsBadUsage() throws Exception {
    charged();

    assertThat(run("--evse garge")).isEqualTo(2);

    assertThat(err.toString()).startsWith("--evse must be garage, carport or unused.");
  }
}
