package dev.tacit.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Json;
import dev.tacit.weaving.Teller;
import dev.tacit.weaving.other.Account;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;

class TransformerTest {
  private static final String TELLER = Teller.class.getName();
  private static final String ACCOUNT = Account.class.getName();

  private final WeavingLoader loader = new WeavingLoader("");

  private static byte[] withVersion(byte[] bytes, int major) {
    bytes[7] = (byte) major;
    return bytes;
  }

  private static byte[] transform(WeavingLoader loader, String name) {
    return loader.transform(name, WeavingLoader.compiled(name));
  }

  @Test
  void rewritesAUserOfAnEntityWithoutLoadingTheEntity() {
    assertThat(transform(loader, TELLER)).isNotNull();
    assertThat(loader.hasLoaded(Account.class)).isFalse();
  }

  @Test
  void looksUpEachAncestorOnceAndNoLibraryClassAtAll() {
    List<String> lookups = new ArrayList<>();
    WeavingLoader counting =
        new WeavingLoader("") {
          @Override
          public InputStream getResourceAsStream(String name) {
            lookups.add(name.substring(name.lastIndexOf('/') + 1));
            return super.getResourceAsStream(name);
          }
        };

    assertThat(transform(counting, "org.assertj.core.api.ListAssert")).isNull();
    transform(counting, TELLER);
    transform(counting, TELLER);

    assertThat(lookups).containsExactly("Account.class", "Owned.class");
  }

  @Test
  void doesNotWeaveAClassTwice() {
    assertThat(loader.transform(ACCOUNT, transform(loader, ACCOUNT))).isNull();
  }

  @Test
  void rewritesAClassFileNewerThanAsmAndKeepsItsVersion() {
    byte[] rewritten = loader.transform(ACCOUNT, withVersion(WeavingLoader.compiled(ACCOUNT), 99));

    assertThat(ClassFiles.majorVersion(rewritten)).isEqualTo(99);
  }

  @Test
  void namesTheVersionOfANewerClassFileThatItCannotRead() {
    byte[] future = withVersion(WeavingLoader.compiled(ACCOUNT), 99);
    future[10] = 77; // An unknown kind of constant.

    assertThat(loader.transform(ACCOUNT, future)).isNull();
    assertThat(loader.failures.reportToOpen()).contains(ACCOUNT, "version 99 (Java 55)");
  }

  @Test
  void reportsAFailureToEveryOpen() throws Exception {
    loader.edit(Account.class, bytes -> withVersion(bytes, Opcodes.V1_6));
    loader.loadClass(ACCOUNT);

    assertThat(loader.failures.reportToOpen()).contains(ACCOUNT, "Java 6");
    assertThat(loader.failures.reportToOpen()).isNotNull();
  }

  @Test
  void stopsAClassThatFailsAfterOpen() {
    assertThat(loader.failures.reportToOpen()).isNull();
    loader.edit(Account.class, bytes -> withVersion(bytes, Opcodes.V1_6));

    assertThatThrownBy(() -> loader.loadClass(ACCOUNT))
        .isInstanceOf(LinkageError.class)
        .hasMessageContainingAll("could not rewrite " + ACCOUNT, "Java 6");
  }

  private static WeavingLoader withoutResources() {
    return new WeavingLoader("") {
      @Override
      public InputStream getResourceAsStream(String name) {
        return null;
      }
    };
  }

  @Test
  void noticesAnEntityThatItCouldNotSeeInTime() throws Exception {
    WeavingLoader inMemory = withoutResources();
    inMemory.loadClass("dev.tacit.weaving.other.Owned");
    inMemory.loadClass(TELLER);
    inMemory.loadClass(ACCOUNT);

    assertThat(inMemory.failures.reportToOpen()).contains(ACCOUNT, TELLER + " uses it");
  }

  @Test
  void needsNoResourcesIfEntitiesLoadFirst() throws Exception {
    WeavingLoader inMemory = withoutResources();
    inMemory.loadClass("dev.tacit.weaving.other.Owned");
    inMemory.loadClass(ACCOUNT);

    assertThat(transform(inMemory, TELLER)).isNotNull();
    assertThat(inMemory.failures.reportToOpen()).isNull();
  }

  @Test
  void optionsLimitWhatIsRewritten() {
    for (String options : List.of("packages=a.b:dev.tacit.weaving.other", "exclude=" + TELLER)) {
      WeavingLoader limited = new WeavingLoader(options);

      assertThat(transform(limited, ACCOUNT)).isNotNull();
      assertThat(transform(limited, TELLER)).isNull();
    }
    assertThat(transform(new WeavingLoader("packages=dev.tacit.weav"), ACCOUNT)).isNull();
  }

  @Test
  void dumpsWhatItRewroteAndNothingElse(@TempDir Path directory) throws Exception {
    WeavingLoader dumping = new WeavingLoader("dump=" + directory);

    byte[] rewritten = transform(dumping, TELLER);
    transform(dumping, Json.class.getName());

    assertThat(Files.readAllBytes(directory.resolve("dev/tacit/weaving/Teller.class")))
        .isEqualTo(rewritten);
    assertThat(directory.resolve("dev/tacit/Json.class")).doesNotExist();
  }

  @Test
  void refusesOptionsThatItDoesNotUnderstand() {
    for (String options : List.of("verbos", "packages=", "packages=a,b", "packages=a;b")) {
      assertThatThrownBy(() -> AgentOptions.parse(options))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
