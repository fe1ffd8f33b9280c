package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.testkit.Readings;
import java.util.List;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.cluster.CamelClusterMember;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.cluster.AbstractCamelClusterService;
import org.apache.camel.support.cluster.AbstractCamelClusterView;
import org.junit.jupiter.api.Test;

class FailoverTest {
    /** A node that leads when the test says so. */
    private static final class Node extends AbstractCamelClusterService<AbstractCamelClusterView>
            implements CamelClusterMember {
        private final CamelContext camel = new DefaultCamelContext();
        private final Readings readings = new Readings();
        private volatile boolean leader;
        private Runnable announce;

        Node(String id, String uri) throws Exception {
            super(id);
            camel.addService(this);
            RouteBuilder.addRoutes(camel, builder -> {
                builder.from("master:line:" + uri + "&points=leakDistance&initialDelay=0&delay=10")
                        .process(readings);
                builder.from("direct:save").to(uri + "&operation=save");
            });
            camel.start();
        }

        void lead(boolean leads) {
            leader = leads;
            announce.run();
        }

        @Override
        public boolean isLeader() {
            return leader;
        }

        @Override
        public boolean isLocal() {
            return true;
        }

        @Override
        protected AbstractCamelClusterView createView(String namespace) {
            return new AbstractCamelClusterView(this, namespace) {
                @Override
                protected void doStart() {
                    announce = () -> fireLeadershipChangedEvent(getLeader().orElse(null));
                }

                @Override
                public Optional<CamelClusterMember> getLeader() {
                    return Optional.<CamelClusterMember>of(Node.this).filter(CamelClusterMember::isLeader);
                }

                @Override
                public CamelClusterMember getLocalMember() {
                    return Node.this;
                }

                @Override
                public List<CamelClusterMember> getMembers() {
                    return List.of(Node.this);
                }
            };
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
                    node.lead(true);
                    assertThat(node.readings.next()).containsEntry("leakDistance", 2.41);
                    node.lead(false);
                }
                assertThat(gateway.connections()).isEqualTo(3);
            } finally {
                nodes.forEach(node -> node.camel.stop());
            }
        }
    }
}
