package io.github.ldsmodbus.contract;

import org.junit.jupiter.api.BeforeEach;

class PassiveConsumerTest extends ConsumerContract.SelfPaced {
    @BeforeEach
    void stream() {
        rig.line.device(1).set("mode", "continuous");
        rig.line.device(2).set("mode", "continuous");
    }

    @Override
    String uri() {
        return rig.uri("device=" + SENSOR + "&address=1,2&passive=true&timeout=5s&");
    }
}
