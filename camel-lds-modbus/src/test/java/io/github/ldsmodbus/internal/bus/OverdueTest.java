package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.WriteFailedException;
import io.github.ldsmodbus.internal.link.LineSettings;
import io.github.ldsmodbus.internal.link.Outcome;
import io.github.ldsmodbus.internal.link.Timing;
import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when work is overdue in spite of the scheduler: a driver blocks, or a poll has a bug. */
class OverdueTest {

    @AutoClose
    private final Rig rig = new Rig();

    private final SimulatedDevice lqt = rig.line.add("lqt3051wl", 1);
    private final Semaphore driver = new Semaphore(0);
    private final AtomicBoolean blocks = new AtomicBoolean();

    @AutoClose
    private final LineClient observer = LineRegistry.SHARED.join(rig.wire, LineSettings.DEFAULT, Timing.DEFAULT, false);

    @BeforeEach
    void letTheDriverBlockOnce() {
        rig.onFrame(frame -> {
            if (blocks.getAndSet(false)) {
                driver.acquireUninterruptibly();
            }
        });
    }

    @AfterEach
    void unblock() {
        driver.release();
    }

    /** Plays the watchdog's seconds, until it has given up the thread that is stuck. */
    private void passSecondsUntil(BooleanSupplier ended) {
        await().until(driver::hasQueuedThreads);
        for (int second = 0; second < 14 && !ended.getAsBoolean(); second++) {
            observer.line().checkProgress();
        }
    }

    @Test
    void aPollInABlockedDriverFailsAndTheLineGoesDownAndIsReopened() {
        // A route that counts its polls gets each one, so no fresher reading replaces the one that is overdue.
        Readings readings = rig.poll("device=lqt3051wl&points=pv1&emitOffline=true&repeatCount=1000000000");
        readings.next();
        blocks.set(true);
        await().until(driver::hasQueuedThreads);
        rig.line.unplug();

        passSecondsUntil(() -> observer.line().failure() != null);

        assertThat(readings.next(reading -> reading.status().equals("offline")).error())
                .contains("overdue");
        HealthCheck health = ((HealthCheckAware) rig.camel.getRoutes().get(0).getConsumer()).getHealthCheck();
        assertThat(health.call().getState()).isEqualTo(HealthCheck.State.DOWN);

        rig.line.plugIn();
        assertThat(readings.next(reading -> reading.status().equals("ok"))).containsEntry("pv1", 20.5);
        assertThat(health.call().getState()).isEqualTo(HealthCheck.State.UP);
        assertThat(driver.hasQueuedThreads())
                .as("the old thread is still stuck")
                .isTrue();
    }

    @Test
    void aWriteInABlockedDriverIsUnknownAndGoesNoFurtherWhenTheDriverReturns() {
        blocks.set(true);
        CompletableFuture<Exchange> write = CompletableFuture.supplyAsync(
                () -> rig.send("device=lqt3051wl", "{\"alarmLow\": 1, \"alarmHigh\": 2}"));

        passSecondsUntil(write::isDone);

        assertThat(write.join().getException())
                .isInstanceOfSatisfying(
                        WriteFailedException.class,
                        failure -> assertThat(failure.getUnknown()).containsExactly("alarmLow", "alarmHigh"));
        driver.release();
        await().until(() -> rig.send("device=lqt3051wl", Map.of("alarmLow", 7)).getException() == null);
        assertThat(lqt.get("alarmHigh")).isEqualTo(1000);
    }

    @Test
    void theRequestOfAPatientRouteThatHasStoppedIsNotOverdue() throws Exception {
        LineClient patient = LineRegistry.SHARED.join(
                rig.wire,
                LineSettings.DEFAULT,
                new Timing(Duration.ofSeconds(20), 0, Duration.ZERO, Duration.ofSeconds(30)),
                false);
        blocks.set(true);
        CompletableFuture<Outcome> read = patient.submit(1, access -> access.send(new Request.Read(1, 3, 4, 2)));
        await().until(driver::hasQueuedThreads);
        patient.close();

        passSecondsUntil(read::isDone);
        driver.release();

        assertThat(read.get(20, SECONDS)).isInstanceOf(Outcome.Answered.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"next", "accept", "end"})
    void aPollThatThrowsIsToldAndTheLineGoesOn(String where) {
        CompletableFuture<Throwable> aborted = new CompletableFuture<>();
        observer.submit(new Poll() {
            private boolean asked;

            private void passes(String method) {
                if (method.equals(where)) {
                    throw new NoClassDefFoundError(where);
                }
            }

            @Override
            public int address() {
                return 1;
            }

            @Override
            public Request next(long now) {
                passes("next");
                return asked ? null : new Request.Read(1, 3, 4, 2);
            }

            @Override
            public void accept(Outcome outcome, long now) {
                passes("accept");
                asked = true;
            }

            @Override
            public void end() {
                passes("end");
            }

            @Override
            public void abort(RuntimeException cause) {
                aborted.complete(cause);
            }
        });

        assertThat(aborted.orTimeout(20, SECONDS).join()).hasRootCauseMessage(where);
        assertThat(rig.read("device=lqt3051wl").status()).isEqualTo("ok");
    }
}
