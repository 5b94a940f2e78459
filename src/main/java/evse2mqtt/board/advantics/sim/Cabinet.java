package evse2mqtt.board.advantics.sim;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is wired to the controller, and so outlasts its reboots. */
final class Cabinet {
  static final int INPUTS = 4;
  private static final long FIRST_EV_ID = 0x02_00_00_00_00_01L;

  final Set<Breakdown> breakdowns = EnumSet.noneOf(Breakdown.class);
  final boolean[] inputs = new boolean[INPUTS];
  boolean locked;
  private @Nullable Ev ev;
  private int arrivals;
  private boolean stopPressed;

  @Nullable Ev ev() {
    return ev;
  }

  int arrivals() {
    return arrivals;
  }

  void plug(Temper temper, boolean startsByItself) {
    ev = new Ev(temper, FIRST_EV_ID + arrivals++);
    ev.eager = startsByItself;
  }

  void unplug() {
    if (ev != null) {
      ev.attached = false;
    }
    ev = null;
    locked = false;
    breakdowns.remove(Breakdown.VEHICLE_EMERGENCY);
  }

  void pressStop() {
    stopPressed = true;
  }

  boolean takeStopPress() {
    boolean pressed = stopPressed;
    stopPressed = false;
    return pressed;
  }

  double insulationKohm() {
    return breakdowns.contains(Breakdown.INSULATION) ? 10 : 1000;
  }
}
