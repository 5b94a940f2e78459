package evse2mqtt.integration.everest.station;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.station.StationFacts.Stage;
import evse2mqtt.charging.station.StationFacts.Transaction;
import evse2mqtt.integration.everest.IdToken;
import evse2mqtt.json.Lenient;
import org.jspecify.annotations.Nullable;

/**
 * Where EVerest is with its car, and which transaction runs. The older API has only {@code
 * session_info}, release 2025.10 only {@code session_event}, and the later ones both.
 */
final class Progress {
  private Stage stage = Stage.UNKNOWN;
  private @Nullable Transaction transaction;
  private long transactions;
  private boolean error;

  /** EVerest has said that the transaction is over, and nothing has happened since. */
  private boolean woundUp;

  /** A token has opened EVerest's session, and the car is yet to come. */
  private boolean awaitsCar;

  private @Nullable Double chargedWh;

  /**
   * @param periodic it is the older API's, which tells nothing of transactions
   */
  void state(JsonElement info, boolean periodic) {
    Double chargedNowWh = Lenient.number(info, "charged_energy_wh");
    if (stage == Stage.UNKNOWN && chargedNowWh != null && isLess(chargedNowWh)) {
      // One car has gone and another has come, unseen.
      transaction = null;
    }
    chargedWh = chargedNowWh;
    boolean ended = Lenient.text(info, "transaction_end_time") != null;
    boolean begun = Lenient.text(info, "transaction_start_time") != null && !ended;
    switch (requireNonNullElse(Lenient.text(info, "state"), "")) {
      case "Unplugged" -> idle(Stage.UNPLUGGED);
      case "Reserved" -> idle(Stage.RESERVED);
      case "Disabled" -> idle(Stage.DISABLED);
      case "AuthRequired" -> idle(Stage.AUTHORIZING);
      case "Preparing" -> prepare(begun || (periodic && seemsAuthorised()));
      case "Charging" -> running(Stage.CHARGING);
      case "ChargingPausedEV" -> running(Stage.PAUSED_BY_CAR);
      case "ChargingPausedEVSE", "WaitingForEnergy" -> pause();
      // These also show while a pause or an error is stopping the current.
      case "FinishedEV", "Finished" -> stop(begun, ended);
      case "FinishedEVSE" -> {
        finish();
        woundUp = true;
      }
      case "AuthTimeout" -> finish();
      default -> stage = Stage.UNKNOWN;
    }
    // Despite its name, it is true only as long as the error lasts.
    error = requireNonNullElse(Lenient.flag(info, "permanent_fault"), error);
  }

  private boolean isLess(double chargedNowWh) {
    return chargedWh != null && chargedNowWh < chargedWh;
  }

  /**
   * "Preparing" also shows for a moment before authorisation, but not for two reports in a row, and
   * with the last car's energy.
   */
  private boolean seemsAuthorised() {
    return stage == Stage.AUTHORIZING
        || stage == Stage.PREPARING
        || (chargedWh != null && chargedWh == 0);
  }

  void event(JsonElement event) {
    switch (requireNonNullElse(Lenient.text(event, "event"), "")) {
      case "Enabled" -> enable();
      case "Disabled" -> idle(Stage.DISABLED);
      case "SessionStarted" -> open(event);
      case "AuthRequired" -> idle(Stage.AUTHORIZING);
      case "TransactionStarted" -> begin(event);
      case "PrepareCharging" -> running(Stage.PREPARING);
      // It also comes when an error stops a charge, so it begins nothing that is running.
      case "ChargingStarted", "ChargingResumed" -> running(Stage.CHARGING);
      case "ChargingPausedEV" -> running(Stage.PAUSED_BY_CAR);
      case "ChargingPausedEVSE", "WaitingForEnergy" -> pause(event);
      case "StoppingCharging" -> stop(false, false);
      case "TransactionFinished" -> end(event);
      case "SessionFinished" -> idle(Stage.UNPLUGGED);
      default -> {}
    }
  }

  private void enable() {
    if (stage == Stage.UNKNOWN || stage == Stage.DISABLED) {
      idle(Stage.UNPLUGGED);
    }
  }

  private void open(JsonElement event) {
    boolean byToken = "Authorized".equals(Lenient.text(event, "session_started", "reason"));
    idle(byToken ? Stage.UNPLUGGED : Stage.PREPARING);
    awaitsCar = byToken;
  }

  private void begin(JsonElement event) {
    String token = Lenient.text(event, "transaction_started", "id_tag", "id_token", "value");
    transaction = new Transaction(++transactions, IdToken.fitted(token));
    running(Stage.PREPARING);
  }

  /** The releases of 2025 rest in a pause after a stop, and may tell so after its end. */
  private void pause() {
    if (!woundUp) {
      running(Stage.PAUSED_BY_STATION);
    }
  }

  private void pause(JsonElement event) {
    pause();
    error =
        Lenient.at(event, "charging_paused_evse", "reasons") instanceof JsonArray reasons
            && reasons.contains(new JsonPrimitive("Error"));
  }

  private void end(JsonElement event) {
    String reason = Lenient.text(event, "transaction_finished", "reason");
    if (stage == Stage.UNKNOWN && "PowerLoss".equals(reason)) {
      // An EVerest that starts winds up its last run's, which tells nothing of a car.
      idle(Stage.UNKNOWN);
    } else {
      idle("EVDisconnected".equals(reason) ? Stage.UNPLUGGED : Stage.FINISHED);
      woundUp = true;
    }
  }

  private void prepare(boolean authorised) {
    if (authorised || transaction != null) {
      running(Stage.PREPARING);
    } else if (!awaitsCar) {
      idle(Stage.PREPARING);
    }
  }

  private void stop(boolean begun, boolean ended) {
    if (!ended && (begun || transaction != null)) {
      running(Stage.STOPPING);
    } else {
      finish();
    }
  }

  private void finish() {
    idle(stage == Stage.UNPLUGGED ? Stage.UNPLUGGED : Stage.FINISHED);
  }

  private void idle(Stage next) {
    transaction = null;
    error = false;
    woundUp &= next == stage;
    awaitsCar = false;
    stage = next;
  }

  private void running(Stage next) {
    if (transaction == null) {
      transaction = new Transaction(++transactions, null);
    }
    error &= next == Stage.PAUSED_BY_STATION;
    woundUp = false;
    awaitsCar = false;
    stage = next;
  }

  /** Release 2025.10 says nothing else in the middle of a charge. */
  void currentFlows() {
    if (stage == Stage.UNKNOWN) {
      running(Stage.CHARGING);
    }
  }

  /** The transaction is kept, since it may well be running still. */
  void loseSight() {
    stage = Stage.UNKNOWN;
    error = false;
    woundUp = false;
    awaitsCar = false;
  }

  void restarted() {
    idle(Stage.UNKNOWN);
  }

  Stage stage() {
    return stage;
  }

  @Nullable Transaction transaction() {
    return transaction;
  }

  boolean hasError() {
    return error;
  }

  /** By EVerest's own count, in this transaction; null if it has not told. */
  @Nullable Double chargedWh() {
    return chargedWh;
  }
}
