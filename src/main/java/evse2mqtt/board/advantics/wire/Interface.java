package evse2mqtt.board.advantics.wire;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.link.can.CanFrame;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The two versions of the interface. The same name can have another encoding in each. */
public enum Interface {
  V2,
  V3;

  /**
   * In v2 this is Charging_Loop. Version 3.0 has the identifiers of v2, and another message here.
   */
  private static final int CHARGING_LOOP = 0x68005;

  private static final Map<Integer, Layout> V2_BY_ID = index(V2Table.LAYOUTS, Layout::baseId);
  private static final Map<Integer, Layout> V3_BY_ID = index(V3Table.LAYOUTS, Layout::baseId);
  private static final Map<String, Layout> V2_BY_NAME = index(V2Table.LAYOUTS, Layout::name);
  private static final Map<String, Layout> V3_BY_NAME = index(V3Table.LAYOUTS, Layout::name);

  private static <K> Map<K, Layout> index(List<Layout> layouts, Function<Layout, K> key) {
    return layouts.stream().collect(Collectors.toUnmodifiableMap(key, layout -> layout));
  }

  /** As {@code decode} names it. */
  public String protocolName() {
    return this == V2 ? "advantics-v2" : "advantics-v3";
  }

  public List<Layout> layouts() {
    return this == V2 ? V2Table.LAYOUTS : V3Table.LAYOUTS;
  }

  /** With every signal at raw 0. */
  public Telegram blank(String message, int pistol) {
    Layout layout = (this == V2 ? V2_BY_NAME : V3_BY_NAME).get(message);
    if (layout == null) {
      throw new IllegalArgumentException(this + " has no message " + message);
    }
    return layout.blank(pistol);
  }

  /** Read as v2, its insulation test would look like a request to charge. */
  public static boolean showsVersion30(CanFrame frame) {
    return Telegram.baseIdOf(frame) == CHARGING_LOOP && frame.length() == Long.BYTES;
  }

  /** Null for a frame of another version, or of another device on the bus. */
  public @Nullable Telegram read(CanFrame frame) throws BadFrameException {
    Layout layout = (this == V2 ? V2_BY_ID : V3_BY_ID).get(Telegram.baseIdOf(frame));
    if (layout == null) {
      return null;
    }
    if (showsVersion30(frame)) {
      throw new BadFrameException(
          "DC_Power_Control of interface version 3.0, which is not supported");
    }
    boolean tooShort = frame.length() < layout.length() && frame.length() != layout.shortest();
    if (tooShort || (layout.baseId() == CHARGING_LOOP && frame.length() > layout.length())) {
      throw new BadFrameException(
          layout.name() + " has " + layout.length() + " bytes, not " + frame.length());
    }
    return new Telegram(layout, frame);
  }
}
