package evse2mqtt.board.chargebyte;

import static evse2mqtt.board.chargebyte.Field.bits;
import static evse2mqtt.board.chargebyte.Field.flag;
import static evse2mqtt.board.chargebyte.Field.octet;
import static evse2mqtt.board.chargebyte.Field.word;

import evse2mqtt.board.chargebyte.Field.Bits;
import evse2mqtt.board.chargebyte.Field.Each;
import evse2mqtt.board.chargebyte.Field.Flag;
import evse2mqtt.board.chargebyte.Field.Group;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every packet whose layout is known, under the vendor's names. */
public final class Layouts {
  static final int CHARGE_CONTROL = 0x11;
  public static final int CHARGE_STATE = 0x10;
  public static final int TEMPERATURES = 0x08;
  static final int ERROR = 0x0E;
  static final int INQUIRY = 0xFF;
  public static final int FIRMWARE_VERSION = 0x0A;
  static final int GIT_HASH = 0x0B;
  static final int PART_NUMBER_1 = 0x14;
  static final int PART_NUMBER_2 = 0x15;
  static final int ACTION = 0xFE;

  static final Bits CCS_READY = bits(0, 7, 4);
  public static final Bits CE_STATE = bits(0, 7, 4);
  static final Bits ID_STATE = bits(0, 3, 4);
  static final Bits STOP_REASON = octet(1);
  public static final Bits SAFE_STATE = bits(2, 7, 2);
  static final Flag ERROR_ACTIVE = flag(0, 7);
  static final Bits ERROR_MODULE = bits(0, 6, 15);
  static final Bits ERROR_REASON = word(2);
  static final Bits ERROR_DATA_1 = word(4);
  static final Bits ERROR_DATA_2 = word(6);
  static final Bits PACKET_ID = octet(0);
  static final Bits MAJOR = octet(0);
  static final Bits MINOR = octet(1);
  static final Bits BUILD = octet(2);
  static final Bits PLATFORM = octet(3);
  static final Bits APPLICATION = octet(4);
  static final Bits PARAMETER_VERSION = word(5);

  /** One PT1000 sensor. */
  record Channel(Field.Celsius celsius, Flag chargingStopped, Flag selfTestFailed) {
    static Channel at(int index) {
      return new Channel(
          new Field.Celsius(bits(index, 7, 14)), flag(index + 1, 0), flag(index + 1, 1));
    }

    Group fields() {
      return with("celsius", celsius)
          .and("charging_stopped", chargingStopped)
          .and("selftest_failed", selfTestFailed);
    }
  }

  static final List<Channel> CHANNELS = Stream.of(0, 2, 4, 6).map(Channel::at).toList();

  record Layout(int id, String name, Group fields) {}

  static final List<Layout> ALL =
      List.of(
          new Layout(
              CHARGE_CONTROL,
              "ChargeControl2",
              with("ccs_ready", CCS_READY).and("controller_reset", bits(0, 3, 2))),
          new Layout(
              CHARGE_STATE,
              "ChargeState2",
              with("ce_state", CE_STATE)
                  .and("id_state", ID_STATE)
                  .and("estop_reason", STOP_REASON)
                  .and("safe_state", SAFE_STATE)),
          new Layout(
              TEMPERATURES,
              "PT1000State",
              with("channels", new Each(CHANNELS.stream().map(Channel::fields).toList()))),
          new Layout(
              ERROR,
              "ErrorMessage",
              with("active", ERROR_ACTIVE)
                  .and("module", ERROR_MODULE)
                  .and("reason", ERROR_REASON)
                  .and("data1", ERROR_DATA_1)
                  .and("data2", ERROR_DATA_2)),
          new Layout(INQUIRY, "Inquiry", with("packet_id", PACKET_ID).and("action", octet(1))),
          new Layout(
              FIRMWARE_VERSION,
              "FirmwareVersion",
              with("major", MAJOR)
                  .and("minor", MINOR)
                  .and("build", BUILD)
                  .and("platform", PLATFORM)
                  .and("application", APPLICATION)
                  .and("parameter_version", PARAMETER_VERSION)),
          new Layout(GIT_HASH, "GitHash", with("git_hash", Field.Whole.HEX)),
          new Layout(PART_NUMBER_1, "PartNumber1", with("text", Field.Whole.ASCII)),
          new Layout(PART_NUMBER_2, "PartNumber2", with("text", Field.Whole.ASCII)),
          new Layout(0x16, "ChipInfo", with("mcu_version", octet(0))),
          // The Charge SOM's.
          new Layout(
              0x06,
              "ChargeControl1",
              with("pwm_active", flag(0, 7))
                  .and("duty_permille", bits(0, 1, 10))
                  .and("close_contactors", new Each(List.of(flag(2, 0), flag(2, 1), flag(2, 2))))),
          new Layout(
              0x07,
              "ChargeState1",
              with("pwm_active", flag(0, 7))
                  .and("duty_permille", bits(0, 1, 10))
                  .and("safe_state", bits(0, 3, 2))
                  .and("cp_state", bits(2, 2, 3))
                  .and("cp_short_circuit", flag(2, 3))
                  .and("diode_fault", flag(2, 4))
                  .and("pp_state", bits(3, 2, 3))
                  .and("contactors", threePairs(4))
                  .and("hv_ready", flag(4, 6))
                  .and("estops", threePairs(5))
                  .and("rcm_state", bits(5, 7, 2))
                  .and("safe_state_reason", octet(6))),
          new Layout(ACTION, "Action", with("action", octet(0))));

  private Layouts() {}

  static @Nullable Layout withId(int id) {
    for (Layout layout : ALL) {
      if (layout.id() == id) {
        return layout;
      }
    }
    return null;
  }

  private static Group with(String name, Field field) {
    return Group.EMPTY.and(name, field);
  }

  private static Each threePairs(int index) {
    return new Each(List.of(bits(index, 1, 2), bits(index, 3, 2), bits(index, 5, 2)));
  }

  public static Packet inquiry(int id) {
    return new Packet(INQUIRY, PACKET_ID.holding(id));
  }

  /** The two halves as one, without the padding. */
  static String partNumber(long first, long second) {
    return (Field.Whole.ASCII.of(first) + Field.Whole.ASCII.of(second))
        .replaceAll("^[ \\x00]+|[ \\x00]+$", "");
  }
}
