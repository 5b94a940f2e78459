package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.service.ManagerSocket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What systemd sees of the unit and of the process. */
class ServiceInterop {
  /** In tenths, on a scale to 10 on which a plain service has 9.6. */
  private static final int MOST_EXPOSURE = 20;

  @TempDir private Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"evse2mqtt.service", "evse2mqtt-ocpp.service"})
  void systemdAcceptsTheUnitAndFindsItWellConfined(String name) throws Exception {
    // It also checks that the program is there.
    String launcher = Path.of("evse2mqtt").toAbsolutePath().toString();
    String unit =
        Files.writeString(
                directory.resolve(name),
                Files.readString(Path.of("systemd", name)).replace("/usr/bin/evse2mqtt", launcher))
            .toString();

    var verify = new Program(List.of("systemd-analyze", "verify", "--man=no", unit));
    assertThat(verify.exitStatus()).as("%s", verify.lines()).isZero();
    assertThat(verify.lines()).noneMatch(line -> line.contains("evse2mqtt"));

    var security =
        new Program(
            List.of(
                "systemd-analyze",
                "security",
                "--offline=true",
                "--threshold=" + MOST_EXPOSURE,
                unit));
    assertThat(security.exitStatus()).as("%s", security.lines()).isZero();
  }

  @Test
  void readinessWaitsForNeitherBrokerNorBoardNorAWritableHome() throws Exception {
    String socket = directory.resolve("notify").toString();
    try (var manager = new ManagerSocket(socket);
        var noBroker = new Relay(0);
        Program bridge = bridge("NOTIFY_SOCKET=" + socket, noBroker)) {
      Program.patiently().until(manager::heard, heard -> heard.contains("WATCHDOG=1"));
      assertThat(mappings(bridge)).contains(directory.resolve("data/native/jna").toString());

      assertThat(bridge.terminate()).isZero();
      assertThat(manager.heard()).startsWith("READY=1");
    }
  }

  @Test
  void withoutAServiceManagerNothingIsLoadedForIt() throws Exception {
    try (var noBroker = new Relay(0);
        Program bridge = bridge("NOTIFY_SOCKET=", noBroker)) {
      Program.patiently().until(() -> noBroker.refusals().size() >= 2);

      assertThat(mappings(bridge)).contains("libjvm").doesNotContain("/jna");
      assertThat(bridge.terminate()).isZero();
    }
  }

  private Program bridge(String variable, Relay noBroker) throws IOException {
    String yaml =
        noBroker.yaml()
            + "circuits: {house: {max_current_a: 16, evses: [garage]}}\n"
            + "evses: {garage: {board: yeti, link: %s/absent, max_current_a: 16}}"
                .formatted(directory);
    var command = new ArrayList<>(List.of("env", variable));
    command.addAll(
        Program.jarCommand(
            List.of("-Duser.home=/nonexistent"),
            "run",
            "--config",
            Program.configuration(directory, yaml)));
    return new Program(command);
  }

  private static String mappings(Program program) throws IOException {
    return Files.readString(Path.of("/proc/" + program.pid() + "/maps"));
  }
}
