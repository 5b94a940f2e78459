package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Plays a socketcand server with one bus, for one client. */
final class SocketcandServer extends TextConnection {
  /** python-can fails if a frame comes in the same read as the handshake's last reply. */
  private static final long QUIET_AFTER_HANDSHAKE_NANOS = MILLISECONDS.toNanos(300);

  /** A client that says nothing would keep the next one out for ever. */
  private static final long HANDSHAKE_NANOS = SECONDS.toNanos(5);

  private enum Step {
    CONNECTED,
    GREETED,
    BUS_OPEN,
    SETTLING,
    RAW
  }

  private final String bus;
  private final LongSupplier nanoTime;
  private volatile Step step = Step.CONNECTED;
  private long stepBeganAt;

  SocketcandServer(Connection accepted, String bus, LongSupplier nanoTime) {
    super(accepted, SocketcandCodec.splitter());
    this.bus = bus;
    this.nanoTime = nanoTime;
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    long inStep = nanoTime.getAsLong() - stepBeganAt;
    if (step == Step.CONNECTED) {
      enter(Step.GREETED, "< hi >");
    } else if (step == Step.SETTLING && inStep >= QUIET_AFTER_HANDSHAKE_NANOS) {
      step = Step.RAW;
    } else if (step != Step.RAW && inStep >= HANDSHAKE_NANOS) {
      throw new IOException("The host did not ask for raw mode, which is the only one served.");
    }
    return super.read(buffer);
  }

  @Override
  Optional<CanFrame> take(String padded) throws IOException {
    String message = padded.strip();
    if (step == Step.SETTLING) {
      // A client that speaks again has read the reply.
      step = Step.RAW;
    }
    if (message.equals("echo")) {
      say("< echo >");
    } else if (step == Step.GREETED && message.startsWith("open ")) {
      openBus(message.substring("open ".length()).strip());
    } else if (step == Step.BUS_OPEN && message.equals("rawmode")) {
      enter(Step.SETTLING, "< ok >");
    } else if (step == Step.RAW && message.startsWith("send ")) {
      return SocketcandCodec.decodeSend(message);
    } else {
      say("< error unknown command >");
    }
    return Optional.empty();
  }

  private void openBus(String wanted) throws IOException {
    if (!wanted.equals(bus)) {
      say("< error could not open bus >");
      throw new IOException("The host asked for the bus " + wanted + "; give it " + bus + ".");
    }
    enter(Step.BUS_OPEN, "< ok >");
  }

  private void enter(Step next, String reply) throws IOException {
    say(reply);
    stepBeganAt = nanoTime.getAsLong();
    step = next;
  }

  @Override
  public void write(byte[] records) throws IOException {
    if (step == Step.RAW) {
      long now = System.currentTimeMillis();
      say(encodeAll(records, frame -> SocketcandCodec.encodeFrame(frame, now)));
    }
  }
}
