package evse2mqtt.field;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** A firmware update, in the order that all boards share. */
public final class Flashing {
  /** What differs from board to board. */
  public sealed interface Target permits YetiTarget, Ctrl22Target {
    String name();

    void check(Path image) throws ConfigException;

    /**
     * The firmware's version, or nothing if the board is silent.
     *
     * @throws IOException unless the board is silent or shows that it is not charging
     */
    Optional<String> requireIdle(Connection connection) throws IOException;

    /** Whatever running firmware must be told before the tool can reach its bootloader. */
    void enterBootloader(Connection connection) throws IOException;

    /** Runs the tool. The port is free. */
    void write(Path image, Operator operator) throws IOException;

    /** The version of the firmware that starts up, with any advice, or nothing if none does. */
    Optional<String> awaitFirmware() throws IOException;
  }

  /** A bootloader says nothing unasked, and at most refuses what it does not understand. */
  private static final int MOST_BYTES_FROM_A_LOADER = 16;

  private static final class Counting implements Connection {
    private final Connection inner;
    private long bytesRead;

    Counting(Connection inner) {
      this.inner = inner;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
      int count = inner.read(buffer);
      bytesRead += count;
      return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      inner.write(bytes);
    }

    @Override
    public void close() throws IOException {
      inner.close();
    }
  }

  private Flashing() {}

  /**
   * @param recover whether a silent board is taken to wait in its bootloader. One that speaks must
   *     be idle either way
   */
  public static void run(
      Target target, Hookup hookup, Path image, boolean recover, Operator operator)
      throws ConfigException, IOException {
    target.check(image);
    try (var connection = new Counting(hookup.opener().open())) {
      Optional<String> installed = target.requireIdle(connection);
      if (installed.isEmpty() && connection.bytesRead > MOST_BYTES_FROM_A_LOADER) {
        throw new IOException(
            "Something speaks on "
                + hookup.address()
                + ", but it is no "
                + target.name()
                + ". Check --board and --link.");
      }
      if (installed.isEmpty() && !recover) {
        throw new IOException(
            hookup.silence(target.name())
                + " If a failed update has left it in its bootloader, add --recover.");
      }
      if (operator.wantsToStop()) {
        throw new IOException("Interrupted. The board is as it was.");
      }
      if (installed.isPresent()) {
        operator.say("The " + target.name() + " is idle, with firmware " + installed.get() + ".");
        target.enterBootloader(connection);
      } else {
        operator.say(
            "The " + target.name() + " is silent, so it is taken to be in its bootloader.");
      }
    }
    target.write(image.toAbsolutePath(), operator);
    String running =
        target
            .awaitFirmware()
            .orElseThrow(
                () ->
                    new IOException(
                        "The image was written, but the "
                            + target.name()
                            + " is not heard. Switch it off and on. If it stays silent, try a"
                            + " known good image with --recover."));
    operator.say("The " + target.name() + " now runs firmware " + running + ".");
  }
}
