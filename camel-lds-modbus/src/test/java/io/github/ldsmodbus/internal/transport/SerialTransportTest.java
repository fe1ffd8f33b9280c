package io.github.ldsmodbus.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.pty.Pty;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class SerialTransportTest extends TransportContract {

    private final Pty pty = Pty.open();

    @Override
    Transport open() throws IOException {
        return new SerialLinePort(pty.path()).open(SerialSettings.DEFAULT);
    }

    @Override
    void farEndSends(byte[] bytes) {
        pty.write(bytes);
    }

    @Override
    int farEndReads(byte[] into) {
        return pty.read(into, 10_000);
    }

    @Override
    @AfterEach
    void farEndHangsUp() {
        pty.close();
    }

    @Test
    void theSpeedChangesOnAnOpenPort() throws IOException {
        try (Transport transport = open()) {
            assertThat(transport.configure(new SerialSettings(19200, Parity.NONE, 2, null)))
                    .isTrue();
            assertCarries(transport, new byte[] {1, 2, 3});
        }
    }

    @Test
    void theSpeedOfAnUnpluggedPortCannotChange() throws IOException {
        try (Transport transport = open()) {
            pty.close();

            assertThatThrownBy(() -> transport.configure(SerialSettings.DEFAULT))
                    .isInstanceOf(IOException.class);
        }
    }
}
