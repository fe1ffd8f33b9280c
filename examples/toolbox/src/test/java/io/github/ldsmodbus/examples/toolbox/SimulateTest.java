package io.github.ldsmodbus.examples.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SimulateTest {
    @Test
    void bothServersReachTheInstruments() {
        try (Run server = Run.piped("simulate --tcp-port 0 --rtu-tcp-port 0")) {
            Run.eventually(server::err, "Serving");
            List<String> ports = Pattern.compile("\\S+://\\S+")
                    .matcher(server.out())
                    .results()
                    .map(MatchResult::group)
                    .toList();

            assertThat(ports)
                    .hasSize(2)
                    .allSatisfy(port -> assertThat(Run.piped("read -d lds2000 -a 2 --json -p " + port)
                                    .exits(0)
                                    .out())
                            .contains("\"cable1Length\":100.0"));
            assertThat(Run.piped("scan -b all -p " + ports.get(1)).exits(2).err())
                    .contains("A gateway sets the baud rate");
        }
    }

    @Test
    void aTakenPortNamesTheFlagThatChangesIt() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Run.piped("simulate --tcp-port 0 --rtu-tcp-port " + taken.getLocalPort())
                            .exits(3)
                            .err())
                    .contains("Give another --rtu-tcp-port");
        }
    }
}
