package evse2mqtt.site.live;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.evse.Input;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.mqtt.Topic;
import evse2mqtt.site.Grant;
import evse2mqtt.site.Line;
import evse2mqtt.site.Report;
import evse2mqtt.store.Saved;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way to an EVSE of this bridge, which needs no broker. */
public final class LocalLine implements Line {
  /** After a longer gap no charge is taken over. */
  private static final Duration INHERITS_FOR = Duration.ofSeconds(30);

  private final SiteConfig.Member config;
  private final Reports reports;
  private final Map<String, Mailbox> byTopic;
  private @Nullable Consumer<Input.Shared> inbox;
  private volatile long answered = -1;

  LocalLine(SiteConfig.Member config, String base) {
    this.config = config;
    reports = new Reports(config);
    byTopic =
        Map.of(
            Topic.INFO.under(base, config.name()), reports.info,
            Topic.STATE.under(base, config.name()), reports.state,
            Topic.TELEMETRY.under(base, config.name()), reports.telemetry);
  }

  /** Is to be shown all that the EVSE publishes. */
  public void overhear(Outgoing message) {
    Mailbox mailbox = byTopic.get(message.topic());
    if (mailbox != null) {
      mailbox.put(message);
    }
  }

  /**
   * Before the EVSE hears its board. It starts with nothing, or with the offer of a charge that it
   * may take over: the last run had room for that, and nobody has been given more since.
   *
   * @param evse must not block
   */
  public void attach(Consumer<Input.Shared> evse, Saved saved) {
    inbox = evse;
    Handover left = saved.handover();
    Handover.StandingOffer offer =
        left == null || left.age().compareTo(INHERITS_FOR) >= 0 ? null : left.offer();
    send(
        0,
        offer == null
            ? new Grant(Amperes.ZERO, false, Amperes.ZERO)
            : new Grant(offer.current(), offer.phases() == 1, Amperes.ZERO));
  }

  @Override
  public void send(long serial, Grant grant) {
    boolean dc = reports.dcVolts() != null;
    Limit.Amount amount =
        dc
            ? new Limit.Power(grant.share().value() * config.dcWattsPerAmpere())
            : new Limit.Current(grant.share());
    requireNonNull(inbox)
        .accept(
            new Input.Shared(
                new Limit(Limit.CIRCUIT, amount, null, grant.onePhase()), () -> answered = serial));
  }

  @Override
  public long answered() {
    return answered;
  }

  @Override
  public @Nullable Report report(Moment now) {
    return answered < 0 ? null : reports.latest(now);
  }
}
