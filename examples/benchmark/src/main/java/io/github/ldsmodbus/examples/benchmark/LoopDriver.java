package io.github.ldsmodbus.examples.benchmark;

import java.util.function.Consumer;

/** Polls with a plain loop over a blocking client until the JVM ends: a thread for each port, one request in flight. */
final class LoopDriver implements Driver {

    /** One library's connection to one port. */
    interface Client {
        /** Reads one input register. */
        int read(int address, int register) throws Exception;
    }

    interface Opener {
        Client open(Job job) throws Exception;
    }

    private final Opener opener;
    private final Consumer<Seen> sink;

    LoopDriver(Opener opener, Consumer<Seen> sink) {
        this.opener = opener;
        this.sink = sink;
    }

    @Override
    public void poll(Job job) throws Exception {
        Client client = opener.open(job);
        new Thread(() -> {
                    for (int address = 1; ; address = address % job.devices() + 1) {
                        pollDevice(client, job, address);
                    }
                })
                .start();
    }

    private void pollDevice(Client client, Job job, int address) {
        for (int register : job.plan().registers) {
            int value = read(client, job, address, register);
            if (job.plan() == Plan.DEFAULT && value != Seen.LOST) {
                if ((value & Controllers.LEAK_1) != 0) {
                    read(client, job, address, Controllers.DISTANCE_1);
                }
                if ((value & Controllers.LEAK_2) != 0) {
                    read(client, job, address, Controllers.DISTANCE_2);
                }
            }
        }
    }

    private int read(Client client, Job job, int address, int register) {
        int value;
        try {
            value = client.read(address, register);
        } catch (Exception e) {
            System.err.println(job.port() + ", address " + address + ", register " + register + ": " + e);
            value = Seen.LOST;
        }
        sink.accept(Seen.now(job.port(), address, register, value));
        return value;
    }
}
