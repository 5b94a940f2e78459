package evse2mqtt.capture;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.board.BoardType;
import evse2mqtt.capture.BoundedLines.Line;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.evse.Request;
import evse2mqtt.link.Link;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.store.Shelf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a capture to the real driver and rules, at its recorded times. Nothing is opened, run or
 * stored: what the driver sends is only compared with what it sent then.
 */
public final class Replay {
  /** Hears a replay. */
  public interface Viewer {
    /**
     * @param topic below the EVSE
     */
    void published(long millis, String topic, String payload);

    /** Something that limits what the replay proves. */
    void warning(String message);
  }

  static final int MAX_LINE_CHARACTERS = 262_144;

  private final List<BoardType> types;
  private final Viewer viewer;
  private final Queue<String> sent = new ArrayDeque<>();
  private Entry.@Nullable Header header;
  private @Nullable Run run;
  private boolean diverged;
  private long millis;
  private String place = "";

  /** One run of the bridge, and the moment from which its wall clock is counted. */
  private record Run(Evse<?, ?> evse, Moment origin) {}

  public Replay(List<BoardType> types, Viewer viewer) {
    this.types = types;
    this.viewer = viewer;
  }

  /** A file that follows on from the last one goes on with the same run. */
  public void play(Path file) throws ConfigException {
    try (var lines = new BoundedLines(Files.newInputStream(file), MAX_LINE_CHARACTERS)) {
      long number = 0;
      boolean begun = false;
      for (Line line = lines.next(); line != null; line = lines.next()) {
        place = file + ":" + ++number + ": ";
        Entry entry = line.tooLong() || line.text().isBlank() ? null : parse(line.text());
        begun |= CaptureForm.mayBeHeader(line.text());
        if (!begun) {
          break;
        }
        if (entry != null) {
          take(entry);
        } else if (line.tooLong()) {
          viewer.warning(
              place + "this line is over " + MAX_LINE_CHARACTERS + " characters, and is skipped.");
        } else if (!line.text().isBlank()) {
          viewer.warning(place + "this line is damaged, and is skipped.");
        }
      }
      if (!begun) {
        throw new ConfigException(
            file + ": this is no capture. Make one with the setting capture_file.");
      }
    } catch (IOException e) {
      throw new ConfigException(file + ": no such file, or it cannot be read. Check the path.");
    }
  }

  private @Nullable Entry parse(String line) throws ConfigException {
    try {
      JsonObject json = JsonParser.parseString(line).getAsJsonObject();
      if (CaptureForm.isNewer(json)) {
        throw new ConfigException(
            place + "a newer evse2mqtt made this capture. Replay it with that one.");
      }
      return CaptureForm.read(json);
    } catch (RuntimeException e) {
      return null;
    }
  }

  private void take(Entry entry) throws ConfigException {
    if (entry instanceof Entry.Header next) {
      header = next;
    } else if (entry instanceof Entry.Sent recorded) {
      compare(recorded.hex(), run == null ? recorded.hex() : sent.poll());
    } else if (entry instanceof Entry.Gap gap) {
      viewer.warning(
          place + gap.entries() + " entries were not recorded, so what follows may differ.");
      diverged = true;
    } else if (entry instanceof Entry.Happened happened) {
      feed(happened.input(), happened.millis());
    } else if (entry instanceof Entry.Told told) {
      Optional<Request> request =
          Commands.reword(told.command(), result -> viewer.published(millis, "result", result));
      if (request.isEmpty()) {
        viewer.warning(place + "this command is not understood, and is skipped.");
      } else {
        feed(new Input.Commanded(request.get()), told.millis());
      }
    }
  }

  private void feed(Input input, long atMillis) throws ConfigException {
    boolean starting = input == Input.Signal.START;
    if (!starting) {
      compare(null, sent.peek());
    }
    sent.clear();
    boolean goesOn = run != null && !starting && (header == null || followsOn(atMillis));
    millis = atMillis;
    if (!goesOn) {
      run = header == null ? null : begin(header, starting);
    }
    header = null;
    // Without its header, which was reported as damaged, a run cannot be played.
    if (run != null) {
      run.evse().take(input, now());
    }
  }

  private boolean followsOn(long atMillis) {
    return atMillis >= millis && atMillis - millis < TimeUnit.SECONDS.toMillis(1);
  }

  private Run begin(Entry.Header from, boolean atItsStart) throws ConfigException {
    var evses = new JsonObject();
    evses.add(from.evse(), from.settings());
    EvseConfig config =
        new ConfigReader(types, Map.of())
            .readRecorded(place + "its settings", "{\"evses\": " + evses + "}");
    String prefix = "replay/" + from.evse() + "/";
    var topics =
        new EvseTopics(
            "replay",
            from.evse(),
            message -> {
              viewer.published(
                  millis, message.topic().substring(prefix.length()), message.payload().get());
              message.settled().run();
            });
    Evse<?, ?> evse =
        Evse.of(
            config,
            new RecordedLink(from.resetLine()),
            atItsStart ? from.before().saved() : from.before().saved().withHandover(null),
            new Evse.Outputs(topics, Shelf.NONE, Journal.NONE, setpoint -> {}));
    diverged = !atItsStart;
    if (!atItsStart) {
      viewer.warning(
          place
              + "the capture begins in the middle of a run, so it is played as if the bridge had"
              + " started here. Name the file before it first, if there is one.");
      List.of(Input.Signal.START, Input.Signal.LINK_OPENED, new Input.ResetEnded(null))
          .forEach(input -> evse.take(input, from.at()));
      from.before().recap().forEach(frame -> evse.take(new Input.Received(frame), from.at()));
    }
    return new Run(evse, from.at());
  }

  private Moment now() {
    Moment origin = requireNonNull(run).origin();
    return origin.plus(Duration.ofMillis(millis - CaptureForm.millis(origin)));
  }

  private void compare(@Nullable String then, @Nullable String now) {
    if (!diverged && !Objects.equals(then, now)) {
      diverged = true;
      viewer.warning(
          place
              + "this version sends "
              + requireNonNullElse(now, "nothing")
              + " where the recorded one sent "
              + requireNonNullElse(then, "nothing")
              + ". From here on, the board answers what it was sent then.");
    }
  }

  private final class RecordedLink implements Link {
    private final boolean resetLine;

    RecordedLink(boolean resetLine) {
      this.resetLine = resetLine;
    }

    @Override
    public void start(Listener listener) {}

    @Override
    public void send(byte[] bytes) {
      sent.add(HexFormat.of().formatHex(bytes));
    }

    @Override
    public void reopen() {}

    @Override
    public boolean hasResetLine() {
      return resetLine;
    }

    @Override
    public void pulseReset() {}

    @Override
    public void close() {}
  }
}
