package evse2mqtt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Link;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.can.CanAddress;
import evse2mqtt.link.can.CanBus;
import evse2mqtt.link.can.Heard;
import evse2mqtt.sim.LiveSimulator;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorPortTest {
  @TempDir Path home;

  /** Sends back whatever it is sent. */
  private static final class Mirror implements Simulator {
    private final List<byte[]> received = new ArrayList<>();

    @Override
    public void receive(byte[] bytes) {
      received.add(bytes);
    }

    @Override
    public void advanceTo(long millis, Consumer<byte[]> toHost) {
      received.forEach(toHost);
      received.clear();
    }

    @Override
    public Outlet outlet() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int boots() {
      return 1;
    }

    @Override
    public List<SimAction> actions() {
      return List.of();
    }

    @Override
    public String act(String action, String argument) {
      throw new UnsupportedOperationException();
    }
  }

  private void assertBridgesCanComeAndGo(String text, String address) throws Exception {
    var board = new LiveSimulator("mirror", new Mirror(), false);
    try (var port = SimulatorOnCan.open(text)) {
      assertThat(port.address()).matches(address);
      port.serve(board);
      for (String frame : List.of("01063002#010700", "01063003#")) {
        Link link =
            new CanBus(CanAddress.parse(port.address()), 500_000, home, UnaryOperator.identity())
                .port(1);
        Heard heard = Heard.on(link);
        try {
          await()
              .untilAsserted(
                  () -> {
                    link.send(Heard.records(frame));
                    assertThat(heard.calls()).contains(frame);
                  });
        } finally {
          link.close();
        }
      }
    } finally {
      board.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"tcp://127.0.0.1:0, can0", "socketcand://127.0.0.1:0/bench, bench"})
  void aTcpPortIsASocketcandServer(String text, String bus) throws Exception {
    assertBridgesCanComeAndGo(text, "socketcand://127.0.0.1:[1-9]\\d*/" + bus);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aTerminalIsAnSlcanAdapter() throws Exception {
    SerialLibrary.loadPrivately();
    String path = home.resolve("can").toString();

    assertBridgesCanComeAndGo("pty", "slcan:/dev/pts/\\d+");
    assertBridgesCanComeAndGo(path, Pattern.quote("slcan:" + path));
    assertBridgesCanComeAndGo("slcan:" + path, Pattern.quote("slcan:" + path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"can0", "slcan:", "sim", "tcp://127.0.0.1"})
  void anythingElseIsToldTheForms(String text) {
    assertThatThrownBy(() -> SimulatorOnCan.open(text))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("socketcand://HOST:PORT/BUS");
  }
}
