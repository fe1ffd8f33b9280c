package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a line, but for its speed, of which a scan takes several. */
final class LineOptions {
    private static final String SIMULATOR = "sim:demo";

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            description =
                    "/dev/ttyUSB0, COM3, tcp://HOST:502 or%nrtu-tcp://HOST:4001. Default: the property modbus.port, or else the simulator, sim:demo.")
    @Nullable
    String port = System.getProperty("modbus.port");

    @Option(names = "--parity", paramLabel = "PARITY", description = "none (default), odd or even.")
    String parity = "none";

    @Option(names = "--stop-bits", paramLabel = "N", description = "1 (default) or 2.")
    int stopBits = 1;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The wait for a reply, as 250ms or 2s. Default: 500ms, except in a scan.")
    @Nullable
    String timeout;

    String port() {
        return requireNonNullElse(port, SIMULATOR);
    }

    Line at(int baudRate, String defaultTimeout) {
        return new Line(port(), baudRate, parity, stopBits, requireNonNullElse(timeout, defaultTimeout));
    }

    /** Someone who forgot the port must not take a simulated dry cable for their own. */
    void warnIfSimulated(Terminal terminal) {
        if (port == null) {
            terminal.note("This is the simulator, " + SIMULATOR + ". Give --port for a real line.");
        }
    }
}
