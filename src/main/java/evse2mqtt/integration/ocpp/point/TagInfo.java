package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.json.Fields;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The backend's verdict on an idTag. */
record TagInfo(Status status, @Nullable Instant expiry, @Nullable String parent) {
  enum Status {
    ACCEPTED,
    BLOCKED,
    EXPIRED,
    INVALID,
    CONCURRENT_TX
  }

  static TagInfo of(Fields json) {
    return new TagInfo(
        json.choice("status", Status.class),
        json.optional("expiryDate", Fields::time),
        json.has("parentIdTag") ? json.text("parentIdTag", Transaction.MAX_ID_TAG) : null);
  }

  /** Of an answer, whose status counts whatever else in it is unreadable. */
  static TagInfo verdict(Fields json) {
    String parent =
        json.json().get("parentIdTag") instanceof JsonPrimitive given ? given.getAsString() : "";
    boolean usable = !parent.isEmpty() && parent.length() <= Transaction.MAX_ID_TAG;
    return new TagInfo(json.choice("status", Status.class), null, usable ? parent : null);
  }

  JsonObject json() {
    return object("status", status, "expiryDate", expiry, "parentIdTag", parent);
  }

  /** The card itself is good, even if it is in use elsewhere. */
  boolean isGood() {
    return status == Status.ACCEPTED || status == Status.CONCURRENT_TX;
  }

  boolean isGoodAt(Instant now) {
    return isGood() && (expiry == null || now.isBefore(expiry));
  }
}
