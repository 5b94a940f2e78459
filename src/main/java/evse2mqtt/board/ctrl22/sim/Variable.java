package evse2mqtt.board.ctrl22.sim;

/** The parameters that are plain memory: any value can be written, and none is checked. */
enum Variable {
  SMAXCUR,
  SPHASES,
  BLINKS,
  XBLINKS,
  IMAXCUR,
  IPHASES,
  ICNTCRS,
  LOPNMS,
  LCLSMS,
  BRDREV,
  CALA,
  CALB,
  CCSDMP,
  ADCDMP,
  CALDMP;

  int factoryValue(Edition edition) {
    return switch (this) {
      case SMAXCUR, IMAXCUR -> 160;
      case SPHASES, IPHASES -> 123;
      case BLINKS, XBLINKS -> -1;
      case ICNTCRS -> 3;
      case LOPNMS, LCLSMS -> 100;
      case BRDREV -> 12;
      case CALA -> edition.scale().slope();
      case CALB -> edition.scale().offset();
      case CCSDMP, ADCDMP, CALDMP -> 0;
    };
  }

  boolean savedBy(Edition edition) {
    return switch (this) {
      case SMAXCUR, SPHASES -> edition.old();
      case BLINKS, XBLINKS -> false;
      default -> true;
    };
  }
}
