package io.github.ldsmodbus.contract;

class PortConsumerTest extends ConsumerContract.SelfPaced {
    @Override
    String uri() {
        return rig.uri("device=" + SENSOR + "&address=1,2&");
    }
}
