package dev.tacit.weaving;

import static dev.tacit.Calls.constant;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.agent.RunWoven;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunWoven.class)
class LayoutTest {
  interface Old {
    @Target(ElementType.FIELD)
    @interface Nullable {}
  }

  @interface NotNullable {}

  @SuppressWarnings("NullablePrimitiveArray")
  static class Optionals extends Entity {
    @Nullable String typeUse;
    @Old.Nullable String declared;
    @NotNullable String otherName;
    List<@Nullable String> argument;
    @Nullable String[] elements;
    String @Nullable [] array;
    @Nullable byte[] bytes;
  }

  static class Below extends Optionals {
    Optionals relation;
  }

  @Test
  void findsNullableOnTheFieldOrItsOwnType() throws Exception {
    assertThat(constant(Optionals.class, "layout"))
        .isEqualTo("0;typeUse/n;declared/n;otherName/;argument/;elements/r;array/nr;bytes/nr");
    assertThat(constant(Below.class, "layout")).isEqualTo("7;relation/r");
  }

  static class Defaults extends Entity {
    int stock = 5;
    long big = 1;
    double rate = 0.25;
    boolean active = true;
    char grade = 'A';
    Short boxed = 300;
    String label = "a;b/c";
    TimeUnit unit = TimeUnit.DAYS;

    Defaults() {}

    Defaults(int stock) {
      this.stock = stock;
    }

    Defaults(String label) {
      this();
      this.label = "other";
    }
  }

  @Test
  void findsConstantInitializers() throws Exception {
    assertThat(constant(Defaults.class, "layout"))
        .isEqualTo("0;stock/c;big/c;rate/c;active/c;grade/c;boxed/c;label/c;unit/s");
    assertThat(List.of("stock", "big", "rate", "active", "grade", "boxed", "label", "unit"))
        .extracting(name -> constant(Defaults.class, "initial$" + name))
        .containsExactly(5, 1L, 0.25, true, 'A', (short) 300, "a;b/c", "DAYS");
  }

  static class NoDefaults extends Entity {
    long computed = System.nanoTime() + 1;
    int chosen = computed > 0 ? 1 : 2;
    String text = String.valueOf(1);
    int differs;
    int conditional;
    int onlyOnce;

    NoDefaults() {
      differs = 1;
      conditional = 3;
      onlyOnce = 4;
    }

    NoDefaults(boolean flag) {
      differs = 2;
      if (flag) {
        conditional = 3;
      }
    }
  }

  @Test
  void takesNothingElseForAnInitializer() throws Exception {
    assertThat(constant(NoDefaults.class, "layout"))
        .isEqualTo("0;computed/;chosen/;text/;differs/;conditional/;onlyOnce/");
  }
}
