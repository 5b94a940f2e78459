package evse2mqtt.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What has happened so far, put into words only if somebody asks. */
public final class Story {
  private record Line(long at, Supplier<?> words) {}

  private final Timeline timeline;
  private final List<Line> lines = new ArrayList<>();

  public Story(Timeline timeline) {
    this.timeline = timeline;
  }

  public void note(Supplier<?> words) {
    lines.add(new Line(timeline.now(), words));
  }

  @Override
  public String toString() {
    return lines.stream()
        .map(
            line -> String.format(Locale.ROOT, "%8.3f  %s", line.at() / 1000.0, line.words().get()))
        .collect(Collectors.joining("\n"));
  }
}
