package evse2mqtt.link.reset;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;

/** Pulses an active-low line, and keeps it high from then until closed, so that it cannot float. */
final class GpioReset implements ResetLine {
  private static final Duration HIGH_BEFORE = Duration.ofMillis(10);
  private static final Duration LOW = Duration.ofMillis(10);

  interface Sleeper {
    void sleep(Duration time) throws InterruptedException;
  }

  private final ResetWiring.Gpio wiring;
  private final GpioOutput output;
  private final Sleeper sleeper;
  private boolean closed;

  GpioReset(ResetWiring.Gpio wiring, GpioKernel kernel, Sleeper sleeper) {
    this.wiring = wiring;
    this.output = new GpioOutput(wiring, kernel);
    this.sleeper = sleeper;
  }

  @Override
  public synchronized void pulse() throws IOException {
    if (closed) {
      throw new IOException("GPIO " + wiring + " has been closed; open it again.");
    }
    output.hold();
    try {
      sleeper.sleep(HIGH_BEFORE);
      try {
        output.set(false);
        sleeper.sleep(LOW);
      } finally {
        raise();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(
          "The reset on GPIO " + wiring + " was interrupted and may not have worked; repeat it.");
    }
  }

  private void raise() throws IOException {
    // After a failure the line has been given up, and taking it anew is another way to raise it.
    output.hold();
    try {
      output.set(true);
    } catch (IOException e) {
      output.hold();
    }
  }

  /** Waits for a running pulse: a line that is given up keeps its level on many chips. */
  @Override
  public synchronized void close() {
    closed = true;
    output.release();
  }
}
