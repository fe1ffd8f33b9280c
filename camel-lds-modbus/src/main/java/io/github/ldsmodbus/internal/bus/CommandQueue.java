package io.github.ldsmodbus.internal.bus;

import java.util.ArrayList;
import java.util.List;

/** The commands of a line in the order in which they came, and which of them may begin. */
final class CommandQueue {

    static final int MOST_WAITING = 256;

    private final List<CommandJob<?>> waiting = new ArrayList<>();
    private final List<CommandJob<?>> running = new ArrayList<>();

    /** False if too many are waiting. */
    boolean add(CommandJob<?> command) {
        return waiting.size() < MOST_WAITING && waiting.add(command);
    }

    void begin(CommandJob<?> command) {
        if (waiting.remove(command)) {
            running.add(command);
        }
    }

    void remove(Job job) {
        if (job instanceof CommandJob<?> command && !running.remove(command)) {
            waiting.remove(command);
        }
    }

    List<CommandJob<?>> running() {
        return running;
    }

    boolean isRunning(Job job) {
        return job instanceof CommandJob<?> command && running.contains(command);
    }

    /** Commands for different devices run side by side. One that runs alone overtakes none, and is overtaken by none. */
    boolean mayBegin(CommandJob<?> command) {
        if (command.alone) {
            return running.isEmpty() && waiting.get(0) == command;
        }
        return (running.isEmpty() || !running.get(0).alone)
                && waiting.stream().takeWhile(earlier -> earlier != command).noneMatch(earlier -> earlier.alone);
    }

    /** Whether another job has the line to itself. */
    boolean keepsLineFrom(Job job) {
        for (CommandJob<?> command : running) {
            if (command.wholeLine) {
                return command != job;
            }
        }
        return false;
    }
}
