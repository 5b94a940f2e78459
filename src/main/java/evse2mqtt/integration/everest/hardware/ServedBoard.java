package evse2mqtt.integration.everest.hardware;

import evse2mqtt.charging.everest.Notice;
import evse2mqtt.charging.everest.Order;
import evse2mqtt.config.EverestHardware;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestBroker;
import evse2mqtt.integration.everest.EverestMessage;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins one EVSE to the topics of its modules in EVerest. */
public final class ServedBoard {
  private static final Logger LOG = LoggerFactory.getLogger(ServedBoard.class);

  private final String evse;
  private final EverestBroker broker;
  private final ApiModule board;
  private final @Nullable ApiModule meter;
  private final NoticeWriter writer;

  public ServedBoard(String evse, EverestHardware modules, EverestBroker broker) {
    this.evse = evse;
    this.broker = broker;
    board = new ApiModule("evse_board_support", modules.boardSupport());
    meter = modules.powermeter() == null ? null : new ApiModule("powermeter", modules.powermeter());
    writer = new NoticeWriter(evse, board, meter);
  }

  /**
   * @param inbox must not block; false if it has no room
   */
  public void listen(Predicate<Order> inbox) {
    broker.subscribe(
        Stream.concat(Stream.of(board), Stream.ofNullable(meter))
            .map(module -> module.e2m("#"))
            .toList(),
        new Ear(inbox));
  }

  /** Never blocks. */
  public void tell(Notice notice) {
    writer.write(notice).forEach(broker::publish);
  }

  /** A request that the rules never see is answered here, since EVerest would hang on it. */
  private final class Ear implements EverestBroker.Listener {
    private final Predicate<Order> inbox;
    private final Set<String> complainedOf = new HashSet<>();
    private boolean dropped;

    Ear(Predicate<Order> inbox) {
      this.inbox = inbox;
    }

    @Override
    public synchronized void received(EverestMessage message) {
      try {
        read(message).ifPresent(this::pass);
      } catch (OrderReader.UnreadableException e) {
        String replyTo = meter == null ? null : OrderReader.replyTo(meter, message);
        if (replyTo != null) {
          tell(new Notice.Unsigned(replyTo));
        }
        // Only a few topics can be unreadable, so the set stays small.
        if (complainedOf.add(message.topic())) {
          LOG.warn(
              "{}: a message on {} is ignored, as it is not {}. Further such go unlogged.",
              evse,
              message.topic(),
              e.getMessage());
        }
      }
    }

    private Optional<Order> read(EverestMessage message) throws OrderReader.UnreadableException {
      String name = board.e2mName(message.topic());
      if (name != null) {
        return OrderReader.ofBoard(board, name, message);
      }
      name = meter == null ? null : meter.e2mName(message.topic());
      return meter == null || name == null
          ? Optional.empty()
          : OrderReader.ofMeter(meter, name, message);
    }

    /** An outage too short to miss a heartbeat can still swallow an order. */
    @Override
    public synchronized void connected() {
      pass(Order.Plain.GAP);
    }

    /** No heartbeat may follow a dropped order as if nothing had happened. */
    private void pass(Order order) {
      dropped = (dropped && !inbox.test(Order.Plain.GAP)) || !inbox.test(order);
      if (dropped && order instanceof Order.Request request && request.replyTo() != null) {
        tell(
            request.subject() == Order.Subject.RESET_RCD
                ? new Notice.RcdState(request.replyTo(), false)
                : new Notice.Unsigned(request.replyTo()));
      }
    }
  }
}
