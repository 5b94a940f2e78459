package evse2mqtt.field;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Time, which a test can replace with a simulator's. */
public interface FieldClock {
  FieldClock REAL =
      new FieldClock() {
        @Override
        public long millis() {
          return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        }

        @Override
        public void sleep(Duration time) throws InterruptedIOException {
          try {
            Thread.sleep(time.toMillis());
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted.");
          }
        }
      };

  /** The end of a wait. */
  interface Deadline {
    boolean passed();
  }

  /** Since any fixed moment. */
  long millis();

  void sleep(Duration time) throws InterruptedIOException;

  default Deadline after(Duration time) {
    long end = millis() + time.toMillis();
    return () -> millis() >= end;
  }
}
