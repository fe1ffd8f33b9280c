package io.github.ldsmodbus.examples.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How many devices fit on a line for a sweep of one second, by arithmetic. */
final class Capacity {

    private static final List<Integer> BAUDS = List.of(2400, 4800, 9600, 19200, 38400, 57600, 115200);

    /**
     * A kind of device with its default points.
     *
     * @param reads the number of registers in each request of a poll
     * @param slowReads the single registers that are read once a minute
     * @param bauds the speeds that it can be set to, or all where that is not known
     */
    record Kind(String name, List<Integer> reads, int slowReads, int addresses, List<Integer> bauds) {

        int fit(int baud) {
            Wire wire = Wire.at(baud);
            double poll = reads.stream().mapToLong(wire::limit).sum() + slowReads * wire.limit(1) / 60.0;
            return Math.min(addresses, (int) (1e9 / poll));
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("`lds1000`, `lds2000`", List.of(1), 2, 247, BAUDS),
            new Kind("`lds3000`, `lds3100`, `lds`", List.of(1), 1, 247, BAUDS),
            new Kind("`js-dw`", List.of(2, 1), 1, 255, BAUDS.subList(0, 6)),
            new Kind("`lc-rs`", List.of(1), 0, 247, List.of(2400, 4800, 9600, 19200, 38400, 115200)),
            new Kind("`swp-led16`", List.of(34), 0, 200, BAUDS),
            concentrator(4),
            concentrator(50));

    private Capacity() {}

    /** A request holds four floats at most. */
    private static Kind concentrator(int transmitters) {
        List<Integer> reads = new ArrayList<>();
        for (int left = transmitters; left > 0; left -= 4) {
            reads.add(2 * Math.min(4, left));
        }
        return new Kind("`lqt3051wl`, " + transmitters + " transmitters", reads, 1, 255, BAUDS.subList(0, 4));
    }

    static void run(Section section) {
        section.paragraph("Devices of one kind that can be swept in one second, by arithmetic: default points with the"
                + " slow ones once a minute, dry cables, 8N1, a 4 ms turnaround and t3.5. A dash is a speed that the"
                + " device cannot be set to. A slower device or a USB adapter's latency lowers the numbers, and more"
                + " than 32 unit loads need a repeater.");
        section.table(Stream.concat(
                        Stream.of("Device", "Requests a poll"), BAUDS.stream().map(String::valueOf))
                .toArray(String[]::new));
        for (Kind kind : KINDS) {
            section.row(Stream.concat(
                            Stream.of(kind.name(), String.valueOf(kind.reads().size())),
                            BAUDS.stream().map(baud -> kind.bauds().contains(baud) ? "" + kind.fit(baud) : "-"))
                    .toArray());
        }
    }
}
