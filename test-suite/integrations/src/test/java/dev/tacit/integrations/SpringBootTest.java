package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.integrations.shop.Shop;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

class SpringBootTest {
  private static final String SPRING =
      "spring-(?!boot-devtools|boot-loader)|tomcat|jackson-.*-2\\.|micrometer|snakeyaml"
          + "|jakarta.annotation";

  @TempDir static Path directory;
  private static Path jar;

  @BeforeAll
  static void packAnExecutableJar() throws Exception {
    jar = directory.resolve("shop.jar");
    JarBuilder.write(jar, Map.of(), List.of(Jars.of(Shop.class)), "dev/tacit/integrations/shop/");
    List<Library> libraries = new ArrayList<>();
    for (Path entry : Jars.runtimeAnd(Jars.matching(SPRING).toArray(Path[]::new))) {
      Path file =
          Files.isDirectory(entry)
              ? JarBuilder.write(directory.resolve("tacit.jar"), Map.of(), List.of(entry), "")
              : entry;
      libraries.add(new Library(file.toFile(), LibraryScope.COMPILE));
    }
    new Repackager(jar.toFile())
        .repackage(
            callback -> {
              for (Library library : libraries) {
                callback.library(library);
              }
            });
  }

  @OnBothDatabases
  void anExecutableJarStoresRequestBodiesThroughSpringsDataSource(TestDatabase db)
      throws Exception {
    try (ChildProcess shop =
        ChildJvm.launching("-jar", jar.toString())
            .classPath(List.of())
            .args("--server.address=127.0.0.1", "--server.port=0")
            .args("--spring.datasource.url=" + db.url())
            .start()) {
      String port = shop.awaitLine("Listening on ").replaceAll("\\D", "");
      URI baskets = URI.create("http://127.0.0.1:" + port + "/baskets");

      send(
          post(baskets, "{\"customer\": \"Ada\", \"items\": [{\"name\": \"ink\", \"price\": 3}]}"));
      assertThat(send(HttpRequest.newBuilder(baskets).build()))
          .isEqualTo("[{\"customer\":\"Ada\",\"items\":[{\"name\":\"ink\",\"price\":6}]}]");
      send(post(baskets, "{\"customer\": \"Grace\"}"));

      assertThat(shop.terminate().stderr()).doesNotContain("SEVERE", "WARNING", "[tacit]");
    }
    assertThat(db.texts("select customer from basket")).containsOnly("Ada", "Grace");
    assertThat(db.numbers("select price from item")).containsExactly(6L);
  }

  private static HttpRequest post(URI uri, String json) {
    return HttpRequest.newBuilder(uri)
        .header("Content-Type", "application/json")
        .POST(BodyPublishers.ofString(json))
        .build();
  }

  private static String send(HttpRequest request) throws Exception {
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request, BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }
}
