package evse2mqtt.site.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.site.Grant;
import evse2mqtt.site.Line;
import evse2mqtt.site.Report;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way to an EVSE of another bridge: its public topics, and a limit that lapses. */
final class RemoteLine implements Line {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteLine.class);

  /** Three renewals, and long enough for this bridge to restart. */
  private static final int LAPSES_AFTER_S = 30;

  private static final int MAX_LOGGED = 200;

  private final SiteConfig.Member config;
  private final String topic;
  private final String idPrefix;
  private final Consumer<Outgoing> out;
  private final Reports reports;
  private volatile long sent;
  private volatile long answered;
  private volatile boolean refused;

  /**
   * @param run differs from that of any earlier run, whose answers may still be on their way
   */
  RemoteLine(SiteConfig.Member config, String run, Consumer<Outgoing> out) {
    this.config = config;
    this.out = out;
    topic = requireNonNull(config.remoteTopic());
    idPrefix = run + "-";
    reports = new Reports(config);
  }

  /** Who takes which topic. The answers come last, so that what is retained comes before them. */
  void listen(BiConsumer<String, Consumer<Incoming>> to) {
    to.accept(topic + "/info", reports.info::put);
    to.accept(topic + "/state", reports.state::put);
    to.accept(topic + "/telemetry", reports.telemetry::put);
    to.accept(topic + "/result", this::hearAnswer);
  }

  private void hearAnswer(Incoming message) {
    JsonObject result = Json.object(message.text());
    String id = Lenient.text(result, "id");
    String serial = id != null && id.startsWith(idPrefix) ? id.substring(idPrefix.length()) : "";
    if (!serial.matches("\\d{1,18}") || Long.parseLong(serial) > sent) {
      return;
    }
    String outcome = Lenient.text(result, "outcome");
    boolean holds = "applied".equals(outcome) || "limited".equals(outcome);
    if (holds) {
      answered = Long.parseLong(serial);
    } else if (!refused) {
      LOG.warn(
          "{} refuses its share. {}",
          config.name(),
          Printable.of(requireNonNullElse(Lenient.text(result, "message"), ""), MAX_LOGGED));
    }
    refused = !holds;
  }

  @Override
  public void send(long serial, Grant grant) {
    Double volts = reports.dcVolts();
    double scale = volts == null ? 1 : config.dcWattsPerAmpere();
    var payload = new JsonObject();
    payload.addProperty("value", grant.share().value() * scale);
    payload.addProperty("ttl_s", LAPSES_AFTER_S);
    payload.addProperty(
        "fallback_a",
        grant.fallback().value() * scale / Math.max(1, requireNonNullElse(volts, 1.0)));
    if (volts == null && grant.onePhase()) {
      payload.addProperty("phases", 1);
    }
    payload.addProperty("id", idPrefix + serial);
    sent = serial;
    String command = volts == null ? "set_current" : "set_power";
    out.accept(
        Outgoing.perishable(
            topic + "/command/" + command + "/" + config.source(), payload.toString()));
  }

  @Override
  public long answered() {
    return answered;
  }

  @Override
  public @Nullable Report report(Moment now) {
    return reports.latest(now);
  }
}
