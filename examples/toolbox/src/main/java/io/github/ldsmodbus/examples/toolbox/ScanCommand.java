package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scan",
        header = "Find the devices on a line, and print their URIs.",
        description = {
            "It only reads. An empty address costs two timeouts, so the timeout is 100ms here: about a minute for each baud rate. On tcp:// it is 1s, to outlast the gateway's own. A slower device is missed unless you raise it.",
            "%nExit code 3 means that nothing answered."
        },
        footer = {
            "  ldsmodbus scan -a 1-16",
            "  ldsmodbus scan -p /dev/ttyUSB0",
            "  ldsmodbus scan -p /dev/ttyUSB0 -a 1-10 -b all --parity even"
        })
final class ScanCommand extends Subcommand {
    /** Every speed that a built-in device can have, the likeliest first. */
    private static final List<Integer> ALL_RATES = List.of(9600, 19200, 4800, 38400, 115200, 57600, 2400, 1200);

    /** Enough that the others' first probes fill the guard time before an address's second. */
    private static final int CHUNK = 6;

    private record Found(Line line, int address, List<?> devices) {}

    @Option(
            names = {"-a", "--address"},
            paramLabel = "LIST",
            description = "The addresses to try, as 1,3,10-16. Default: 1-247.")
    String address = "1-247";

    @Mixin
    LineOptions lineOptions = new LineOptions();

    @Option(
            names = {"-b", "--baud-rate"},
            paramLabel = "LIST",
            description = "The speeds to try, as 9600,19200, or all (1200 to 115200). Default: 9600.")
    String baudRate = Integer.toString(Line.USUAL_BAUD_RATE);

    private final List<Found> found = new ArrayList<>();

    ScanCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    Exit run() throws InterruptedException {
        List<Integer> addresses = Addresses.parse(address).stream().sorted().toList();
        List<Line> lines = lines();
        onCtrlC(Thread.currentThread()::interrupt);
        try (Bus bus = new Bus()) {
            // A mistake in the last baud rate should not wait for the first ones to be scanned.
            lines.forEach(line -> producer(bus, line, addresses));
            lineOptions.warnIfSimulated(terminal);
            boolean whole = false;
            try (Progress progress = new Progress(terminal, lines.size() * addresses.size())) {
                for (Line line : lines) {
                    scan(bus, line, addresses, progress);
                }
                whole = true;
            } finally {
                report();
                if (!whole) {
                    terminal.note("The scan did not finish.");
                }
            }
        }
        if (found.isEmpty()) {
            throw new Failure(
                    Exit.UNREACHABLE,
                    "Nothing answered on " + lineOptions.port() + " within "
                            + lines.get(0).timeout()
                            + ". Check the power and the A/B wiring, then try "
                            + (isGateway() ? "the gateway's serial settings" : "--baud-rate all, --parity even")
                            + " or a longer --timeout.");
        }
        return Exit.OK;
    }

    private boolean isGateway() {
        return lineOptions.port().matches("(?i)(rtu-)?tcp:.*");
    }

    private boolean isModbusTcp() {
        return lineOptions.port().matches("(?i)tcp:.*");
    }

    private List<Line> lines() {
        boolean all = baudRate.equalsIgnoreCase("all");
        if (!all && !baudRate.matches("\\d{1,8}(,\\d{1,8})*")) {
            throw Failure.usage("'" + baudRate + "' is not a list of baud rates. Write 9600,19200 or all.");
        }
        List<Integer> rates = all
                ? ALL_RATES
                : Stream.of(baudRate.split(",", -1))
                        .map(Integer::valueOf)
                        .distinct()
                        .toList();
        if (rates.size() > 1 && isGateway()) {
            throw Failure.usage(
                    "A gateway sets the baud rate of its line itself. Change it there, and scan at one rate.");
        }
        String timeout = isModbusTcp() ? "1s" : "100ms";
        return rates.stream().map(rate -> lineOptions.at(rate, timeout)).toList();
    }

    private void scan(Bus bus, Line line, List<Integer> addresses, Progress progress) throws InterruptedException {
        int chunks = Math.max(1, addresses.size() / CHUNK);
        for (int i = 0; i < chunks; i++) {
            List<Integer> chunk = addresses.subList(i * addresses.size() / chunks, (i + 1) * addresses.size() / chunks);
            progress.show(line.baudRate() + " baud, address " + chunk.get(0) + ", " + found.size() + " found");
            // Earlier chunks' producers stay started, which keeps the port open in between.
            for (Map<?, ?> row : Bus.rows(Bus.call(bus.start(producer(bus, line, chunk))))) {
                found.add(new Found(line, (Integer) requireNonNull(row.get("address")), (List<?>)
                        requireNonNull(row.get("devices"))));
            }
            progress.advance(chunk.size());
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
        bus.release();
    }

    private static AsyncProducer producer(Bus bus, Line line, List<Integer> addresses) {
        return bus.producer(line, options -> {
            options.setOperation("scan");
            options.setAddress(Addresses.join(addresses));
        });
    }

    private void report() {
        if (found.isEmpty()) {
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("ADDRESS", "BAUD", "DEVICES THAT FIT"));
        for (Found one : found) {
            rows.add(List.of(
                    Integer.toString(one.address),
                    isGateway() ? "-" : Integer.toString(one.line.baudRate()),
                    one.devices.isEmpty()
                            ? "unknown: another make, two devices at one address, or noise"
                            : one.devices.stream().map(Text::value).collect(joining(", "))));
        }
        Text.table(rows, terminal.width()).forEach(terminal.out::println);
        terminal.out.println();
        for (Found one : found) {
            terminal.out.println(one.line.uri(
                    one.devices.isEmpty() ? "register.value=holding:0" : "device=" + one.devices.get(0), one.address));
        }
    }
}
