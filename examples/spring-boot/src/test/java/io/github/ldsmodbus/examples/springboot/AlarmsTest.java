package io.github.ldsmodbus.examples.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import org.apache.camel.CamelContext;
import org.apache.camel.EndpointInject;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        properties = {"modbus.port=sim:cellar", "alarms.uri=mock:alarms", "camel.component.ldsmodbus.timeout=50ms"})
class AlarmsTest {
    @Autowired
    CamelContext camel;

    @EndpointInject("mock:alarms")
    MockEndpoint alarms;

    SimulatedDevice detector;

    @BeforeEach
    void startOnANewLine() throws Exception {
        camel.getRouteController().stopAllRoutes(); // First, or closing the line raises lineDown.
        SimulatedLine.named("cellar").close();
        alarms.reset();
        camel.getRouteController().startAllRoutes();
        detector = SimulatedLine.named("cellar").device(2); // The route has brought it.
    }

    @Test
    void aLeakIsToldWithItsPlace() throws Exception {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);
        assertThat(firstEvent().text()).isEqualTo("Leak on cable 1 at 12.5 m");
    }

    @Test
    void aSilentDetectorIsAnAlarm() throws Exception {
        detector.offline(true);
        assertThat(firstEvent().alarm()).isEqualTo("offline");
    }

    @Test
    void anUnpluggedAdapterIsAnAlarm() throws Exception {
        SimulatedLine.named("cellar").unplug();
        assertThat(firstEvent().alarm()).isEqualTo("lineDown");
    }

    AlarmEvent firstEvent() throws Exception {
        alarms.expectedMinimumMessageCount(1);
        alarms.assertIsSatisfied();
        return alarms.getExchanges().get(0).getMessage().getBody(AlarmEvent.class);
    }
}
