package io.github.ldsmodbus.contract;

import java.io.IOException;
import java.nio.file.Files;

class SiteConsumerTest extends ConsumerContract.SelfPaced {
    @Override
    String uri() throws IOException {
        String site = """
                lines:
                  hall:
                    port: %1$s
                    devices:
                      one: {device: "%2$s", address: 1}
                      two: {device: "%2$s", address: 2}
                """.formatted(rig.line.port(), SENSOR);
        return "ldsmodbus:site:file:" + Files.writeString(folder.resolve("site.yaml"), site) + "?";
    }
}
