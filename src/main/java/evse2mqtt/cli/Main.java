package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Every error leaves as one message and an exit status. */
@Command(
    name = "evse2mqtt",
    description = "Runs EV charger boards and shows each as one MQTT topic tree.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      CheckCommand.class,
      WatchCommand.class,
      SendCommand.class,
      SessionsCommand.class,
      EvccCommand.class,
      OcppCommand.class,
      SimulateCommand.class,
      DecodeCommand.class,
      CommissionCommand.class,
      FlashCommand.class,
      ReplayCommand.class,
      ParametersCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  evse2mqtt demo",
      "  evse2mqtt run --config garage.yaml",
      "  evse2mqtt send garage set_current/solar 10 --ttl 60",
      "",
      "Exit status: 0 done, 1 failed, 2 bad usage or configuration."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_USAGE = 2;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Logs more, and shows stack traces.")
  private boolean verbose;

  private Main() {}

  public static void main(String[] args) {
    var out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    var err = new PrintWriter(System.err, true, UTF_8);
    System.setErr(Logs.stream(System.err, Clock.systemUTC()));
    Termination.ownProcess();
    Termination.exit(isPlainRun(args) ? run(args[2], err) : execute(args, out, err));
  }

  /** As a service starts it. The parser's classes would stay in its memory for years. */
  private static boolean isPlainRun(String[] args) {
    return args.length == 3
        && args[0].equals("run")
        && args[1].equals("--config")
        && !args[2].startsWith("-");
  }

  private static int run(String file, PrintWriter err) {
    try {
      RunCommand.run(ConfigOption.naming(Path.of(file)), err);
      return DONE;
    } catch (ConfigException | IOException | InterruptedException | RuntimeException e) {
      return new Main().explain(e, err);
    }
  }

  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    var main = new Main();
    int status =
        new CommandLine(main)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, ignored) -> explainUsage(e, err))
            .setExecutionExceptionHandler((e, line, parsed) -> main.explain(e, err))
            .setExecutionStrategy(
                parsed -> {
                  if (main.verbose) {
                    Logs.showDetails();
                  }
                  return new CommandLine.RunLast().execute(parsed);
                })
            .execute(args);
    out.flush();
    return status;
  }

  private static int explainUsage(ParameterException e, PrintWriter err) {
    String message =
        String.valueOf(e.getMessage()).replaceFirst(" to BigDecimal.*", " to a number");
    if (e instanceof UnmatchedArgumentException unmatched) {
      // Only the first word, and not its value: it may be a password given the wrong way.
      String word =
          unmatched.getUnmatched().stream()
              .findFirst()
              .orElse("")
              .replaceFirst("(?s)^(-\\w).*|[=:].*", "$1");
      message =
          "Unexpected argument '"
              + word
              + "'"
              + unmatched.getSuggestions().stream()
                  .findFirst()
                  .map(near -> ". Did you mean " + near + "?")
                  .orElse("");
    }
    err.println(
        Printable.escaped(message).replaceFirst("(?<![.?])$", ".")
            + " See '"
            + e.getCommandLine().getCommandSpec().qualifiedName()
            + " --help'.");
    return BAD_USAGE;
  }

  private int explain(Exception e, PrintWriter err) {
    boolean foreseen = e instanceof ConfigException || e instanceof IOException;
    err.println(
        Printable.escaped(
            foreseen
                ? String.valueOf(e.getMessage())
                : "Internal error: " + e + ". Run again with --verbose, and report it."));
    if (verbose) {
      e.printStackTrace();
    }
    return e instanceof ConfigException ? BAD_USAGE : FAILED;
  }
}
