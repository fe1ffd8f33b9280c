package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.apache.camel.component.platform.http.main.MainHttpServer;
import org.junit.jupiter.api.Test;

class ReloadRecipeTest extends RecipeFixture {
    private static final String SITE = """
            lines:
              cellar:
                port: sim:cellar
                devices:
                  sump: {device: lc-rs, address: 3}
            """;

    private HttpResponse<String> reload() throws Exception {
        int port = main.getCamelContext().hasService(MainHttpServer.class).getPort();
        HttpRequest post = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/reload"))
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        return HttpClient.newHttpClient().send(post, HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void aMistakeIsAnsweredAndANewDetectorIsWatched() throws Exception {
        site(SITE);
        copy("Reloading a site", "yaml");
        properties.load(new StringReader(Page.block("Reloading a site", "properties")));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            properties.setProperty("camel.server.port", String.valueOf(free.getLocalPort()));
        }
        leakAt(12.5);
        start();
        watch("cellar");

        site(SITE + "      机房: {device: js-dw, adress: 1}");
        HttpResponse<String> refused = reload();
        site(SITE + "      机房: {device: js-dw, address: 1}");
        HttpResponse<String> taken = reload();

        assertThat(refused.statusCode()).isEqualTo(422);
        assertThat(refused.body()).contains("site.yaml, line 6", "机房", "adress");
        assertThat(taken.statusCode()).isEqualTo(200);
        assertThat(taken.body()).isEqualTo("{\"added\":[\"机房\"],\"changed\":[],\"removed\":[],\"endpoints\":1}");
        awaitRouted("raised 机房/alarm");
    }
}
