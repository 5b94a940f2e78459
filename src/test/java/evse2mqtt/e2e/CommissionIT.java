package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import evse2mqtt.board.ctrl22.sim.Ctrl22Simulators;
import evse2mqtt.field.ServedBoard;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A signal must not close the serial port before the contactors are open. */
@EnabledOnOs(OS.LINUX)
class CommissionIT {
  private static final int STEPS_BEFORE_THE_CONTACTORS = 10;

  @Test
  void aSignalOpensTheContactors() throws Exception {
    try (var board = ServedBoard.start(Ctrl22Simulators.current());
        var tool = Program.jar("commission", "--link", board.device().toString())) {
      for (List<String> answers :
          List.of(
              List.of("16", "3", "1", "no"),
              Collections.nCopies(STEPS_BEFORE_THE_CONTACTORS, "skip"),
              List.of("", "energise"))) {
        tool.type(String.join("\n", answers));
      }
      await()
          .atMost(Program.PATIENCE)
          .untilAsserted(
              () -> assertThat(board.outlet()).as("%s", tool.lines()).contains("live on 3"));

      assertThat(tool.terminate()).isOne();
      assertThat(board.outlet()).contains("dead");
      assertThat(String.join("\n", tool.lines()))
          .contains("confirms that contactors")
          .endsWith("Interrupted.");
    }
  }
}
