package io.github.ldsmodbus.examples.toolbox;

import java.util.concurrent.Callable;

/** One of the things that {@code ldsmodbus} does. */
abstract class Subcommand implements Callable<Integer> {
    final Terminal terminal;

    Subcommand(Terminal terminal) {
        this.terminal = terminal;
    }

    abstract Exit run() throws InterruptedException;

    @Override
    public final Integer call() {
        try {
            return run().code;
        } catch (InterruptedException stopped) {
            return Exit.INTERRUPTED.code;
        }
    }
}
