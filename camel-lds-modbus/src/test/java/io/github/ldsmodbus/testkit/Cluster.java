package io.github.ldsmodbus.testkit;

import java.util.List;
import java.util.Optional;
import org.apache.camel.cluster.CamelClusterMember;
import org.apache.camel.support.cluster.AbstractCamelClusterService;
import org.apache.camel.support.cluster.AbstractCamelClusterView;

/** A cluster service for {@code master:}, whose node leads when the test says so. */
public final class Cluster extends AbstractCamelClusterService<AbstractCamelClusterView> implements CamelClusterMember {
    private volatile boolean leader;
    private Runnable announce;

    public Cluster(String id) {
        super(id);
    }

    public void lead(boolean leads) {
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
                return Optional.<CamelClusterMember>of(Cluster.this).filter(CamelClusterMember::isLeader);
            }

            @Override
            public CamelClusterMember getLocalMember() {
                return Cluster.this;
            }

            @Override
            public List<CamelClusterMember> getMembers() {
                return List.of(Cluster.this);
            }
        };
    }
}
