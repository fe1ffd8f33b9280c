package io.github.ldsmodbus.examples.toolbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** A port and how to run it. */
record Line(String port, int baudRate, String parity, int stopBits, String timeout) {
    static final int USUAL_BAUD_RATE = 9600;
    static final String USUAL_TIMEOUT = "500ms";

    /** A line with the instruments' factory settings. */
    static Line of(String port) {
        return new Line(port, USUAL_BAUD_RATE, "none", 1, USUAL_TIMEOUT);
    }

    /** The URI up to its options, with whatever Camel would take for syntax escaped. */
    String baseUri() {
        StringBuilder uri = new StringBuilder("ldsmodbus:");
        for (byte b : port.getBytes(UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "/:._-[]".indexOf(b) >= 0);
            uri.append(
                    plain
                            ? Character.toString(b)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(b));
        }
        return uri.toString();
    }

    /** A URI for a route, with the settings that are not the defaults. */
    String uri(String what, int address) {
        return baseUri() + "?" + what + "&address=" + address
                + (baudRate == USUAL_BAUD_RATE ? "" : "&baudRate=" + baudRate)
                + (parity.equalsIgnoreCase("none") ? "" : "&parity=" + parity)
                + (stopBits == 1 ? "" : "&stopBits=" + stopBits)
                + (waitsLongerThanUsual()
                        ? "&timeout=" + timeout.replace(" ", "").replace("+", "")
                        : "");
    }

    /** A device that was found only with a long timeout needs it in a route too. A short one is the scan's own. */
    private boolean waitsLongerThanUsual() {
        return !timeout.matches("([1-4]?\\d{1,2}|500)(ms)?");
    }
}
