package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.board.BoardType;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.sim.LiveSimulator;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = {
      "Runs a simulated board on a TCP port or pseudo-terminal, for any host program.",
      "Cars come and go until an action such as 'plug' or 'fault rcd' is typed; 'help' lists them."
    },
    footer = {
      "  evse2mqtt simulate --board yeti --link /tmp/yeti",
      "  evse2mqtt simulate --board yeti-v1 --link tcp://127.0.0.1:4000 --no-cars",
      "  evse2mqtt simulate --board charge-control-y --link /tmp/mcs \\",
      "      --reset-file /tmp/mcs.reset    # reset_command: [touch, /tmp/mcs.reset]"
    })
final class SimulateCommand implements Callable<Integer> {
  private static final Duration LOOK_EVERY = Duration.ofMillis(20);

  @Spec private CommandSpec spec;

  @Option(
      names = "--board",
      required = true,
      paramLabel = "BOARD",
      description = "A board, or one variant of it such as yeti-v1.")
  private String board;

  @Option(
      names = "--link",
      required = true,
      paramLabel = "LINK",
      description =
          "tcp://HOST:PORT to listen on; pty for a new pseudo-terminal; a path to give that a name;"
              + " or an existing serial device. For a CAN board these are a socketcand server and"
              + " an SLCAN adapter; socketcan:IF also works. For everest, a broker:"
              + " mqtt://HOST:PORT.")
  private String link;

  @Option(names = "--no-cars", description = "No car comes unless it is typed.")
  private boolean noCars;

  @Option(
      names = "--reset-file",
      paramLabel = "FILE",
      description =
          "Stands in for the reset line: when an empty FILE appears, the board is reset and FILE is"
              + " deleted.")
  private @Nullable Path resetFile;

  @Mixin private DurationOption duration;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    duration.check();
    PrintWriter out = spec.commandLine().getOut();
    Simulator simulator = simulator();
    List<SimAction> actions = simulator.actions();
    try (var port = port()) {
      Termination.listen();
      duration.start();
      var live = new LiveSimulator(board, simulator, !noCars);
      port.serve(live);
      out.println("A simulated " + board + " is on " + port.address());
      var keyboard = new Thread(() -> obey(live, actions, out), "keyboard");
      keyboard.setDaemon(true);
      keyboard.start();
      String shown = "";
      while (!Termination.await(LOOK_EVERY)) {
        if (resetFile != null && Files.isRegularFile(resetFile) && Files.size(resetFile) == 0) {
          live.reset();
          Files.deleteIfExists(resetFile);
        }
        String outlet = live.describe();
        if (!outlet.equals(shown)) {
          shown = outlet;
          out.println(outlet);
        }
      }
      live.close();
    }
    return Main.DONE;
  }

  private SimulatorPort port() throws ConfigException, IOException {
    BoardType type =
        Boards.ALL.stream().filter(each -> board.startsWith(each.name())).findFirst().orElseThrow();
    if (type.speaksMqtt()) {
      return SimulatorOnBroker.open(link);
    }
    return type.speaksCan() ? SimulatorOnCan.open(link) : SimulatorOnWire.open(link).port();
  }

  private Simulator simulator() throws ConfigException {
    var choices = new LinkedHashMap<String, Supplier<Simulator>>();
    for (BoardType type : Boards.ALL) {
      choices.put(type.name(), () -> type.simulator(type.simulatorVariants().get(0)));
      type.simulatorVariants()
          .forEach(
              variant -> choices.put(type.name() + "-" + variant, () -> type.simulator(variant)));
    }
    Supplier<Simulator> chosen = choices.get(board);
    if (chosen == null) {
      throw new ConfigException(
          "--board must be " + Kind.oneOf(List.copyOf(choices.keySet())) + ".");
    }
    return chosen.get();
  }

  private static void obey(LiveSimulator live, List<SimAction> actions, PrintWriter out) {
    var lines = new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines();
    lines
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .forEach(line -> out.println(answer(line, live, actions)));
  }

  private static String answer(String line, LiveSimulator live, List<SimAction> actions) {
    if (line.equals("help")) {
      return actions.stream()
          .map(
              action ->
                  "%-12s %s%s"
                      .formatted(
                          action.name(),
                          action.effect(),
                          action.argument().isEmpty() ? "" : " Takes " + action.argument() + "."))
          .collect(Collectors.joining("\n"));
    }
    String[] words = line.split("\\s+", 2);
    try {
      return live.act(words[0], words.length > 1 ? words[1] : "");
    } catch (IllegalArgumentException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
