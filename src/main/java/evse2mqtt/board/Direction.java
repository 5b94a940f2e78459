package evse2mqtt.board;

/** Which way a frame travels. */
public enum Direction {
  FROM_BOARD,
  TO_BOARD
}
