package dev.tacit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PreloaderTest {
  @Test
  void everyListedClassExists() {
    assertThat(Preloader.classNames())
        .isNotEmpty()
        .allMatch(name -> getClass().getResource("/" + name.replace('.', '/') + ".class") != null);
  }
}
