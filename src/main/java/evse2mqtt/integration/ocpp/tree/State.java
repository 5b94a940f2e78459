package evse2mqtt.integration.ocpp.tree;

import evse2mqtt.integration.ocpp.json.Fields;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What we need of {@code <evse>/state}.
 *
 * @param limit whether the bridge holds a limit of ours
 * @param at by the bridge's clock
 */
public record State(
    String status,
    @Nullable String reason,
    boolean plugged,
    boolean available,
    boolean authorized,
    @Nullable Boolean locked,
    @Nullable Integer phases,
    @Nullable Double offeredCurrentA,
    OurLimit limit,
    List<Fault> faults,
    @Nullable String sessionId,
    Instant at) {
  public enum OurLimit {
    NONE,
    HELD,
    LAPSED
  }

  public record Fault(String code, String message) {}

  static State of(Fields json) {
    return new State(
        json.text("status"),
        json.optional("reason", Fields::text),
        json.has("plugged") && json.flag("plugged"),
        json.flag("available"),
        json.flag("authorized"),
        json.optional("locked", Fields::flag),
        json.optional("phases", Info::phases),
        json.optional("offered_current_a", Fields::number),
        json.list("limits", Fields::fields).stream()
            .filter(limit -> limit.text("source").equals(Tree.SOURCE))
            .map(limit -> limit.flag("lapsed") ? OurLimit.LAPSED : OurLimit.HELD)
            .findFirst()
            .orElse(OurLimit.NONE),
        json.objects("faults", fault -> new Fault(fault.text("code"), fault.text("message"))),
        json.optional("session_id", Fields::text),
        json.time("at"));
  }
}
