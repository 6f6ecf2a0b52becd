package dev.tacit.weaving;

import static dev.tacit.Calls.during;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Calls;
import dev.tacit.Entity;
import dev.tacit.agent.RunWoven;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunWoven.class)
class ConstructorTest {
  static class Chain extends Entity {
    long total;

    @Deprecated
    Chain(long count, String label) {
      long sum = label.length();
      for (int i = 0; i < count; i++) {
        sum += i;
      }
      total = sum;
    }

    Chain(String label) {
      this(label == null ? 0 : 3, label);
      if (label.isEmpty()) {
        return;
      }
      Calls.add("middle");
    }

    Chain(boolean fail) {
      this("x");
      if (fail) {
        throw new IllegalStateException();
      }
    }

    @SuppressWarnings("AssignmentExpression")
    Chain(Chain other) {
      this(other.total = 2, String.valueOf(new Chain("").total));
    }
  }

  static class Sub extends Chain {
    Sub() {
      super(false);
      Calls.add("sub");
    }
  }

  @Test
  void marksOnlyTheEndOfTheOutermostConstructor() {
    assertThat(during(() -> new Chain(false)))
        .containsExactly("write 0=4", "middle", "constructed Chain");
    assertThat(during(() -> new Chain(""))).containsExactly("write 0=3", "constructed Chain");
    assertThat(during(Sub::new)).containsExactly("write 0=4", "middle", "sub", "constructed Sub");
  }

  @Test
  void marksNothingIfAConstructorThrowsAfterThis() {
    assertThatThrownBy(() -> new Chain(true)).isInstanceOf(IllegalStateException.class);

    assertThat(Calls.soFar()).containsExactly("write 0=4", "middle");
  }

  @Test
  void marksObjectsMadeByReflectionOrMethodReference() throws Exception {
    Function<Boolean, Chain> reference = Chain::new;
    Chain.class.getDeclaredConstructor(String.class).newInstance("");
    assertThat(reference.apply(false)).isNotNull();

    assertThat(Calls.soFar()).filteredOn("constructed Chain"::equals).hasSize(2);
  }

  @Test
  void tracksOtherObjectsBeforeThis() {
    Chain other = new Chain("");

    assertThat(during(() -> new Chain(other)))
        .containsExactly(
            "write 0=2", "write 0=3", "constructed Chain", "write 0=2", "constructed Chain");
  }

  @Test
  void marksAnAnonymousSubclassThatCapturesVariables() {
    long captured = Long.parseLong("9");

    Chain anonymous =
        new Chain("") {
          {
            total = captured;
          }
        };

    assertThat(Calls.soFar()).containsExactly("write 0=3", "write 0=9", "constructed ");
    assertThat(anonymous.total).isEqualTo(9);
  }

  @Test
  void makesABlankInstanceWithoutUserCode() {
    Sub sub = new Sub();

    assertThat(during(() -> assertThat(((Sub) Calls.blank(sub)).total).isZero())).isEmpty();
  }

  @Test
  void addsNoFrameToAConstructorsStackTrace() {
    StackTraceElement[] frames = catchThrowable(() -> new Chain((String) null)).getStackTrace();

    assertThat(Arrays.copyOf(frames, 3))
        .extracting(frame -> frame.getMethodName().replaceAll("\\$.*", ""))
        .containsExactly("<init>", "<init>", "lambda");
    assertThat(frames[1].getLineNumber() - frames[0].getLineNumber()).isEqualTo(8);
  }

  @Test
  void addsOnlySyntheticMembersWithoutAnnotations() {
    assertThat(Chain.class.getDeclaredMethods()).isNotEmpty().allMatch(m -> m.isSynthetic());
    assertThat(Chain.class.getDeclaredFields()).filteredOn(f -> !f.isSynthetic()).hasSize(1);
    assertThat(Chain.class.getConstructors()).isEmpty();
    assertThat(Chain.class.getDeclaredConstructors()).hasSize(4).noneMatch(c -> c.isSynthetic());
    // A method reference is not a call site, so it shows what is really there.
    Function<Class<?>, Constructor<?>[]> unfiltered = Class::getDeclaredConstructors;
    assertThat(unfiltered.apply(Chain.class))
        .filteredOn(Constructor::isSynthetic)
        .hasSize(3)
        .allMatch(constructor -> constructor.getAnnotations().length == 0);
  }
}
