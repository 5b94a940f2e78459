package evse2mqtt.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One contender that is up, with a Yeti of its own. */
record Stand(Contender contender, TappedYeti yeti, Child child) {
  static List<Stand> ofEach(Lab lab) throws IOException {
    var stands = new ArrayList<Stand>();
    for (Contender contender : Contender.values()) {
      stands.add(of(lab, contender));
    }
    return stands;
  }

  static Stand of(Lab lab, Contender contender) throws IOException {
    var yeti = new TappedYeti(lab);
    String topic = contender.base() + (contender == Contender.BRIDGE ? "/state" : "/from_board");
    lab.subscribe(topic);
    var up =
        lab.heard.expect(
            message ->
                message.topic().equals(topic)
                    && (contender != Contender.BRIDGE
                        || message.text().contains("\"status\":\"available\"")));
    Path home = lab.newDirectory();
    Child child = lab.serve(contender.command(lab, home, yeti.board.device()), home);
    up.passedAt();
    return new Stand(contender, yeti, child);
  }

  boolean isBridge() {
    return contender == Contender.BRIDGE;
  }

  /** Sends the bridge that command, and a relay the frame that comes of it. Returns when. */
  long command(Lab lab, String name, String payload, byte[] frame) {
    return isBridge()
        ? lab.publish(contender.base() + "/command/" + name, payload.getBytes(UTF_8))
        : lab.publish(contender.base() + "/to_board", frame);
  }
}
