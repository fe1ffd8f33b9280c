package io.github.ldsmodbus.examples.toolbox;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.engine.DefaultResourceLoader;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.ResourceSupport;

/** Finds a profile by its name as typed. Camel's own loader would decode %41 in it, and fill in a placeholder. */
final class LiteralResources extends DefaultResourceLoader {
    LiteralResources(CamelContext camel) {
        super(camel);
    }

    @Override
    public Resource resolveResource(String location) {
        if (!location.startsWith("file:")) {
            return super.resolveResource(location);
        }
        File file = new File(location.substring("file:".length()));
        return new ResourceSupport("file", location) {
            @Override
            public boolean exists() {
                return file.exists();
            }

            @Override
            public InputStream getInputStream() throws IOException {
                return new FileInputStream(file);
            }
        };
    }
}
