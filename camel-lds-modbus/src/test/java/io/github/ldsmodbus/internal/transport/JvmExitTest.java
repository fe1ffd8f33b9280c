package io.github.ldsmodbus.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.pty.Pty;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class JvmExitTest {

    @Test
    void aShutdownHookCanStillUseItsPortAndTheJvmThenEnds() throws IOException {
        try (Pty pty = Pty.open();
                PortHolder holder = new PortHolder(pty.path())) {
            assertThat(holder.says()).isEqualTo("open");

            CompletableFuture<Process> ended = holder.exit();

            assertThat(pty.read(new byte[8], 10_000)).isOne();
            pty.write(new byte[] {8});
            assertThat(holder.says()).isEqualTo("read 1");
            assertThat(ended.thenApply(Process::exitValue))
                    .succeedsWithin(Duration.ofSeconds(30))
                    .isEqualTo(0);
        }
    }
}
