package evse2mqtt.interop;

import static java.util.concurrent.TimeUnit.SECONDS;

import evse2mqtt.link.Link;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.link.can.CanAdapters;
import evse2mqtt.link.can.CanAddress;
import evse2mqtt.link.can.CanBus;
import evse2mqtt.link.can.Heard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;

/** Runs inside the virtual machine, without test libraries, and throws at the first surprise. */
final class VcanStory {
  static final String THE_END = "All as expected.";

  private static final Path SCRATCH = Path.of("target/vm-native");

  private final Link port = port("vcan0");
  private final Heard heard = Heard.on(port);

  public static void main(String[] arguments) throws Exception {
    // The story takes interfaces down and unloads a module, which no real machine should suffer.
    if (!Files.readString(Path.of("/proc/cmdline")).contains("evse2mqtt.vm")) {
      throw new IllegalStateException("Run this through src/test/vm/run.");
    }
    var story = new VcanStory();
    story.onlyExtendedDataFramesOfThePistolArrive();
    story.candumpSeesOurFrames();
    story.aSimulatorSharesTheInterface();
    story.aFullKernelQueueIsNoLoss();
    story.theLinkOutlivesItsInterface();
    story.port.close();
    expectRefusal("absent0", "There is no CAN interface absent0");
    expectRefusal("lo", "There is no CAN interface lo");
    until("can_raw unloads", () -> new ProcessBuilder("rmmod", "can_raw").start().waitFor() == 0);
    expectRefusal("vcan0", "The kernel offers no CAN sockets");
    System.out.println(THE_END);
  }

  private void onlyExtendedDataFramesOfThePistolArrive() throws Exception {
    awaitLast(heard, "opened");
    for (String frame :
        List.of(
            "123#01",
            "0106B000#R",
            "20000040#0000000000000000",
            "0206B000#02",
            "0106B000#07",
            "0106B001#",
            "0106B002#0123456789ABCDEF")) {
      ForeignProgram.run("cansend", "vcan0", frame);
    }
    awaitLast(heard, "0106B002#0123456789ABCDEF");
    check(
        heard
            .calls()
            .equals(List.of("opened", "0106B000#07", "0106B001#", "0106B002#0123456789ABCDEF")),
        heard.calls());
    check(
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
            .anyMatch(line -> line.contains(SCRATCH + "/") && line.contains("/javacan.so")),
        "unpacked elsewhere");
  }

  private void candumpSeesOurFrames() throws Exception {
    for (String frame : List.of("01063002#010700", "00000001#", "1FFFFFFF#0123456789ABCDEF")) {
      Process dump =
          new ProcessBuilder(
                  "candump", "-L", "-n", "1", "vcan0,%s:1FFFFFFF".formatted(frame.substring(0, 8)))
              .start();
      sendUntil(frame, () -> !dump.isAlive());
      String line = String.valueOf(dump.inputReader().readLine());
      check(line.endsWith(" vcan0 " + frame), line);
    }
  }

  private void aSimulatorSharesTheInterface() throws Exception {
    Link board = new ReconnectingLink("board", () -> CanAdapters.socketCan("vcan0", SCRATCH));
    Heard atBoard = Heard.on(board);
    sendUntil("01063000#AA", () -> atBoard.calls().contains("01063000#AA"));
    board.send(Heard.records("0106B000#BB"));
    awaitLast(heard, "0106B000#BB");
    board.close();
  }

  private void aFullKernelQueueIsNoLoss() throws Exception {
    // A queue without room answers ENOBUFS, as one does whose frames nobody acknowledges.
    ForeignProgram.run("tc qdisc add dev vcan0 root pfifo limit 0".split(" "));
    sendUntil(
        "01063000#01",
        () ->
            !ForeignProgram.run("tc", "-s", "qdisc", "show", "dev", "vcan0")
                .toString()
                .contains("dropped 0,"));
    ForeignProgram.run("tc qdisc del dev vcan0 root".split(" "));
    candumpSeesOurFrames();
    // Neither a loss, nor any frame of our own.
    check(heard.calls().size() == 5, heard.calls());
  }

  private void theLinkOutlivesItsInterface() throws Exception {
    ForeignProgram.run("ip link set vcan0 down".split(" "));
    awaitLast(heard, "lost: vcan0 is down");
    expectRefusal("vcan0", "vcan0 is down");
    ForeignProgram.run("ip link del vcan0".split(" "));
    awaitLast(heard, "lost: There is no CAN interface vcan0");
    ForeignProgram.run("ip link add vcan0 up type vcan".split(" "));
    awaitLast(heard, "opened");
    candumpSeesOurFrames();
  }

  private static Link port(String device) {
    return new CanBus(new CanAddress.SocketCan(device), 0, SCRATCH, UnaryOperator.identity())
        .port(1);
  }

  private static void expectRefusal(String device, String cause) throws Exception {
    Link link = port(device);
    Heard heard = Heard.on(link);
    awaitLast(heard, "lost: " + cause);
    check(!heard.calls().contains("opened"), heard.calls());
    link.close();
  }

  private void sendUntil(String frame, Callable<Boolean> condition) throws Exception {
    until(
        frame + " has its effect",
        () -> {
          port.send(Heard.records(frame));
          return condition.call();
        });
  }

  private static void awaitLast(Heard heard, String start) throws Exception {
    try {
      until(
          start,
          () -> heard.calls().stream().reduce("", (earlier, later) -> later).startsWith(start));
    } finally {
      System.out.println(heard.calls());
    }
  }

  private static void until(String what, Callable<Boolean> condition) throws Exception {
    long beganAt = System.nanoTime();
    while (!condition.call()) {
      check(System.nanoTime() - beganAt < SECONDS.toNanos(60), "Waited in vain for: " + what);
      Thread.sleep(50);
    }
  }

  private static void check(boolean holds, Object evidence) {
    if (!holds) {
      throw new AssertionError(evidence);
    }
  }
}
