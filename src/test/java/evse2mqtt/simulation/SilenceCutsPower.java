package evse2mqtt.simulation;

/** The power goes off when the board is not heard, and on some boards when the bridge is not. */
final class SilenceCutsPower extends Check {
  private final int boardMissedWithin;
  private final int hostMissedWithin;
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
  public void look() {
    long now = world.now();
    boolean live = world.reading().live() && !Excuses.contactsMayBeStuck(world);
    Wire.Condition wire = world.station.wire.condition();
    if (!live || wire != Wire.Condition.DEAF || !world.isBridgeAwake()) {
      boardHeardAt = now;
    }
    boolean hostSpeaks =
        world.isBridgeAwake() && wire != Wire.Condition.MUTE && wire != Wire.Condition.UNPLUGGED;
    if (hostSpeaks || world.setup.family().chargesOnWithoutHost()) {
      hostHeardAt = now;
    }
    if (world.broker.isUp() || !world.setup.stageOnBroker()) {
      stageHeardAt = now;
    }
    if (now - boardHeardAt > boardMissedWithin) {
      throw breach("the outlet is live, though the board has long been silent");
    }
    if (live && now - Math.min(hostHeardAt, stageHeardAt) > hostMissedWithin) {
      throw breach("the outlet is live, though the bridge has long been silent");
    }
  }
}
