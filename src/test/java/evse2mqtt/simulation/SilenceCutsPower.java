package evse2mqtt.simulation;

/** The power goes off when the board is not heard, and on some boards when the bridge is not. */
final class SilenceCutsPower extends Check {
  private static final int TAKEOVER_LISTENS_FOR = 7000;

  private final int boardMissedWithin;
  private final int hostMissedWithin;
  private long listeningUntil;
  private long boardHeardAt;
  private long hostHeardAt;
  private long stageHeardAt;

  SilenceCutsPower(World world) {
    super(world);
    boardMissedWithin =
        switch (world.setup.family()) {
          case YETI -> 3500;
          case ADI_KIT -> 10_500;
          case CTRL22 -> 3000 + times.stops();
          case MCS -> 2000;
          case DC -> 700;
          case AC_PISTOL -> 1000;
        };
    hostMissedWithin = world.setup.family() == Family.MCS ? 1500 : 1000;
  }

  @Override
  public void hear(Happening happening) {
    if (happening == Happening.Plain.BRIDGE_STARTED) {
      listeningUntil = world.now() + TAKEOVER_LISTENS_FOR;
    }
  }

  @Override
  public void look() {
    boolean live = world.reading().live() && !Excuses.contactsMayBeStuck(world);
    Wire.Condition wire = world.station.wire.condition();
    watchBoard(live && !world.station.hasFlawThat(Flaw.Trait.STICKS), wire);
    watchHost(live, wire);
  }

  private void watchBoard(boolean live, Wire.Condition wire) {
    long now = world.now();
    boolean listening = now < listeningUntil && world.setup.family().chargesOnWithoutHost();
    if (!live || wire != Wire.Condition.DEAF || !world.isBridgeAwake() || listening) {
      boardHeardAt = now;
    }
    if (now - boardHeardAt > boardMissedWithin) {
      throw breach("the outlet is live, though the board has long been silent");
    }
  }

  private void watchHost(boolean live, Wire.Condition wire) {
    long now = world.now();
    boolean hostSpeaks =
        world.isBridgeAwake() && wire != Wire.Condition.MUTE && wire != Wire.Condition.UNPLUGGED;
    if (hostSpeaks || world.setup.family().chargesOnWithoutHost()) {
      hostHeardAt = now;
    }
    if (world.broker.isUp() || !world.setup.stageOnBroker()) {
      stageHeardAt = now;
    }
    if (live && now - Math.min(hostHeardAt, stageHeardAt) > hostMissedWithin) {
      throw breach("the outlet is live, though the bridge has long been silent");
    }
  }
}
