package evse2mqtt.link.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import evse2mqtt.link.Link;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** All that a link has told its listener, with frames as {@code cansend} writes them. */
public class Heard implements Link.Listener {
  private final List<String> calls = new CopyOnWriteArrayList<>();

  public static byte[] records(String... frames) {
    var records = new ByteArrayOutputStream();
    for (String frame : frames) {
      records.writeBytes(
          CanFrame.of(
                  HexFormat.fromHexDigits(frame, 0, 8), HexFormat.of().parseHex(frame.substring(9)))
              .toRecord());
    }
    return records.toByteArray();
  }

  public static List<String> frames(byte[] records) {
    return CanFrame.fromRecords(records).stream().map(CanFrame::toString).toList();
  }

  public static Heard on(Link link) {
    var heard = new Heard();
    link.start(heard);
    return heard;
  }

  public List<String> calls() {
    return List.copyOf(calls);
  }

  /** Waits until exactly this has been heard. */
  public void awaitCalls(String... expected) {
    await().untilAsserted(() -> assertThat(calls()).containsExactly(expected));
  }

  @Override
  public void opened() {
    calls.add("opened");
  }

  @Override
  public void received(byte[] records) {
    calls.addAll(frames(records));
  }

  @Override
  public void lost(String cause) {
    calls.add("lost: " + cause);
  }
}
