package evse2mqtt.field;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Updates a Ctrl22 through its Optiboot loader, with avrdude. */
public final class Ctrl22Target implements Flashing.Target {
  public static final int USUAL_LOADER_PORT = 2323;

  private static final Duration TO_ANSWER = Duration.ofSeconds(3);
  private static final Duration TO_BOOT = Duration.ofSeconds(15);
  private static final Duration BETWEEN_CONNECTIONS = Duration.ofMillis(500);

  private final Hookup hookup;
  private final ExternalTool avrdude;
  private final int loaderPort;

  /**
   * @param loaderPort over TCP, where a connection resets the board into its loader
   */
  public Ctrl22Target(Hookup hookup, ExternalTool avrdude, int loaderPort) {
    this.hookup = hookup;
    this.avrdude = avrdude;
    this.loaderPort = loaderPort;
  }

  @Override
  public String name() {
    return "Ctrl22";
  }

  @Override
  public void check(Path image) throws ConfigException {
    FirmwareImages.checkCtrl22(image);
  }

  @Override
  public Optional<String> requireIdle(Connection connection) throws IOException {
    var shell = new Ctrl22Shell(connection, hookup.clock());
    if (!shell.greet(TO_ANSWER)) {
      return Optional.empty();
    }
    String version = shell.version();
    var activity = Ctrl22Activity.of(shell);
    if (activity.session() || activity.live()) {
      throw activity.refusal();
    }
    return Optional.of(version);
  }

  /** The tool's own connection does it: by a pulse on DTR, or by way of the loader port. */
  @Override
  public void enterBootloader(Connection connection) {}

  @Override
  public void write(Path image, Operator operator) throws IOException {
    // -D, as in the vendor's makefile: this loader erases page by page, and has no chip erase.
    var arguments = new ArrayList<>(List.of("-p", "atmega4808", "-c", "arduino", "-D"));
    String hint;
    if (hookup.address() instanceof LinkAddress.Tcp tcp) {
      arguments.addAll(List.of("-P", "net:" + tcp.host() + ":" + loaderPort));
      hint = "Check that the loader is on port " + loaderPort;
    } else {
      arguments.addAll(List.of("-b", "115200", "-P", hookup.address().toString()));
      hint = "Check that DTR reaches the reset pin (J4 pin 4)";
      operator.say("If DTR is not wired to the reset pin (J4 pin 4), ground that pin briefly now.");
    }
    arguments.addAll(List.of("-U", "flash:w:" + image + ":i"));
    avrdude.run(
        arguments, operator, hint + ", and run this again, with --recover if the board is silent.");
  }

  @Override
  public Optional<String> awaitFirmware() throws IOException {
    FieldClock.Deadline deadline = hookup.clock().after(TO_BOOT);
    while (!deadline.passed()) {
      hookup.clock().sleep(BETWEEN_CONNECTIONS);
      try (Connection connection = hookup.opener().open()) {
        var shell = new Ctrl22Shell(connection, hookup.clock());
        if (shell.greet(TO_ANSWER)) {
          boolean blank = shell.lacksSettings();
          return Optional.of(
              shell.version() + (blank ? ", but has no settings. Run 'evse2mqtt commission'" : ""));
        }
      } catch (IOException e) {
        // The pass-through may still be busy with the tool's connection.
      }
    }
    return Optional.empty();
  }
}
