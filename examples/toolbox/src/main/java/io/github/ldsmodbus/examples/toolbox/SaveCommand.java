package io.github.ldsmodbus.examples.toolbox;

import picocli.CommandLine.Command;

@Command(
        name = "save",
        header = "Make a device keep its settings (js-dw, lc-rs).",
        description = "'write' saves by itself. This finishes one that failed before its save.",
        footer = "  ldsmodbus save -p /dev/ttyUSB0 -d js-dw -a 7")
final class SaveCommand extends ChangeCommand {
    SaveCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    String operation() {
        return "save";
    }

    @Override
    String intent() {
        return "About to save the settings of";
    }

    @Override
    String outcome() {
        return "Saved the settings of";
    }
}
