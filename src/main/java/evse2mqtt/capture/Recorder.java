package evse2mqtt.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.CaptureConfig;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes an EVSE's journal to a file, on a thread of its own. No failure here disturbs charging.
 */
public final class Recorder implements Journal {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  private static final int MAX_WAITING = 20_000;
  private static final long WRITE_EVERY_MILLIS = 500;

  /** Far more than one input can make a driver send. */
  private static final int ROOM_FOR_SENT_BYTES = 4096;

  /** What the EVSE's thread hands over. */
  private sealed interface Note {}

  private record Taken(Input input, Before before, Moment at, long missed) implements Note {}

  private record Wrote(Entry.Sent sent) implements Note {}

  private final EvseConfig config;
  private final CaptureConfig capture;
  private final boolean resetLine;
  private final CaptureFile file;
  private final BlockingQueue<Note> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread writer;
  private long missed;

  public Recorder(EvseConfig config, CaptureConfig capture, boolean resetLine) {
    this.config = config;
    this.capture = capture;
    this.resetLine = resetLine;
    file = new CaptureFile(capture.file(), capture.maxBytes());
    writer = new Thread(this::keepWriting, "capture-" + config.name());
    writer.setDaemon(true);
  }

  public void start() throws ConfigException {
    try {
      file.open();
    } catch (IOException e) {
      String cause = e instanceof FileSystemException ? "it cannot be written" : e.getMessage();
      throw new ConfigException(
          "Cannot capture to " + capture.file() + ": " + cause + ". Choose another capture_file.");
    }
    writer.start();
  }

  @Override
  public void input(Input input, Before before, Moment now) {
    missed = waiting.offer(new Taken(input, before, now, missed)) ? 0 : missed + 1;
  }

  @Override
  public void sent(byte[] bytes) {
    if (missed > 0 || !waiting.offer(new Wrote(new Entry.Sent(HexFormat.of().formatHex(bytes))))) {
      missed++;
    }
  }

  private void keepWriting() {
    try (file) {
      for (boolean last = false; !last; ) {
        last = closing.await(WRITE_EVERY_MILLIS, TimeUnit.MILLISECONDS);
        for (Note note = waiting.poll(); note != null; note = waiting.poll()) {
          write(note);
        }
        file.flush();
      }
    } catch (IOException e) {
      LOG.error(
          "{}: the capture has ended, because {} cannot be written: {}. Charging goes on.",
          config.name(),
          capture.file(),
          e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write(Note note) throws IOException {
    if (!(note instanceof Taken taken)) {
      file.write(line(((Wrote) note).sent()));
      return;
    }
    long millis = CaptureForm.millis(taken.at());
    byte[] line =
        line(
            taken.input() instanceof Input.Commanded commanded
                ? new Entry.Told(
                    millis,
                    Redaction.command(commanded.request().wording(), config.rules().access()))
                : new Entry.Happened(
                    millis, Redaction.received(taken.input(), config.blueprint())));
    boolean starting = taken.input() == Input.Signal.START;
    boolean full =
        file.isFull(
            line.length + ROOM_FOR_SENT_BYTES,
            !starting && taken.before().saved().memory().hasOpenSession());
    if (full) {
      file.rotate();
    }
    if (full || starting) {
      file.write(
          line(
              new Entry.Header(
                  taken.at(),
                  config.name(),
                  Redaction.settings(capture.settings(), config.rules().access()),
                  resetLine,
                  new Before(Redaction.saved(taken.before().saved()), taken.before().recap()))));
    }
    if (taken.missed() > 0) {
      file.write(line(new Entry.Gap(taken.missed())));
    }
    file.write(line);
  }

  private static byte[] line(Entry entry) {
    return (CaptureForm.write(entry) + "\n").getBytes(UTF_8);
  }

  /** Writes what is waiting, for at most that long. */
  public void close(Duration patience) throws InterruptedException {
    closing.countDown();
    writer.join(Math.max(1, patience.toMillis()));
  }
}
