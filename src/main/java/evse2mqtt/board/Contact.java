package evse2mqtt.board;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Reason;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Whether a board is being heard, and if not, why not. */
public final class Contact {
  private final Duration silentAfter;
  private final Outage silent;
  private @Nullable Outage outage = Outage.of(Reason.CONNECTING);

  /** Null while the link is not open. */
  private @Nullable Moment lastHeard;

  /**
   * @param board its name in a sentence
   */
  public Contact(String board, Duration silentAfter) {
    this(board, "Check its power, the wiring and the baud rate.", silentAfter);
  }

  public Contact(String board, String remedy, Duration silentAfter) {
    this.silentAfter = silentAfter;
    silent = new Outage(Reason.BOARD_SILENT, "No " + board + " is heard on the link. " + remedy);
  }

  public void opened(Moment now) {
    outage = silent.equals(outage) ? silent : Outage.of(Reason.CONNECTING);
    lastHeard = now;
  }

  public void lost(String cause) {
    outage = new Outage(Reason.LINK_DOWN, cause);
    lastHeard = null;
  }

  public void heard(Moment now) {
    outage = null;
    lastHeard = now;
  }

  /** The board has a reason to be quiet, so this time does not count as silence. */
  public void excuse(Moment now) {
    lastHeard = isOpen() ? now : null;
  }

  /** True once for each spell of silence. */
  public boolean fallsSilent(Moment now) {
    if (!isOpen() || !now.isAtLeast(silentAfter, lastHeard)) {
      return false;
    }
    outage = silent;
    lastHeard = now;
    return true;
  }

  public boolean isOpen() {
    return lastHeard != null;
  }

  public boolean isOnline() {
    return outage == null;
  }

  /** Null while the board is heard. */
  public @Nullable Outage outage() {
    return outage;
  }
}
