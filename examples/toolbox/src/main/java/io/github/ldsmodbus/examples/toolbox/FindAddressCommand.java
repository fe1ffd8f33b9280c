package io.github.ldsmodbus.examples.toolbox;

import org.apache.camel.AsyncProducer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "find-address",
        header = "Ask the only device on a line for its address (js-dw).",
        description = "Every js-dw on the line answers, so connect just one. For other devices, use 'scan'.",
        footer = "  ldsmodbus find-address -p /dev/ttyUSB0")
final class FindAddressCommand extends Subcommand {
    @Option(
            names = {"-d", "--device"},
            paramLabel = "DEVICE",
            description = "js-dw (default), or a profile that extends it.")
    String device = "js-dw";

    @Mixin
    LineOptions lineOptions = new LineOptions();

    @Option(
            names = {"-b", "--baud-rate"},
            paramLabel = "RATE",
            description = "Default: 9600.")
    int baudRate = Line.USUAL_BAUD_RATE;

    FindAddressCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    Exit run() {
        try (Bus bus = new Bus()) {
            AsyncProducer producer = bus.producer(lineOptions.at(baudRate, Line.USUAL_TIMEOUT), options -> {
                options.setDevice(device);
                options.setOperation("findAddress");
            });
            lineOptions.warnIfSimulated(terminal);
            terminal.out.println(Bus.call(bus.start(producer)).getBody());
        }
        return Exit.OK;
    }
}
