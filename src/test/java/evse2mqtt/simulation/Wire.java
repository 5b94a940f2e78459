package evse2mqtt.simulation;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.Input;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The link to a simulated board, and all that can go wrong with it. */
final class Wire implements Link {
  /** A replay can show every frame. */
  private static final boolean TRACED = Boolean.getBoolean("simulation.frames");

  enum Condition {
    SOUND,
    /** Loses and damages some frames in each direction. */
    NOISY,
    /** Nothing comes from the board. */
    DEAF,
    /** Nothing reaches the board. */
    MUTE,
    /** The port is gone, and the bridge is told so. */
    UNPLUGGED
  }

  private final Simulator board;
  private final EvseConfig config;
  private final Timeline timeline;
  private final Story story;
  private final Dice dice;
  private final Queue<Input> toBridge = new ArrayDeque<>();
  private Condition condition = Condition.SOUND;
  private int harmPercent;
  private long harmedAt = -1;
  private long garbledAt = -1;
  private long sentAt = -1;
  private long pulsedAt = -1;
  private boolean held;

  Wire(Simulator board, EvseConfig config, Timeline timeline, Story story, Dice dice) {
    this.board = board;
    this.config = config;
    this.timeline = timeline;
    this.story = story;
    this.dice = dice;
  }

  Condition condition() {
    return condition;
  }

  void become(Condition next) {
    boolean changes = (next == Condition.UNPLUGGED) != (condition == Condition.UNPLUGGED);
    condition = next;
    harmPercent = dice.oneOf(3, 10, 30, 60);
    if (changes) {
      reopen();
    }
  }

  /** Whether, at this moment, something does not get through. */
  boolean isFailing() {
    return condition == Condition.NOISY ? harmedAt == timeline.now() : condition != Condition.SOUND;
  }

  /** Whether the board may be about to answer. */
  boolean hasJustSent() {
    return sentAt == timeline.now();
  }

  /** When a damaged frame last reached the board. */
  long garbledAt() {
    return garbledAt;
  }

  /** When the bridge last reset the board by its line. */
  long pulsedAt() {
    return pulsedAt;
  }

  /** A bridge opens the port. */
  void hold() {
    held = true;
    reopen();
  }

  /** The bridge is gone, and so is what waited for it. */
  void letGo() {
    held = false;
    toBridge.clear();
  }

  @Nullable Input poll() {
    return toBridge.poll();
  }

  void fromBoard(byte[] frame) {
    if (held && condition != Condition.DEAF && condition != Condition.UNPLUGGED) {
      carry(frame, Direction.FROM_BOARD, bytes -> toBridge.add(new Input.Received(bytes)));
    }
  }

  @Override
  public void send(byte[] frame) {
    sentAt = timeline.now();
    if (condition != Condition.MUTE && condition != Condition.UNPLUGGED) {
      carry(frame, Direction.TO_BOARD, board::receive);
    }
  }

  private void carry(byte[] frame, Direction direction, Consumer<byte[]> receiver) {
    boolean harmed = condition == Condition.NOISY && dice.percent(harmPercent);
    byte[] arriving = harmed ? harm(frame) : frame;
    if (harmed && arriving.length > 0 && direction == Direction.TO_BOARD) {
      garbledAt = timeline.now();
    }
    if (TRACED) {
      story.note(
          () ->
              "    "
                  + direction
                  + " "
                  + inWords(frame, direction)
                  + (harmed ? " arrives as " + inWords(arriving, direction) : ""));
    }
    if (arriving.length > 0) {
      receiver.accept(arriving);
    }
  }

  /** A CAN controller passes on no frame that is damaged. */
  private byte[] harm(byte[] frame) {
    harmedAt = timeline.now();
    if (config.type().speaksCan() || dice.percent(40)) {
      return new byte[0];
    }
    int at = dice.between(0, frame.length - 1);
    if (dice.percent(30)) {
      return Arrays.copyOf(frame, at);
    }
    byte[] damaged = frame.clone();
    damaged[at] ^= (byte) (1 << dice.between(0, Byte.SIZE - 1));
    return damaged;
  }

  private String inWords(byte[] frame, Direction direction) {
    for (Protocol protocol : config.type().protocols()) {
      try {
        BoardMessage message = protocol.decode(frame, direction);
        if (message.name() != null) {
          return message.fields().has(message.name())
              ? message.fields().toString()
              : message.name() + " " + message.fields();
        }
      } catch (BadFrameException ofAnotherProtocol) {
        continue;
      }
    }
    return frame.length == 0 ? "nothing" : HexFormat.of().formatHex(frame);
  }

  @Override
  public void reopen() {
    if (held) {
      toBridge.add(
          condition == Condition.UNPLUGGED
              ? new Input.LinkLost("Unplugged.")
              : Input.Signal.LINK_OPENED);
    }
  }

  @Override
  public boolean hasResetLine() {
    return config.reset() != null || config.blueprint().has(Blueprint.Trait.NEEDS_RESET_LINE);
  }

  @Override
  public void pulseReset() {
    pulsedAt = timeline.now();
    board.act("reboot", "");
    toBridge.add(new Input.ResetEnded(null));
  }

  @Override
  public void start(Listener listener) {
    throw new UnsupportedOperationException("The bridge polls this link");
  }

  @Override
  public void close() {
    letGo();
  }
}
