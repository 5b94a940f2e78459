package evse2mqtt.simulation;

import evse2mqtt.charging.Moment;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import evse2mqtt.store.TestStore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The real store on a disk in memory, which takes its time and can lose its power at any byte. */
final class DataDirectory implements Shelf {
  /** More than the bytes and calls of one write. */
  private static final int STEPS_OF_A_WRITE = 3000;

  private final Timeline timeline;
  private final Dice dice;
  private final TestStore store;
  private final int writeTakes;
  private boolean writing;

  DataDirectory(Timeline timeline, Dice dice) {
    this.timeline = timeline;
    this.dice = dice;
    store =
        new TestStore(
            Setup.EVSE,
            () -> new Moment(TimeUnit.MILLISECONDS.toNanos(timeline.now()), timeline.wall()));
    writeTakes = dice.oneOf(0, 0, 15, 15, 250);
    store.stall(writeTakes > 0);
  }

  Saved load() {
    return store.load();
  }

  @Override
  public Receipt keep(Saved recent, @Nullable Saved lasting) {
    if (writeTakes > 0 && !writing) {
      writing = true;
      timeline.after(writeTakes, this::finishWriting);
    }
    return store.keep(recent, lasting);
  }

  void finishWriting() {
    writing = false;
    store.writeWaiting();
  }

  void loseProcess() {
    store.kill(stepsLeft());
  }

  void losePower() {
    store.cutPower(stepsLeft(), dice.percent(50));
  }

  private int stepsLeft() {
    return dice.percent(30) ? 0 : dice.between(1, STEPS_OF_A_WRITE);
  }
}
