package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Mosquitto as {@code mosquitto/setup} leaves it, but on free ports of loopback. */
final class SecuredBroker implements AutoCloseable {
  /** A user who may do anything, by a rule added as the page says. */
  static final String WITNESS = "witness";

  /** Every user may read and write this, to mark the end of what it has sent or was sent. */
  static final String MARK = "test/mark";

  final int port = Broker.freePort();
  final int tlsPort = Broker.freePort();
  private final Path directory;
  private final Map<String, String> passwords = new HashMap<>();
  private Program process;

  SecuredBroker(Path directory) throws Exception {
    this.directory = directory;
    setup("", "init", "broker.example");
    Files.writeString(
        directory.resolve("evse2mqtt/acl.d/tests.acl"),
        "pattern readwrite %s\nuser %s\ntopic readwrite #\n".formatted(MARK, WITNESS));
    add("unused", WITNESS, "viewer");
  }

  /** Runs the script to its end, whatever that is. */
  Program trySetup(String input, String... arguments) throws Exception {
    var command = new ArrayList<>(List.of("sh", "mosquitto/setup", "-d", directory.toString()));
    command.addAll(List.of(arguments));
    var script = new Program(command);
    if (!input.isEmpty()) {
      script.type(input);
    }
    script.exitStatus();
    return script;
  }

  List<String> setup(String input, String... arguments) throws Exception {
    try (Program script = trySetup(input, arguments)) {
      assertThat(script.exitStatus()).as("%s", script.lines()).isZero();
      return script.lines();
    }
  }

  void add(String base, String user, String... roleAndNames) throws Exception {
    String[] arguments =
        Stream.concat(Stream.of("-b", base, "add", user), Stream.of(roleAndNames))
            .toArray(String[]::new);
    passwords.put(user, setup("", arguments).get(0));
  }

  String password(String user) {
    return passwords.get(user);
  }

  String authority() {
    return directory.resolve("evse2mqtt/ca.pem").toString();
  }

  void start() throws IOException {
    Path parts = directory.resolve("conf.d");
    Path main = parts.resolve("evse2mqtt.conf");
    Files.writeString(
        main,
        Files.readString(main)
            .replace("listener 1883 ", "listener " + port + " ")
            .replace("listener 8883\n", "listener " + tlsPort + " 127.0.0.1\n"));
    process = Broker.mosquitto("include_dir " + parts + "\n");
  }

  Program process() {
    return process;
  }

  Account login(String user) throws Exception {
    return new Account(port, user, password(user));
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }
}
