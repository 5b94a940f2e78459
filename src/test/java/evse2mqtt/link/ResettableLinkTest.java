package evse2mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.link.reset.ResetLine;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ResettableLinkTest {
  private final BlockingQueue<String> ended = new LinkedBlockingQueue<>();
  private final Semaphore release = new Semaphore(0);
  private final AtomicInteger pulses = new AtomicInteger();

  private final ResetLine line =
      new ResetLine() {
        @Override
        public void pulse() throws IOException {
          release.acquireUninterruptibly();
          if (pulses.incrementAndGet() == 1) {
            throw new IOException("The line is busy.");
          }
        }

        @Override
        public void close() {
          ended.add("closed");
        }
      };

  @Test
  void aSlowPulseBlocksNobodyIsNotDoubledAndCanBeTriedAgain() throws InterruptedException {
    var link =
        new ResettableLink(
            "test",
            new ReconnectingLink(
                "test",
                () -> {
                  throw new IOException("Absent.");
                }),
            line);
    link.start(
        new Link.Listener() {
          @Override
          public void opened() {}

          @Override
          public void received(byte[] bytes) {}

          @Override
          public void lost(String cause) {}

          @Override
          public void resetEnded(String failure) {
            ended.add(String.valueOf(failure));
          }
        });

    link.pulseReset();
    link.pulseReset();
    release.release(5);
    assertThat(ended.take()).isEqualTo("The line is busy.");
    link.pulseReset();
    assertThat(ended.take()).isEqualTo("null");
    link.close();

    assertThat(ended).containsExactly("closed");
    assertThat(pulses).hasValue(2);
  }
}
