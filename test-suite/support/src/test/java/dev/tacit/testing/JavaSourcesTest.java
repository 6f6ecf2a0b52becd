package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JavaSourcesTest {
  @Test
  void compiledClassesCanBeLoaded() {
    try (CompiledClasses classes =
        JavaSources.of(
                "package a; class Base {}",
                "package a;\nclass Helper {}\npublic final class Leaf extends Base {}")
            .compile()) {
      assertThat(classes.load("a.Leaf").getSuperclass().getName()).isEqualTo("a.Base");
    }
  }

  @Test
  void anErrorShowsTheCompilersMessage() {
    assertThatThrownBy(JavaSources.of("class Broken extends Absent {}")::compile)
        .hasMessageContaining("Absent");
  }
}
