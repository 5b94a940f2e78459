package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.mqtt.Remote;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sessions",
    description = {
      "Prints finished sessions, oldest first.",
      "With --config and no other broker option it reads data_dir, whether or not the bridge runs."
          + " Otherwise it asks the bridge on the broker."
    },
    footer = {
      "  evse2mqtt sessions --config garage.yaml",
      "  evse2mqtt sessions --from 2026-03-01 --to 2026-03-31 --format csv",
      "  evse2mqtt sessions --broker mqtt://pi.local --evse garage --token 04A1B2"
    })
final class SessionsCommand implements Callable<Integer> {
  /** Where finished sessions are kept. */
  interface Source {
    List<String> evses() throws IOException, InterruptedException;

    List<FinishedSession> finished(String evse) throws IOException, InterruptedException;
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--evse",
      paramLabel = "NAME",
      description = "Only this one; may be repeated. Default: all of the bridge's.")
  private Set<String> evses = new LinkedHashSet<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json or csv.")
  private SessionFormat format = SessionFormat.TABLE;

  @Mixin private SessionFilter filter;
  @Mixin private BrokerOptions broker;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    Predicate<FinishedSession> wanted = filter.read();
    List<FinishedSession> sessions =
        fetch().stream()
            .filter(wanted)
            .sorted(Comparator.comparing(FinishedSession::startedAt))
            .toList();
    PrintWriter out = spec.commandLine().getOut();
    out.print(format.write(sessions));
    if (out.checkError()) {
      throw new IOException("Cannot write to standard output. The list is incomplete.");
    }
    return Main.DONE;
  }

  private List<FinishedSession> fetch() throws ConfigException, IOException, InterruptedException {
    Path file = broker.onlyConfigFile();
    if (file != null) {
      return fetch(new StoredHistory(ConfigOption.read(file)));
    }
    try (var remote = new Remote(broker.read())) {
      remote.connect();
      return fetch(new RemoteHistory(remote));
    }
  }

  private List<FinishedSession> fetch(Source source)
      throws ConfigException, IOException, InterruptedException {
    List<String> known = source.evses();
    var sessions = new ArrayList<FinishedSession>();
    for (String evse : evses.isEmpty() ? known : evses) {
      if (!known.contains(evse)) {
        throw new ConfigException("--evse must be " + Kind.oneOf(known) + ".");
      }
      sessions.addAll(source.finished(evse));
    }
    return sessions;
  }
}
