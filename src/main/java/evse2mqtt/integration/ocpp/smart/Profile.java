package evse2mqtt.integration.ocpp.smart;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A charging profile, with its times in whole seconds.
 *
 * @param start null if it is counted from the start of the transaction
 * @param durationS null if the last period has no end
 */
public record Profile(
    int id,
    @Nullable Integer transactionId,
    int stackLevel,
    Purpose purpose,
    Kind kind,
    @Nullable Recurrence recurrence,
    @Nullable Instant validFrom,
    @Nullable Instant validTo,
    @Nullable Instant start,
    @Nullable Integer durationS,
    Rate.Unit unit,
    List<Period> periods) {
  public static final int MAX_STACK_LEVEL = 99;
  public static final int MAX_PERIODS = 200;

  public enum Purpose {
    CHARGE_POINT_MAX_PROFILE,
    TX_DEFAULT_PROFILE,
    TX_PROFILE
  }

  public enum Kind {
    ABSOLUTE,
    RECURRING,
    RELATIVE
  }

  public enum Recurrence {
    DAILY(86_400),
    WEEKLY(7 * 86_400);

    private final long seconds;

    Recurrence(long seconds) {
      this.seconds = seconds;
    }
  }

  public record Period(int startS, double limit, @Nullable Integer phases) {}

  public static Profile of(Fields json) {
    Fields schedule = json.fields("chargingSchedule");
    Kind kind = json.choice("chargingProfileKind", Kind.class);
    Recurrence recurrence =
        json.has("recurrencyKind") ? json.choice("recurrencyKind", Recurrence.class) : null;
    return new Profile(
        json.integer("chargingProfileId"),
        json.optional("transactionId", Fields::integer),
        json.integer("stackLevel"),
        json.choice("chargingProfilePurpose", Purpose.class),
        kind,
        kind == Kind.RECURRING ? recurrence : null,
        json.optional("validFrom", Profile::second),
        json.optional("validTo", Profile::second),
        kind == Kind.RELATIVE ? null : schedule.optional("startSchedule", Profile::second),
        schedule.optional("duration", Fields::integer),
        schedule.choice("chargingRateUnit", Rate.Unit.class),
        schedule.objects(
            "chargingSchedulePeriod",
            period ->
                new Period(
                    period.integer("startPeriod"),
                    period.number("limit"),
                    period.optional("numberPhases", Fields::integer))));
  }

  /** Only sound ones are stored, so another is damage. */
  public static Profile stored(Fields json) {
    Profile profile = of(json);
    if (profile.defect() != null) {
      throw Fields.badValue("profile", "one that can be followed");
    }
    return profile;
  }

  private static Instant second(Fields json, String key) {
    return json.time(key).truncatedTo(ChronoUnit.SECONDS);
  }

  public JsonObject json() {
    List<JsonObject> steps =
        periods.stream()
            .map(p -> object("startPeriod", p.startS, "limit", p.limit, "numberPhases", p.phases))
            .toList();
    JsonObject schedule =
        object(
            "duration", durationS,
            "startSchedule", start,
            "chargingRateUnit", unit,
            "chargingSchedulePeriod", steps);
    return object(
        "chargingProfileId", id,
        "stackLevel", stackLevel,
        "chargingProfilePurpose", purpose,
        "chargingProfileKind", kind,
        "recurrencyKind", recurrence,
        "validFrom", validFrom,
        "validTo", validTo,
        "chargingSchedule", schedule);
  }

  /** Why it cannot be followed; null if it can. */
  public @Nullable String defect() {
    if (stackLevel < 0 || stackLevel > MAX_STACK_LEVEL) {
      return "its stack level is not from 0 to " + MAX_STACK_LEVEL;
    }
    if (kind == Kind.RECURRING && (recurrence == null || start == null)) {
      return "it recurs, but lacks recurrencyKind or startSchedule";
    }
    if (durationS != null && durationS <= 0) {
      return "its duration is not above 0";
    }
    return periodsDefect();
  }

  private @Nullable String periodsDefect() {
    if (periods.isEmpty() || periods.size() > MAX_PERIODS || periods.get(0).startS != 0) {
      return "it needs 1 to " + MAX_PERIODS + " periods, the first of them at 0";
    }
    int before = -1;
    for (Period period : periods) {
      if (period.startS <= before) {
        return "its periods are not in order";
      }
      if (period.limit < 0 || (period.phases != null && (period.phases < 1 || period.phases > 3))) {
        return "a limit is negative, or numberPhases is not 1, 2 or 3";
      }
      before = period.startS;
    }
    return null;
  }

  /** Fixed in time, if it was not. */
  Profile startingAt(Instant time) {
    return start != null
        ? this
        : new Profile(
            id,
            transactionId,
            stackLevel,
            purpose,
            Kind.ABSOLUTE,
            null,
            validFrom,
            validTo,
            time.truncatedTo(ChronoUnit.SECONDS),
            durationS,
            unit,
            periods);
  }

  /**
   * Null while it does not apply.
   *
   * @param began the start of the transaction
   */
  @Nullable Rate at(Instant time, Instant began) {
    long offset = offset(time, began);
    boolean valid =
        (validFrom == null || !time.isBefore(validFrom))
            && (validTo == null || time.isBefore(validTo));
    if (!valid || offset < 0 || (durationS != null && offset >= durationS)) {
      return null;
    }
    Period current = periods.get(0);
    for (Period period : periods) {
      current = period.startS <= offset ? period : current;
    }
    return new Rate(current.limit, unit, current.phases);
  }

  /** The first time after that one at which {@link #at} may differ. */
  Optional<Instant> nextChange(Instant time, Instant began) {
    Instant origin = time.minusSeconds(offset(time, began));
    var changes = new ArrayList<@Nullable Instant>(Arrays.asList(validFrom, validTo));
    periods.forEach(period -> changes.add(origin.plusSeconds(period.startS)));
    changes.add(durationS == null ? null : origin.plusSeconds(durationS));
    changes.add(recurrence == null ? null : origin.plusSeconds(recurrence.seconds));
    return changes.stream().filter(Objects::nonNull).filter(time::isBefore).min(Instant::compareTo);
  }

  boolean isOver(Instant time) {
    boolean ranOut =
        start != null
            && recurrence == null
            && durationS != null
            && offset(time, start) >= durationS;
    return ranOut || (validTo != null && !time.isBefore(validTo));
  }

  private long offset(Instant time, Instant began) {
    long offset = time.getEpochSecond() - requireNonNullElse(start, began).getEpochSecond();
    return recurrence == null || offset < 0 ? offset : offset % recurrence.seconds;
  }
}
