package evse2mqtt.store;

import static java.time.Duration.ofSeconds;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import java.time.Instant;
import java.util.List;

/** States that use every key of the format. */
final class Samples {
  static final Session FINISHED =
      new Session(
          "garage",
          7,
          "04A1",
          Instant.parse("2026-01-01T10:00:00Z"),
          1000.0,
          8500.5,
          null,
          new Session.End(Instant.parse("2026-01-01T11:00:00Z"), StopReason.UNPLUGGED));
  static final Session OPEN =
      new Session(
          "garage", 8, null, Instant.parse("2026-01-02T10:00:00Z"), 8500.5, 9000.0, null, null);
  static final Instant AT = Instant.parse("2026-01-02T10:05:00Z");
  static final Fault RCD =
      new Fault("rcd_tripped", "Residual current was detected.", Fault.ClearsBy.UNPLUG, true);

  /** Has none of the keys that may be left out. */
  static final Saved PLAIN =
      new Saved(
          new Memory(
              new Memory.Choices(
                  false, true, 1, null, 20_000.0, new Memory.Visit(true, false, true)),
              List.of(
                  new Limit("person", new Limit.Current(Amperes.of(12)), null),
                  new Limit("solar", new Limit.Power(4200), new Limit.Lease(null, Amperes.ZERO))),
              List.of(RCD),
              9000.0,
              null,
              OPEN,
              null),
          null,
          2000,
          List.of(),
          List.of(FINISHED),
          null);

  static final Saved FULL =
      new Saved(
          new Memory(
              PLAIN.memory().choices(),
              PLAIN.memory().limits(),
              List.of(RCD),
              9000.0,
              90.0,
              new Session("garage", 8, null, OPEN.startedAt(), 8500.5, 9000.0, 70.0, null),
              StopReason.STOPPED),
          AT,
          2000,
          List.of(
              new NumberedEvent(11, AT, new Event.OfSession(Event.Type.SESSION_ENDED, FINISHED)),
              new NumberedEvent(12, AT, new Event.Plain(Event.Type.PLUGGED)),
              new NumberedEvent(13, AT, new Event.OfToken("Zoë")),
              new NumberedEvent(14, AT, new Event.OfFault(Event.Type.FAULT_RAISED, RCD)),
              new NumberedEvent(15, AT, new Event.OfStopRequest(Reason.DISABLED, ofSeconds(10)))),
          List.of(FINISHED),
          null);

  static final Handover HANDOVER =
      new Handover(
          ofSeconds(2),
          new Handover.StandingOffer(Amperes.of(10), 3),
          new Handover.Trace(61_000L, 512.5, true, true));

  private Samples() {}
}
