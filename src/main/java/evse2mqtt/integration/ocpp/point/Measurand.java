package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.tree.State;
import evse2mqtt.integration.ocpp.tree.Telemetry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be sampled. A value that is unknown is left out. */
enum Measurand {
  ENERGY_IN("Energy.Active.Import.Register", "Wh"),
  ENERGY_OUT("Energy.Active.Export.Register", "Wh"),
  POWER_IN("Power.Active.Import", "W"),
  POWER_OUT("Power.Active.Export", "W"),
  POWER_OFFERED("Power.Offered", "W"),
  CURRENT_IN("Current.Import", "A"),
  CURRENT_OFFERED("Current.Offered", "A"),
  VOLTAGE("Voltage", "V"),
  FREQUENCY("Frequency", null),
  TEMPERATURE("Temperature", "Celsius"),
  STATE_OF_CHARGE("SoC", "Percent");

  static final int MAX_LISTED = 16;
  private static final Pattern ITEM = Pattern.compile("(?is)(.*?)(?:\\.L([123])(?:-N)?)?");

  /**
   * @param phase from 1; null for all
   */
  private record Item(Measurand measurand, @Nullable Integer phase) {}

  private final String word;
  private final @Nullable String unit;

  Measurand(String word, @Nullable String unit) {
    this.word = word;
    this.unit = unit;
  }

  static boolean isList(String list) {
    List<Optional<Item>> items = items(list);
    return items.size() <= MAX_LISTED && items.stream().allMatch(Optional::isPresent);
  }

  private static List<Optional<Item>> items(String list) {
    return list.isEmpty()
        ? List.of()
        : Stream.of(list.split(",", -1)).map(text -> item(text.strip())).toList();
  }

  private static Optional<Item> item(String text) {
    Matcher parts = ITEM.matcher(text);
    Integer phase =
        parts.matches() && parts.group(2) != null ? Integer.valueOf(parts.group(2)) : null;
    return Stream.of(values())
        .filter(measurand -> measurand.word.equalsIgnoreCase(parts.group(1)))
        .filter(measurand -> phase == null || measurand == CURRENT_IN || measurand == VOLTAGE)
        .map(measurand -> new Item(measurand, phase))
        .findFirst();
  }

  /** As OCPP's MeterValue; empty if nothing on the list is known. */
  static Optional<JsonObject> sample(
      String list, String context, Connector connector, Instant now) {
    List<JsonObject> values =
        items(list).stream()
            .flatMap(Optional::stream)
            .flatMap(item -> item.measurand.sample(item.phase, context, connector))
            .distinct()
            .toList();
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(object("timestamp", now, "sampledValue", values));
  }

  private Stream<JsonObject> sample(@Nullable Integer phase, String context, Connector connector) {
    List<Optional<Double>> values = read(connector);
    return IntStream.rangeClosed(1, values.size())
        .filter(line -> (phase == null || phase == line) && values.get(line - 1).isPresent())
        .mapToObj(
            line ->
                object(
                    "value",
                    text(values.get(line - 1).orElseThrow()),
                    "context",
                    context,
                    "measurand",
                    word,
                    "phase",
                    values.size() == 3 ? "L" + line + (this == VOLTAGE ? "-N" : "") : null,
                    "location",
                    this == STATE_OF_CHARGE ? "EV" : null,
                    "unit",
                    unit));
  }

  /** Energy is rounded as meterStart and meterStop are, so that it lies between them. */
  private String text(double value) {
    return this == ENERGY_IN || this == ENERGY_OUT
        ? String.valueOf(Math.round(value))
        : BigDecimal.valueOf(value).setScale(1, RoundingMode.HALF_UP).toPlainString();
  }

  private List<Optional<Double>> read(Connector connector) {
    Telemetry meter = connector.evse().telemetry();
    Optional<Double> power = Optional.ofNullable(meter.powerW());
    Optional<Double> offered =
        Optional.ofNullable(connector.evse().state()).map(State::offeredCurrentA);
    return switch (this) {
      case ENERGY_IN -> List.of(Optional.ofNullable(meter.energyWh()));
      case ENERGY_OUT -> List.of(Optional.ofNullable(meter.exportedEnergyWh()));
      case POWER_IN -> List.of(power.map(watts -> Math.max(0, watts)));
      case POWER_OUT -> List.of(power.map(watts -> Math.max(0, -watts)));
      case POWER_OFFERED -> List.of(offered.map(a -> a * connector.supply().wattsPerAmpere()));
      case CURRENT_IN ->
          meter.currentsA().stream().map(line -> line.map(a -> Math.max(0, a))).toList();
      case CURRENT_OFFERED -> List.of(offered);
      case VOLTAGE -> meter.voltagesV();
      case FREQUENCY -> List.of(Optional.ofNullable(meter.frequencyHz()));
      case TEMPERATURE -> List.of(Optional.ofNullable(meter.hottestC()));
      case STATE_OF_CHARGE -> List.of(Optional.ofNullable(meter.socPct()));
    };
  }
}
