package evse2mqtt.integration.everest.hardware;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * EVerest's side of an AC charge, with the modules {@code bsp_1} and {@code meter_1}, as its
 * description has it. Like the real one it says each order once, and forgets nothing by itself.
 */
public final class ModelEverest {
  public static final String BOARD = "everest_api/1/evse_board_support/bsp_1/";
  public static final String METER = "everest_api/1/powermeter/meter_1/";
  public static final String TOKEN = "04A1B2C3";

  private static final long REPLY_TIMEOUT = 10_000;

  /** The names and payloads that differ. */
  public enum Release {
    R2025_10("pwm_off", "pwm_F", ""),
    R2026_02("cp_state_X1", "cp_state_F", ""),
    MAIN("cp_state_X1", "cp_state_F", "true");

    final String steady;
    final String stateF;
    final String nothing;

    Release(String steady, String stateF, String nothing) {
      this.steady = steady;
      this.stateF = stateF;
      this.nothing = nothing;
    }
  }

  private enum Stage {
    AWAITING_READING,
    CLEANING_UP,
    IDLE,
    AWAITING_TOKEN,
    STARTING,
    IN_TRANSACTION,
    STOPPING,
    FINISHED
  }

  private final Release release;
  private final BiConsumer<String, String> out;
  private final long startedAt;
  private final Set<String> errors = new HashSet<>();
  private long now;
  private long beats;
  private long boardCheckedAt;
  private long meterCheckedAt;
  private long lookedAt;
  private Stage stage = Stage.AWAITING_READING;
  private boolean hasReading;
  private String awaitedReply;
  private long askedAt;
  private int requests;
  private JsonObject capabilities;
  private String ampacity = "None";
  private String pilot = "";
  private boolean relayClosed;
  private boolean locked;
  private String signal = "";
  private long pwmEndedAt;
  private boolean permitted;
  private double allottedA = 16;
  private boolean free = true;
  private boolean metered = true;
  private int transactions;

  public ModelEverest(Release release, long millis, BiConsumer<String, String> out) {
    this.release = release;
    this.out = out;
    startedAt = millis;
    now = millis;
    boardCheckedAt = millis - 5000;
    meterCheckedAt = millis - 5000;
  }

  synchronized ModelEverest needsToken() {
    free = false;
    return this;
  }

  synchronized ModelEverest withoutMeter() {
    metered = false;
    return this;
  }

  public synchronized void tick(long millis) {
    now = millis;
    if (now - startedAt >= beats * 1000) {
      String count = release == Release.R2025_10 ? "{}" : String.valueOf(beats);
      out.accept(METER + "e2m/heartbeat", count);
      say("heartbeat", count);
      beats++;
    }
    if (awaitedReply != null && now - askedAt >= REPLY_TIMEOUT) {
      awaitedReply = null;
    }
    if (now - lookedAt >= 100 && awaitedReply == null) {
      lookedAt = now;
      look();
    }
  }

  private void look() {
    switch (stage) {
      case AWAITING_READING -> cleanUp();
      case CLEANING_UP -> {
        stage = Stage.IDLE;
        say("enable", "true");
      }
      case IDLE -> show(isFaulted() ? release.stateF : release.steady);
      case AWAITING_TOKEN -> awaitToken();
      case STARTING -> stage = Stage.IN_TRANSACTION;
      case IN_TRANSACTION -> offer();
      case STOPPING -> finish();
      case FINISHED -> stage = pilot.equals("A") ? Stage.IDLE : stage;
    }
    if (permitted && !isPwm() && now - pwmEndedAt >= 6000) {
      permit(false);
    }
    if (locked && pilot.equals("A") && !relayClosed) {
      locked = false;
      say("unlock", release.nothing);
    }
  }

  private void cleanUp() {
    if (hasReading || !metered || now - startedAt >= 5000) {
      stage = Stage.CLEANING_UP;
      ask("stop_transaction", "\"\"");
    }
  }

  private void awaitToken() {
    if (isFaulted()) {
      stage = Stage.FINISHED;
    } else if (free) {
      authorize();
    }
  }

  synchronized void authorize() {
    if (stage == Stage.AWAITING_TOKEN) {
      stage = Stage.STARTING;
      transactions++;
      ask(
          "start_transaction",
          """
          {"evse_id": "1", "transaction_id": "t%d", "identification_status": "ASSIGNED",
           "identification_flags": [], "identification_type": "ISO14443",
           "identification_data": "%s"}\
          """
              .formatted(transactions, TOKEN));
    }
  }

  private void offer() {
    double amperes = Math.min(allottedA, ratedA());
    if (isFaulted() && (isPwm() || permitted)) {
      permit(false);
    }
    show(isFaulted() || amperes < 6 ? release.steady : "" + (double) (float) (amperes / 60) * 100);
    if (isPwm() && pilot.equals("C") && !permitted) {
      permit(true);
    }
  }

  private double ratedA() {
    if (capabilities == null) {
      return 0;
    }
    boolean socket = capabilities.get("connector_type").getAsString().endsWith("Socket");
    double cableA =
        ampacity.equals("None") || release == Release.R2025_10
            ? 0
            : Double.parseDouble(ampacity.split("_")[1]);
    return Math.min(capabilities.get("max_current_A_import").getAsDouble(), socket ? cableA : 80);
  }

  private void finish() {
    show(release.steady);
    if (!relayClosed) {
      stage = Stage.FINISHED;
      ask("stop_transaction", "\"t" + transactions + "\"");
    }
  }

  /** 0 pauses. */
  public synchronized void allot(double amperes) {
    allottedA = amperes;
    say("ac_overcurrent_limit", String.valueOf(amperes));
  }

  public synchronized void stop() {
    stage = stage == Stage.IN_TRANSACTION ? Stage.STOPPING : stage;
  }

  public synchronized void receive(String topic, String payload) {
    JsonElement json = JsonParser.parseString(payload);
    if (topic.equals(awaitedReply)) {
      awaitedReply = null;
    } else if (topic.equals(METER + "m2e/communication_check")) {
      meterCheckedAt = now;
    } else if (topic.equals(METER + "m2e/powermeter_values")) {
      hasReading = true;
    } else if (topic.startsWith(BOARD + "m2e/")) {
      fromBoard(topic.substring(BOARD.length() + 4), json);
    }
  }

  private void fromBoard(String name, JsonElement json) {
    switch (name) {
      case "communication_check" -> boardCheckedAt = now;
      case "capabilities" -> capabilities = json.getAsJsonObject();
      case "ac_pp_ampacity" -> ampacity = text(json, "ampacity");
      case "raise_error" -> errors.add(text(json, "type") + text(json, "sub_type"));
      case "clear_error" -> errors.remove(text(json, "type") + text(json, "sub_type"));
      case "request_stop_transaction" -> stop();
      case "event" -> event(text(json, "event"));
      default -> {
        // EVerest's sequence does not depend on the rest.
      }
    }
  }

  private void event(String event) {
    if (stage.compareTo(Stage.IDLE) < 0) {
      return;
    }
    if (event.startsWith("Power")) {
      relayClosed = event.equals("PowerOn");
    } else if (event.length() == 1 && !event.equals(pilot)) {
      String before = pilot;
      pilot = event;
      pilotChanged(before);
    }
  }

  private void pilotChanged(String before) {
    if (!pilot.equals("C")) {
      permit(false);
    }
    if (pilot.equals("A")) {
      stage = stage == Stage.AWAITING_TOKEN ? Stage.IDLE : stage;
      unplugged();
    } else if (pilot.matches("[BC]") && stage == Stage.IDLE && !before.equals("E")) {
      stage = Stage.AWAITING_TOKEN;
      show(release.steady);
      locked = true;
      say("lock", release.nothing);
    } else if (pilot.equals("B") && before.equals("C")) {
      show(release.steady);
    }
  }

  private void unplugged() {
    if (stage == Stage.IN_TRANSACTION || stage == Stage.STOPPING) {
      stage = Stage.STOPPING;
      finish();
    }
    stage = stage == Stage.FINISHED ? Stage.IDLE : stage;
  }

  private void show(String next) {
    if (next.equals(signal)) {
      return;
    }
    pwmEndedAt = isPwm() ? now : pwmEndedAt;
    signal = next;
    say(isPwm() ? "pwm_on" : next, isPwm() ? next : release.nothing);
  }

  private boolean isPwm() {
    return signal.matches("[\\d.]+");
  }

  private void permit(boolean next) {
    permitted = next;
    say(
        "allow_power_on",
        "{\n \"allow_power_on\": %s,\n \"reason\": \"%s\"\n}"
            .formatted(next, next ? "FullPowerCharging" : "PowerOff"));
  }

  private void ask(String name, String argument) {
    if (metered) {
      awaitedReply = METER + "m2e/reply/" + startedAt + "-" + ++requests;
      askedAt = now;
      out.accept(
          METER + "e2m/" + name,
          "{\"headers\": {\"replyTo\": \"%s\"}, \"payload\": %s}"
              .formatted(awaitedReply, argument));
    }
  }

  private void say(String name, String payload) {
    out.accept(BOARD + "e2m/" + name, payload);
  }

  private static String text(JsonElement json, String key) {
    JsonElement value = json.getAsJsonObject().get(key);
    return value == null ? "" : value.getAsString();
  }

  public synchronized boolean isFaulted() {
    return errors.stream().anyMatch(error -> !error.equals("VendorWarning"))
        || now - boardCheckedAt >= 5000
        || (metered && now - meterCheckedAt >= 5000);
  }

  /** Each with its sub-type appended. */
  public synchronized Set<String> errors() {
    return Set.copyOf(errors);
  }

  public synchronized boolean isReady() {
    return stage == Stage.IDLE && pilot.equals("A") && !isFaulted();
  }

  synchronized boolean isInTransaction() {
    return stage == Stage.IN_TRANSACTION;
  }

  synchronized int transactions() {
    return transactions;
  }
}
