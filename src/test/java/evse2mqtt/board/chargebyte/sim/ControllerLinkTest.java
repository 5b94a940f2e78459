package evse2mqtt.board.chargebyte.sim;

import static evse2mqtt.board.chargebyte.sim.ControllerBench.ERROR;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.NOT_READY;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.READY;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.STATE;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.charging;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.control;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.vector;
import static evse2mqtt.board.chargebyte.sim.ControllerSimulators.current;
import static evse2mqtt.board.chargebyte.sim.ControllerSimulators.old;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ControllerLinkTest {
  @Test
  void inInitItOnlyAnswersInquiries() {
    var board = new ControllerBench(current());
    assertThat(board.listen(60_000)).isEmpty();

    assertThat(board.inquire(0x0A)).containsExactly(vector("firmware_version_0_3_1"));
    assertThat(board.inquire(0x0B)).containsExactly(vector("firmware_git_hash"));
    assertThat(board.inquire(0x14)).containsExactly(vector("part_number_1"));
    assertThat(board.inquire(0x15)).containsExactly(vector("part_number_2"));
    assertThat(board.inquire(0x16)).containsExactly(vector("chip_info"));
    assertThat(board.inquire(0x10)).isEmpty();
    assertThat(board.listen(60_000)).isEmpty();
  }

  @Test
  void oldFirmwareKnowsNothingOfItsChip() {
    var board = new ControllerBench(old());

    assertThat(board.inquire(0x0A)).containsExactly(vector("version_0_2_4"));
    assertThat(board.inquire(0x14)).isEmpty();
    assertThat(board.inquire(0x16)).isEmpty();
  }

  @Test
  void theFirstReportsAreBlank() {
    var board = new ControllerBench(current());
    board.keepSending(NOT_READY);

    assertThat(board.listen(199)).isEmpty();
    assertThat(board.listen(1)).containsExactly(vector("firmware_first_state"));
    assertThat(board.listen(4)).containsExactly(vector("firmware_first_temperatures"));
    assertThat(board.listen(99)).isEmpty();
    assertThat(board.listen(5))
        .containsExactly(vector("firmware_idle"), vector("firmware_first_temperatures"));
    assertThat(board.listen(208)).endsWith(vector("firmware_temperatures"));
  }

  @Test
  void aTruncatedFrameTakesTheNextOneWithIt() {
    var board = new ControllerBench(current());
    board.simulator.receive(Arrays.copyOf(control(READY), 5));
    board.listen(1_000);

    assertThat(board.inquire(0x0A)).isEmpty();
    assertThat(board.inquire(0x0A)).hasSize(1);
  }

  @Test
  void aBurstIsCutToSevenFramesAndHandledOnePerCycle() {
    var board = new ControllerBench(current());

    for (int i = 0; i < 10; i++) {
      board.simulator.receive(ControllerBench.inquiry(0x0A));
    }

    assertThat(board.listen(12)).hasSize(2);
    assertThat(board.listen(1_000)).hasSize(5);
  }

  @Test
  void aHostThatFallsSilentEndsTheChargeForGood() {
    var board = new ControllerBench(current());
    board.act("plug", "stubborn");
    board.listen(96);
    board.keepSending(READY);
    board.listen(1_604);
    board.stopSending();

    assertThat(board.listen(1_250)).contains(vector("firmware_charging")).noneMatch(ERROR);
    assertThat(board.listen(2)).contains(vector("firmware_timeout_error"));
    assertThat(board.hvReady()).isTrue();
    board.listen(8);
    assertThat(board.hvReady()).isFalse();

    board.keepSending(READY);
    assertThat(board.listen(10_000))
        .filteredOn(STATE)
        .containsOnly(vector("firmware_timeout_state"));
  }

  @Test
  void inquiriesDoNotKeepAnIdleBoardFromTimingOut() {
    var board = new ControllerBench(current());
    board.simulator.receive(control(NOT_READY));

    for (int i = 0; i < 200; i++) {
      board.inquire(0x0A);
    }

    assertThat(board.state()).isEqualTo("110240");
  }

  @Test
  void oldFirmwareTimesOutSoonerAndWithoutAnErrorMessage() {
    var board = charging(old(), "stubborn");
    board.simulator.receive(control(READY));
    board.stopSending();

    board.listen(1_030);
    assertThat(board.hvReady()).isTrue();

    assertThat(board.listen(20)).noneMatch(ERROR);
    assertThat(board.hvReady()).isFalse();
  }

  @Test
  void aBadParameterBlockIsMentionedOncePerStartAndStopsNothing() {
    var board = new ControllerBench(current());
    board.act("fault", "parameter_block");
    board.act("plug", "");
    board.keepSending(READY);

    assertThat(board.listen(5_000))
        .filteredOn(ERROR)
        .containsExactly(vector("firmware_layout_2_block_error"));
    assertThat(board.hvReady()).isTrue();

    board.act("reboot", "");
    assertThat(board.listen(5_000)).filteredOn(ERROR).hasSize(1);
  }

  @Test
  void aSilentBoardStillObeys() {
    var board = charging(current(), "");
    board.act("fault", "silence");

    board.keepSending(NOT_READY);

    assertThat(board.listen(1_000)).isEmpty();
    assertThat(board.hvReady()).isFalse();
  }

  @Test
  void noiseIsOneDamagedFrame() {
    var board = charging(current(), "");

    board.act("fault", "noise");

    assertThat(board.listen(1_000)).containsOnlyOnce("damaged");
  }
}
