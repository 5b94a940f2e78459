package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.SECONDS;

import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import evse2mqtt.link.ReconnectingLink;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A bus from its first port's start to its last port's close: one link, and who listens to it. */
final class SharedLink implements Link.Listener {
  static final long SILENT_NANOS = SECONDS.toNanos(1);
  static final long BETWEEN_REOPENS_NANOS = SECONDS.toNanos(5);

  private static final int PISTOL_SHIFT = 24;

  private record Member(int pistol, ListenerQueue queue) {}

  private final Link link;
  private final LongSupplier nanoTime;
  private final List<Member> members = new ArrayList<>();
  private volatile @Nullable QueuedConnection connection;
  private Consumer<Link.Listener> latestNews = listener -> {};
  private long heardAt;
  private long reopenedAt;

  SharedLink(String name, Connection.Opener opener, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    reopenedAt = nanoTime.getAsLong() - BETWEEN_REOPENS_NANOS;
    link =
        new ReconnectingLink(
            name, () -> remember(QueuedConnection.start(name, opener.open(), nanoTime)));
  }

  private Connection remember(QueuedConnection opened) {
    connection = opened;
    return opened;
  }

  synchronized void join(int pistol, ListenerQueue queue) {
    members.add(new Member(pistol, queue));
    latestNews.accept(queue);
    if (members.size() == 1) {
      link.start(this);
    }
  }

  /** Returns whether that was the last member. */
  synchronized boolean leave(ListenerQueue queue) {
    members.removeIf(member -> member.queue().equals(queue));
    return members.isEmpty();
  }

  void send(byte[] records) {
    link.send(records);
  }

  /** While any frame comes the connection works, and one pistol's silence has another cause. */
  synchronized void reopenIfSilent() {
    long now = nanoTime.getAsLong();
    if (now - heardAt >= SILENT_NANOS && now - reopenedAt >= BETWEEN_REOPENS_NANOS) {
      reopenedAt = now;
      link.reopen();
    }
  }

  void close() {
    QueuedConnection last = connection;
    if (last != null) {
      last.flush();
    }
    link.close();
  }

  @Override
  public synchronized void opened() {
    heardAt = nanoTime.getAsLong();
    announce(Link.Listener::opened);
  }

  @Override
  public synchronized void lost(String cause) {
    announce(listener -> listener.lost(cause));
  }

  private void announce(Consumer<Link.Listener> news) {
    latestNews = news;
    members.forEach(member -> news.accept(member.queue()));
  }

  @Override
  public synchronized void received(byte[] records) {
    heardAt = nanoTime.getAsLong();
    List<CanFrame> frames = CanFrame.fromRecords(records);
    for (Member member : members) {
      var own = new ByteArrayOutputStream();
      frames.stream()
          .filter(frame -> frame.id() >>> PISTOL_SHIFT == member.pistol())
          .forEach(frame -> own.writeBytes(frame.toRecord()));
      if (own.size() > 0) {
        member.queue().received(own.toByteArray());
      }
    }
  }
}
