lines:
  cellar:
    port: sim:cellar
    # Each of these would redirect a POST if a tag became a header.
    tags: {CamelHttpPath: elsewhere, CamelHttpMethod: DELETE, CamelHttpQuery: steered=true}
    devices:
      pipe-run:
        device: js-dw
        address: 1
        delay: 50ms
        zones:
          leakDistance:
            - {name: "Küche \"B\" \\ ${body} 机房", from: 0, to: 20}
      "O'Brien's sump": {device: lc-rs, address: 3, delay: 50ms}
