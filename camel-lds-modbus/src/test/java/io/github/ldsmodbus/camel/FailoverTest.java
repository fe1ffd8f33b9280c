package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.testkit.Cluster;
import io.github.ldsmodbus.testkit.Readings;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class FailoverTest {
    private static final class Node {
        private final CamelContext camel = new DefaultCamelContext();
        private final Readings readings = new Readings();
        private final Cluster cluster;

        Node(String id, String uri) throws Exception {
            cluster = new Cluster(id);
            camel.addService(cluster);
            RouteBuilder.addRoutes(camel, builder -> {
                builder.from("master:line:" + uri + "&points=leakDistance&initialDelay=0&delay=10")
                        .process(readings);
                builder.from("direct:save").to(uri + "&operation=save");
            });
            camel.start();
        }
    }

    @Test
    void masterHandsAOneClientGatewayToAnotherNodeAndBack() throws Exception {
        try (ScriptedGateway gateway = new ScriptedGateway(client -> {
            while (!client.isClosed()) {
                ScriptedGateway.answer(client);
            }
        })) {
            String uri = "ldsmodbus:rtu-tcp://" + gateway.authority() + "?device=js-dw";
            List<Node> nodes = List.of(new Node("a", uri), new Node("b", uri));
            try {
                for (int turn = 0; turn < 3; turn++) {
                    Node node = nodes.get(turn % 2);
                    node.readings.take();
                    node.cluster.lead(true);
                    assertThat(node.readings.next()).containsEntry("leakDistance", 2.41);
                    node.cluster.lead(false);
                }
                assertThat(gateway.connections()).isEqualTo(3);
            } finally {
                nodes.forEach(node -> node.camel.stop());
            }
        }
    }
}
