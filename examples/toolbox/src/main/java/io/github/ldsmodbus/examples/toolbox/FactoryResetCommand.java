package io.github.ldsmodbus.examples.toolbox;

import picocli.CommandLine.Command;

@Command(
        name = "factory-reset",
        header = "Put a device back to its factory settings (lc-rs).",
        description = "Its address and baud rate go back too, so it asks first.",
        footer = "  ldsmodbus factory-reset -p /dev/ttyUSB0 -d lc-rs -a 3")
final class FactoryResetCommand extends ChangeCommand {
    FactoryResetCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    String operation() {
        return "factoryReset";
    }

    @Override
    String intent() {
        return "About to restore the factory settings of";
    }

    @Override
    String outcome() {
        return "Restored the factory settings of";
    }
}
