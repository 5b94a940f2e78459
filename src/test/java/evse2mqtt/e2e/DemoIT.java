package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The demo and the tools that go with it, on the embedded broker. */
class DemoIT {
  @Test
  void theDemoMovesOffATakenPortAndItsCommandsWorkAsPrinted() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        var demo = Program.jar("demo", "--port", "" + taken.getLocalPort())) {
      int port = Integer.parseInt(demo.awaitOutput("is taken").replaceAll(".* (\\d+)\\.$", "$1"));
      demo.awaitOutput("yeti: charging, pilot C, offer 16.0 A");

      Stream.of("adi-acevse", "ctrl22", "charge-control-y", "advantics", "everest")
          .forEach(board -> demo.awaitOutput(board + ": charging"));
      String[] pasted =
          demo.awaitOutput("send yeti set_current").strip().replace("evse2mqtt ", "").split(" ");
      assertThat(Program.jar(pasted).exitStatus()).isZero();
      demo.awaitOutput("offer 10.0 A (limit: mqtt)");

      String url = "mqtt://127.0.0.1:" + port;
      Program refused = Program.jar("send", "yeti", "set_current", "lots", "--broker", url);
      assertThat(refused.exitStatus()).isEqualTo(1);
      assertThat(refused.lines()).singleElement().asString().contains("\"outcome\":\"refused\"");
      Program watch = Program.jar("watch", "--broker", url, "--duration", "3");
      assertThat(watch.exitStatus()).isZero();
      assertThat(watch.lines()).anyMatch(line -> line.contains("yeti: "));

      try (var client = new Client(port)) {
        client.publish("yeti/command/set_enabled", "false", true);
        client.awaitStatus("yeti", "suspended_evse");
      }
      assertThat(demo.terminate()).isZero();
      assertThat(demo.lines()).noneMatch(line -> line.contains("\u001b"));
    }
  }
}
