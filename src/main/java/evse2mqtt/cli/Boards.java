package evse2mqtt.cli;

import evse2mqtt.board.BoardType;
import evse2mqtt.board.yeti.Yeti;
import java.util.List;

/** Every type of board that this build speaks. */
public final class Boards {
  public static final List<BoardType> ALL = List.of(new Yeti());

  private Boards() {}
}
