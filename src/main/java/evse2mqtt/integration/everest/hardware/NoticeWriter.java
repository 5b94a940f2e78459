package evse2mqtt.integration.everest.hardware;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.everest.Alarm;
import evse2mqtt.charging.everest.Notice;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestMessage;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts notices in EVerest's words. It voids a whole message for one null or missing key. */
final class NoticeWriter {
  private final String evse;
  private final ApiModule board;
  private final List<ApiModule> meters;

  /**
   * @param meter null if EVerest has none of ours
   */
  NoticeWriter(String evse, ApiModule board, @Nullable ApiModule meter) {
    this.evse = evse;
    this.board = board;
    meters = Stream.ofNullable(meter).toList();
  }

  List<EverestMessage> write(Notice notice) {
    if (notice instanceof Notice.Plain plain) {
      return switch (plain) {
        case CHECK ->
            Stream.concat(Stream.of(board), meters.stream()).map(ApiModule::check).toList();
        case POWER_ON -> List.of(event("PowerOn"));
        case POWER_OFF -> List.of(event("PowerOff"));
        case REPLUG_STARTED -> List.of(event("EvseReplugStarted"));
        case REPLUG_FINISHED -> List.of(event("EvseReplugFinished"));
      };
    }
    if (notice instanceof Notice.Reading reading) {
      return meters.stream()
          .map(
              meter ->
                  EverestMessage.of(meter.m2e("powermeter_values"), MeterValues.of(evse, reading)))
          .toList();
    }
    if (notice instanceof Notice.Unsigned reply) {
      return List.of(EverestMessage.of(reply.replyTo(), object("status", "NOT_SUPPORTED")));
    }
    if (notice instanceof Notice.RcdState reply) {
      return List.of(EverestMessage.of(reply.replyTo(), new JsonPrimitive(reply.sound())));
    }
    return List.of(aboutBoard(notice));
  }

  private EverestMessage aboutBoard(Notice notice) {
    if (notice instanceof Notice.PilotState state) {
      return event(state.pilot().name());
    }
    if (notice instanceof Notice.Capabilities capabilities) {
      return EverestMessage.of(board.m2e("capabilities"), capabilities(capabilities));
    }
    if (notice instanceof Notice.Phases phases) {
      return EverestMessage.of(board.m2e("ac_nr_of_phases"), new JsonPrimitive(phases.count()));
    }
    if (notice instanceof Notice.Cable cable) {
      return EverestMessage.of(
          board.m2e("ac_pp_ampacity"), object("ampacity", ampacity(cable.rating())));
    }
    if (notice instanceof Notice.ResidualCurrent residual) {
      return EverestMessage.of(
          board.m2e("rcd_current"), new JsonPrimitive((float) residual.milliamperes()));
    }
    if (notice instanceof Notice.Raise raise) {
      JsonObject error = error(raise.alarm());
      error.addProperty("message", raise.message());
      return EverestMessage.of(board.m2e("raise_error"), error);
    }
    if (notice instanceof Notice.Clear clear) {
      return EverestMessage.of(board.m2e("clear_error"), error(clear.alarm()));
    }
    String reason =
        switch ((Notice.Stop) notice) {
          case LOCAL -> "Local";
          case EMERGENCY -> "EmergencyStop";
          case OTHER -> "Other";
        };
    return EverestMessage.of(board.m2e("request_stop_transaction"), object("reason", reason));
  }

  private EverestMessage event(String event) {
    return EverestMessage.of(board.m2e("event"), object("event", event));
  }

  private static JsonObject capabilities(Notice.Capabilities board) {
    var json = new JsonObject();
    json.addProperty("max_current_A_import", board.maximum().value());
    json.addProperty("min_current_A_import", board.minimum().value());
    json.addProperty("max_current_A_export", 0.0);
    json.addProperty("min_current_A_export", 0.0);
    for (String direction : List.of("import", "export")) {
      json.addProperty("max_phase_count_" + direction, board.mostPhases());
      json.addProperty("min_phase_count_" + direction, board.leastPhases());
    }
    json.addProperty("supports_changing_phases_during_charging", board.changesPhasesWithCar());
    json.addProperty("supports_cp_state_E", false);
    json.addProperty(
        "connector_type", board.socket() ? "IEC62196Type2Socket" : "IEC62196Type2Cable");
    return json;
  }

  /** A rating between two classes gets the higher. The capabilities have the exact figure. */
  private static String ampacity(@Nullable Amperes rating) {
    if (rating == null) {
      return "None";
    }
    return Stream.of(13, 20, 32)
        .filter(amperes -> rating.value() <= amperes)
        .findFirst()
        .map(amperes -> "A_" + amperes)
        .orElse("A_63_3ph_70_1ph");
  }

  private static JsonObject error(Alarm alarm) {
    JsonObject json = object("type", alarm.type());
    if (!alarm.subType().isEmpty()) {
      json.addProperty("sub_type", alarm.subType());
    }
    return json;
  }

  private static JsonObject object(String key, String value) {
    var json = new JsonObject();
    json.addProperty(key, value);
    return json;
  }
}
