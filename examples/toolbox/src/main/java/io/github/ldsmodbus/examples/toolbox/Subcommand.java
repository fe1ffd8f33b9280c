package io.github.ldsmodbus.examples.toolbox;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One of the things that {@code ldsmodbus} does. */
abstract class Subcommand implements Callable<Integer> {
    final Terminal terminal;
    private @Nullable CtrlC ctrlC;

    Subcommand(Terminal terminal) {
        this.terminal = terminal;
    }

    abstract Exit run() throws InterruptedException;

    /** From here on, Ctrl-C runs the action and waits for the command's last words. Until here it just exits. */
    final void onCtrlC(Runnable action) {
        ctrlC = new CtrlC(action);
    }

    @Override
    public final Integer call() {
        try {
            return run().code;
        } catch (InterruptedException stopped) {
            return Exit.INTERRUPTED.code;
        } catch (Failure failure) {
            terminal.note("ldsmodbus: " + failure.getMessage());
            return failure.exit.code;
        } finally {
            if (ctrlC != null) {
                ctrlC.close();
            }
        }
    }
}
