package evse2mqtt.board.yeti.sim;

import com.google.protobuf.InvalidProtocolBufferException;

/** One generation's program, from one boot to the next. */
interface Firmware {
  /** The boot delay is over: sets the outputs and announces itself. */
  void start();

  /** Begins one pass of the control loop. */
  void tick();

  /** Obeys one payload from the host. */
  void handle(byte[] payload) throws InvalidProtocolBufferException;

  /** Whether commands have to wait in the receive queue just now. */
  boolean readerStalled();
}
