package evse2mqtt.cli;

import evse2mqtt.board.BoardType;
import evse2mqtt.board.adi.AdiKit;
import evse2mqtt.board.advantics.Advantics;
import evse2mqtt.board.chargebyte.ChargeControlY;
import evse2mqtt.board.ctrl22.Ctrl22;
import evse2mqtt.board.yeti.Yeti;
import evse2mqtt.integration.everest.station.EverestStation;
import java.util.List;

/** Every type of board that this build speaks. */
public final class Boards {
  public static final List<BoardType> ALL =
      List.of(
          new Yeti(),
          new AdiKit(),
          new Ctrl22(),
          new ChargeControlY(),
          new Advantics(),
          new EverestStation());

  private Boards() {}
}
