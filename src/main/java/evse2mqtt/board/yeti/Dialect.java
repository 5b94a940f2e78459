package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.wire.Common;
import java.util.List;

/** How one generation says the few things that every control mode needs. */
interface Dialect {

  String HOST_NAME = "evse2mqtt";

  static Dialect of(Generation generation) {
    return generation == Generation.V1 ? new V1Dialect() : new V2Dialect();
  }

  MessageLite keepAlive(int millis);

  MessageLite reset();

  /** The fastest stop, whatever mode the board is in. At most two frames, to fit its queue. */
  List<MessageLite> cutPower();

  Common.PowerMeter meter(byte[] payload) throws InvalidProtocolBufferException;
}
