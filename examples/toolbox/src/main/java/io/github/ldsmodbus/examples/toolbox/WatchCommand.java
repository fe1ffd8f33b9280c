package io.github.ldsmodbus.examples.toolbox;

import static io.github.ldsmodbus.examples.toolbox.Terminal.CSI;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        header = "Show devices live, with each leak's place on its cable.",
        description = "It polls twice a second, until Ctrl-C. When piped, it prints a line for each reading.",
        footer = {
            "  ldsmodbus watch -d lds2000",
            "  ldsmodbus watch -p /dev/ttyUSB0 -d js-dw -a 1-4 --cable-length 30",
            "  ldsmodbus watch -p /dev/ttyUSB0 -d swp-led16 --json > readings.jsonl"
        })
final class WatchCommand extends Subcommand {
    @Mixin
    Target target = new Target();

    @Option(
            names = "--cable-length",
            paramLabel = "METRES",
            description = "For a device that does not report it, as js-dw does not.")
    @Nullable
    Double cableLength;

    @Option(names = "--json", description = "Print each reading as a line of JSON.")
    boolean json;

    @Parameters(
            paramLabel = "POINT",
            description = "Names, ranges such as pv1-pv40, or all. Default: the device's usual ones.")
    List<String> points = new ArrayList<>();

    /** Bounded, so that polling waits for a reader that has stalled. */
    private final BlockingQueue<Reading> readings = new ArrayBlockingQueue<>(1024);

    private volatile boolean ended;

    WatchCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    Exit run() throws InterruptedException {
        if (cableLength != null && !(cableLength > 0 && Double.isFinite(cableLength))) {
            throw Failure.usage("--cable-length must be a number of metres above 0.");
        }
        onCtrlC(Thread.currentThread()::interrupt);
        try (Bus bus = new Bus()) {
            bus.start(bus.poller(target.line(), target.options("read", points), this::enqueue));
            target.lineOptions.warnIfSimulated(terminal);
            try {
                if (terminal.canRedraw() && !json) {
                    showBoard();
                } else {
                    printLines();
                }
            } finally {
                ended = true;
                readings.clear();
            }
        }
        return Exit.OK;
    }

    private void enqueue(Reading reading) {
        try {
            if (!ended) {
                readings.put(reading);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    /** Until the pipe's reader has gone. */
    private void printLines() throws InterruptedException {
        while (!terminal.out.checkError()) {
            Reading reading = readings.take();
            terminal.out.println(json ? reading.toString() : line(reading));
        }
    }

    private static String line(Reading reading) {
        Set<Trouble> troubles = Trouble.of(reading);
        StringJoiner line = new StringJoiner("  ");
        line.add(reading.get("time") + " " + reading.device() + " at address " + reading.address() + ": "
                + Trouble.words(troubles));
        if (!troubles.contains(Trouble.OFFLINE)) {
            reading.samples()
                    .forEach(sample -> line.add(
                            sample.name() + "=" + (sample.error() == null ? Text.withUnit(sample) : "FAILED")));
        }
        if (reading.error() != null) {
            line.add(reading.error());
        }
        return Text.printable(line.toString());
    }

    private void showBoard() throws InterruptedException {
        Board board = new Board(terminal, target.line().port(), target.addresses(), cableLength);
        // The alternate screen, so that no old "dry" stays in view once nothing is polling; and no cursor.
        terminal.out.print(CSI + "?1049h" + CSI + "?25l");
        try {
            while (!terminal.out.checkError()) {
                List<String> lines = board.draw(terminal.size(), Instant.now());
                terminal.out.print(CSI + "H" + String.join(CSI + "K\r\n", lines) + CSI + "J");
                terminal.out.flush();
                // One frame for a burst of readings.
                Thread.sleep(200);
                for (Reading next = readings.poll(800, MILLISECONDS); next != null; next = readings.poll()) {
                    board.accept(next);
                }
            }
        } finally {
            terminal.out.print(CSI + "?25h" + CSI + "?1049l");
            terminal.out.flush();
        }
    }
}
