package evse2mqtt.link.reset;

import java.util.List;

/** How a board's reset input is reached. */
public sealed interface ResetWiring {
  /** Does no I/O: whatever is wrong shows at the first pulse. */
  ResetLine open();

  /**
   * An active-low line.
   *
   * @param chip such as {@code gpiochip0}, or an absolute path
   * @param line its number on that chip, or its name
   */
  record Gpio(String chip, String line) implements ResetWiring {
    @Override
    public ResetLine open() {
      return new GpioReset(this, new LibcGpioKernel(), time -> Thread.sleep(time.toMillis()));
    }

    @Override
    public String toString() {
      return "line " + line + " of " + chip;
    }
  }

  /**
   * A program that ends once it has released the board.
   *
   * @param command the program and its arguments; no shell reads them
   */
  record Program(List<String> command) implements ResetWiring {
    public Program {
      if (command.isEmpty()) {
        throw new IllegalArgumentException("A reset command needs a program.");
      }
      command = List.copyOf(command);
    }

    @Override
    public ResetLine open() {
      return new ProgramReset(command, ProgramReset.TIMEOUT);
    }

    /** Without the arguments, which may hold a secret. */
    @Override
    public String toString() {
      return "command " + command.get(0);
    }
  }
}
