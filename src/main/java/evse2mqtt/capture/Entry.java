package evse2mqtt.capture;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.evse.Request;

/** One line of a capture. */
sealed interface Entry {
  /** Begins each file, and each run of the bridge. Its time is that of the entry after it. */
  record Header(
      Moment at, String evse, JsonObject settings, boolean resetLine, Journal.Before before)
      implements Entry {}

  /** Any input but a command. */
  record Happened(long millis, Input input) implements Entry {}

  record Told(long millis, Request.Wording command) implements Entry {}

  /** Bytes that the entry before it made the bridge send. */
  record Sent(String hex) implements Entry {}

  /** The disk was too slow, and so many entries are missing here. */
  record Gap(long entries) implements Entry {}
}
