# A parameter block for the Charge Control Y. See docs/parameters.md.
#   evse2mqtt parameters build -i examples/parameters.yaml -o parameters.bin

# Take the temperatures from the connector's data sheet, and measure the leads.
pt1000s:
  - abort-temperature: 75.0 °C
    resistance-offset: 0.85 Ω
  - abort-temperature: 75.0 °C
    resistance-offset: 0.9 Ω
  - 80.0 °C
  - disabled # no sensor is wired

# These depend on the board's revision: copy them from a dump of its factory block.
contactors:
  - with-feedback-normally-open
  - with-feedback-normally-open
  - disabled

# The board has only the first input.
estops:
  - active-low
  - disabled
  - disabled
