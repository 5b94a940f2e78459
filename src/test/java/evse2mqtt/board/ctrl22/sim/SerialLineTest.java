package evse2mqtt.board.ctrl22.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SerialLineTest {
  @Test
  void bytesBehindAWaitingLineAreLost() {
    var bench = Workbench.idle();
    bench.type("ver?\r\nccss?\r\nsmax");
    assertThat(bench.listen(50)).containsExactly("ver=15");

    assertThat(bench.ask("cur?")).isEqualTo("parse error");
  }

  @Test
  void aReportDisplacesTheReplyButNotTheWrite() {
    var bench = Workbench.idle();
    bench.act("button");
    bench.pass(2);
    bench.send("smaxcur=100");

    assertThat(bench.listen(50)).containsExactly("[ccss=11]");
    assertThat(bench.ask("smaxcur?")).isEqualTo("smaxcur=100");
  }

  @Test
  void theTailOfAReportCostsTheReplyItsBeginning() {
    var bench = Workbench.reaching(32, "ordinary");
    bench.passUntil(3 * 1_024 + 100 - 1);
    bench.send("smaxcur?");

    assertThat(bench.listen(50)).containsExactly("[cur1=160]", "ur=160");
  }

  @Test
  void aGlitchDropsOneReply() {
    var bench = Workbench.idle();
    bench.act("glitch", "lost_reply");

    assertThat(bench.ask("blinks=3")).isEmpty();
    assertThat(bench.ask("blinks?")).isEqualTo("blinks=3");
  }

  @Test
  void onlyLargeChangesOfCurrentAreReported() {
    var bench = Workbench.charging();
    bench.act("draw", "16.4,17,16");

    assertThat(bench.listen(4_000)).containsExactly("[cur2=170]");
  }

  @Test
  void helpHasOneLineWithoutThePrefix() {
    var bench = Workbench.idle();
    bench.send("usage!");
    List<String> lines = bench.listen(400);

    assertThat(lines).hasSizeBetween(50, 60).startsWith("usage=1", "% [[[");
    assertThat(lines).endsWith("% ]]]", "usage=1");
    assertThat(lines).anyMatch(line -> line.startsWith("% ver=15    [R/-] % "));
    assertThat(lines)
        .filteredOn(line -> !line.startsWith("% "))
        .containsExactly("usage=1", "cycle time min/max 1/4", "usage=1");
  }

  @Test
  void helpHoldsUpSupervisionAndInput() {
    var bench = Workbench.charging();
    bench.send("?");
    bench.act("unplug");
    bench.pass(250);
    bench.send("ver?");

    assertThat(bench.outlet().live()).isTrue();
    assertThat(bench.listen(500)).contains("[ccss=9]").doesNotContain("ver=15");
  }

  @Test
  void theSampleDumpTakesSeconds() {
    assertThat(Workbench.idle().ask("rmsdmp!")).isEqualTo("rmsdmp=0");
    var bench = Workbench.charging();
    bench.send("rmsdmp!");

    assertThat(bench.listen(3_900)).hasSize(1_000).allMatch(line -> line.startsWith("% "));
    assertThat(bench.listen(200)).containsExactly("rmsdmp=1");
  }

  @Test
  void aNewBoardNeedsASaveAndAResetAndKeepsOnlyItsSettings() {
    var bench = Workbench.booted(Ctrl22Simulators.blank());
    List.of("imaxcur=320", "smaxcur=100", "ccsdmp!", "save!", "iphases=1").forEach(bench::ask);
    bench.send("reset!");

    assertThat(bench.listen(1_000)).contains("% ccs: from 2 to 3", "[ccss=3]");
    assertThat(bench.ask("smaxcur?")).isEqualTo("smaxcur=320");
    assertThat(bench.ask("iphases?")).isEqualTo("iphases=123");
  }

  @Test
  void theOldFirmwareHasOtherNamesAndSavesTheAllocation() {
    var bench = Workbench.booted(Ctrl22Simulators.manual());
    assertThat(Stream.of("sphases?", "aphases?", "imaxcur?", "iphases?", "cpnslp?").map(bench::ask))
        .containsOnly("parse error");
    List.of("phases=1", "smaxcur=320", "save!", "reset!").forEach(bench::ask);

    assertThat(Stream.of("ver?", "phases?", "smaxcur?").map(bench::ask))
        .containsExactly("ver=13", "phases=1", "smaxcur=320");
  }

  @Test
  void theOldHelpIsBare() {
    var bench = Workbench.booted(Ctrl22Simulators.manual());
    bench.send("?");

    assertThat(bench.listen(400))
        .startsWith("[[[")
        .endsWith("]]]")
        .noneMatch(line -> line.startsWith("%"));
  }

  @Test
  void aSilentBoardStillListens() {
    var bench = Workbench.idle();
    bench.act("fault", "silence");
    assertThat(bench.ask("blinks=3")).isEmpty();

    bench.act("repair");
    assertThat(bench.ask("blinks?")).isEqualTo("blinks=3");
  }

  @Test
  void noiseIsOneDamagedLine() {
    var bench = Workbench.idle();
    bench.act("fault", "noise");

    assertThat(bench.listen(1_000)).singleElement().matches(line -> !line.matches("\\p{ASCII}*"));
  }
}
