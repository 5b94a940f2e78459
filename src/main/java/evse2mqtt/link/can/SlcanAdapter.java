package evse2mqtt.link.can;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Plays an SLCAN adapter that answers every command. Frames pass only while it is open. */
final class SlcanAdapter extends TextConnection {
  private static final Pattern BIT_RATE = Pattern.compile("S[0-8]");

  private volatile boolean open;

  SlcanAdapter(Connection bytes) {
    super(bytes, SlcanCodec.splitter());
  }

  @Override
  Optional<CanFrame> take(String line) throws IOException {
    Optional<CanFrame> frame = open ? SlcanCodec.decode(line) : Optional.empty();
    say(frame.isPresent() ? "Z\r" : obey(line));
    return frame;
  }

  private String obey(String line) {
    if (line.equals("O") || line.equals("C")) {
      boolean wasOpen = open;
      open = line.equals("O");
      // python-can opens twice. That is refused, and leaves the channel open.
      return open == wasOpen ? SlcanCodec.REFUSED : SlcanCodec.ACCEPTED;
    }
    if (line.equals("V")) {
      return "V0101\r";
    }
    if (open && (line.startsWith("t") || line.startsWith("r"))) {
      return "z\r";
    }
    if (open && line.startsWith("R")) {
      return "Z\r";
    }
    boolean accepted = line.isEmpty() || (!open && BIT_RATE.matcher(line).matches());
    return accepted ? SlcanCodec.ACCEPTED : SlcanCodec.REFUSED;
  }

  @Override
  public void write(byte[] records) throws IOException {
    if (open) {
      say(encodeAll(records, SlcanCodec::encode));
    }
  }
}
