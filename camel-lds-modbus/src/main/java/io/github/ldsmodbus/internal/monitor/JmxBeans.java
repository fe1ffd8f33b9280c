package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.bus.Counters;
import java.util.Map;
import java.util.function.Supplier;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ManagementAgent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes each line and device that is in use beside Camel's own MBeans. */
record JmxBeans(CamelContext context, ManagementAgent agent) implements Publication.Observer {
    private static final Logger LOG = LoggerFactory.getLogger(JmxBeans.class);

    @Override
    public Map<?, Supplier<Runnable>> of(Subject subject) {
        return subject.clients.isEmpty() ? Map.of() : Map.of(subject.place, () -> publish(subject));
    }

    private Runnable publish(Subject subject) {
        Place place = subject.place;
        try {
            ObjectName name = new ObjectName(agent.getMBeanObjectDomainName() + ":context="
                    + context.getManagementName() + ",type=ldsmodbus,name=" + ObjectName.quote(place.port())
                    + (place.address() == null ? "" : ",address=" + place.address()));
            agent.register(new StandardMBean(new Bean(subject), StatusMXBean.class, true), name);
            return () -> withdraw(name);
        } catch (JMException e) {
            LOG.warn("The counters of {} are missing from JMX", place.port(), e);
            return () -> {};
        }
    }

    private void withdraw(ObjectName name) {
        try {
            agent.unregister(name);
        } catch (JMException e) {
            LOG.debug("{} was already gone", name, e);
        }
    }

    private record Bean(Subject subject) implements StatusMXBean {
        @Override
        public String getCondition() {
            return subject.device()
                    .map(device -> device.condition().word())
                    .or(() -> subject.line().map(LineStatus::status))
                    .orElse(DeviceStatus.UNKNOWN);
        }

        @Override
        public long getRequests() {
            return (long) subject.count(Counters::requests);
        }

        @Override
        public long getTimeouts() {
            return (long) subject.count(Counters::timeouts);
        }

        @Override
        public long getCrcErrors() {
            return (long) subject.count(Counters::crcErrors);
        }

        @Override
        public long getDiscardedBytes() {
            return (long) subject.count(Counters::discardedBytes);
        }

        @Override
        public long getReconnects() {
            return (long) subject.count(Counters::reconnects);
        }

        @Override
        public double getMeanLatencyMillis() {
            return subject.count(Counters::meanLatencyMillis);
        }

        @Override
        public double getMaxLatencyMillis() {
            return subject.count(Counters::maxLatencyMillis);
        }

        @Override
        public double getUtilisation() {
            return subject.count(Counters::utilisation);
        }
    }
}
