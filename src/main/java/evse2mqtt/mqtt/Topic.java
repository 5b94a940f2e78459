package evse2mqtt.mqtt;

/** The topic tree, below the base topic. */
public enum Topic {
  BRIDGE_AVAILABILITY(
      "bridge/availability",
      Delivery.STATE,
      "`online` or `offline`, as plain text. `offline` is also the will."),
  BRIDGE_INFO("bridge/info", Delivery.STATE, "The version and the EVSEs."),
  BRIDGE_HEALTH("bridge/health", Delivery.STATE, "Counts since the start; every 10 s."),
  BRIDGE_PROBE(
      "bridge/probe",
      Delivery.ANSWER,
      "A bridge that connects sends its id here. One that is already live answers with"
          + " `bridge/info`, and the newcomer gives way."),
  AVAILABILITY(
      "<evse>/availability",
      Delivery.STATE,
      "`online` while the board is heard, else `offline`. Holds only while the bridge is"
          + " `online`."),
  INFO("<evse>/info", Delivery.STATE, "The board, its ratings and the commands it supports."),
  STATE("<evse>/state", Delivery.STATE, "On every change, in order, and every 10 s."),
  TELEMETRY(
      "<evse>/telemetry",
      Delivery.MEASUREMENT,
      "At most once per `telemetry_interval_s`. Unchanged values are repeated after 10 s."),
  SESSION(
      "<evse>/session",
      Delivery.STATE,
      "The running or last charge: at its start and end, and every 10 s as its energy grows."),
  EVENT("<evse>/event", Delivery.EVENT, "Things that happen once."),
  RESULT("<evse>/result", Delivery.ANSWER, "The answer to every command and simulator action."),
  BOARD(
      "<evse>/board/<message>",
      Delivery.RAW,
      "Each message from the board: its `fields`, as `decode` prints them."),
  VEHICLE("<evse>/vehicle", Delivery.STATE, "Advantics only: what the vehicle has told of itself."),
  CONTROLLER(
      "<evse>/controller",
      Delivery.STATE,
      "Advantics only: diagnostics, versions, inputs and outputs."),
  SETPOINT(
      "<evse>/power_stage/setpoint",
      Delivery.PERISHABLE,
      "With `power_stage: mqtt`: every 100 ms, and at once on a change of mode."),
  FEEDBACK("<evse>/power_stage/feedback", Delivery.INBOUND, "From the power stage, every 100 ms."),
  COMMAND("<evse>/command/<name>[/<source>]", Delivery.INBOUND, "Commands."),
  RELAYED(
      "bridge/relay/<evse>/command/<name>[/<source>]",
      Delivery.INBOUND,
      "Commands from [another broker](docs/broker.md#a-fleet), and likewise a circuit's. Refused if"
          + " they bear the retain flag."),
  SIM("<evse>/sim/<action>", Delivery.INBOUND, "Simulator actions, for EVSEs with `link: sim`."),
  CIRCUIT_STATE(
      "circuit/<circuit>/state",
      Delivery.STATE,
      "A [shared supply](docs/circuits.md): on a change, at most once a second, and every 10 s."),
  CIRCUIT_COMMAND(
      "circuit/<circuit>/command/<name>[/<source>]",
      Delivery.INBOUND,
      "`set_current` and `release`, for the whole circuit."),
  CIRCUIT_RESULT("circuit/<circuit>/result", Delivery.ANSWER, "The answer to each of those."),
  REPLY("reply/#", Delivery.ANSWER, "Callers' MQTT 5 response topics.");

  /** How a topic is sent, and what becomes of it while the broker is away. */
  public enum Delivery {
    /** The newest is sent on every connection. */
    STATE(1, true),
    MEASUREMENT(0, true),
    /** Dropped: a guest sends its own again on every connection. */
    ANNOUNCEMENT(1, true),
    /** Kept, up to a bound, and sent in order. */
    EVENT(1, false),
    /** Dropped and counted. */
    ANSWER(1, false),
    /** The answer to a command over the rate limit. Goes after all others. */
    REBUFF(1, false),
    RAW(0, false),
    /** Goes before all others, and only the newest. */
    PERISHABLE(0, false),
    /** For another program's control loop: ahead of the tree, in order, and never kept. */
    PROMPT(0, false),
    INBOUND(1, false);

    private final int qos;
    private final boolean retained;

    Delivery(int qos, boolean retained) {
      this.qos = qos;
      this.retained = retained;
    }

    public int qos() {
      return qos;
    }

    public boolean retained() {
      return retained;
    }
  }

  private final String pattern;
  private final Delivery delivery;
  private final String content;

  Topic(String pattern, Delivery delivery, String content) {
    this.pattern = pattern;
    this.delivery = delivery;
    this.content = content;
  }

  public String under(String base) {
    return base + "/" + pattern;
  }

  /** Up to its first remaining placeholder, which the caller fills in. */
  public String under(String base, String name) {
    String filled = pattern.replace("<evse>", name).replace("<circuit>", name);
    int open = filled.indexOf('<');
    return base + "/" + (open < 0 ? filled : filled.substring(0, open));
  }

  public String pattern() {
    return pattern;
  }

  public Delivery delivery() {
    return delivery;
  }

  public String content() {
    return content;
  }
}
