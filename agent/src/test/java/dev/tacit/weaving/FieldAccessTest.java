package dev.tacit.weaving;

import static dev.tacit.Calls.during;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Calls;
import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.agent.RunWoven;
import dev.tacit.weaving.other.Account;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunWoven.class)
@SuppressWarnings({"AssignmentExpression", "SelfAssignment"})
class FieldAccessTest {
  static class Scalars extends Entity {
    static int notStored;
    transient int cached;
    boolean z;
    byte b;
    char c;
    short s;
    int i;
    long j;
    float f;
    double d;
    private String text;
  }

  @Test
  void hooksAWriteOfEveryType() {
    Scalars e = new Scalars();

    List<String> calls =
        during(
            () -> {
              e.z = true;
              e.b--;
              e.c = 'c';
              e.s = 3;
              e.i += 4;
              e.d = (double) (e.j = 5);
              e.f = 6;
              e.text = "private";
              e.cached = 1;
              Scalars.notStored = 1;
            });

    assertThat(String.join(", ", calls))
        .isEqualTo(
            "write 0=true, write 1=-1, write 2=c, write 3=3, write 4=4, write 5=5, write 7=5.0,"
                + " write 6=6.0, write 8=private");
    assertThat(IntStream.range(0, 9).mapToObj(slot -> Calls.get(e, slot)))
        .containsExactly(true, (byte) -1, 'c', (short) 3, 4, 5L, 6f, 5d, "private");
  }

  @Test
  void storesBetweenTheTwoHooksOfTheFastPath() {
    Scalars e = new Scalars();
    Calls.allowFastPath();

    assertThat(during(() -> e.text = String.valueOf(e.j = 7)))
        .containsExactly("wrote 5", "wrote 8");
    assertThat(e.j).isEqualTo(7);
    assertThat(e.text).isEqualTo("7");
  }

  static class Savings extends Account {
    void guard() {
      guarded = 2;
    }
  }

  @Test
  void resolvesInheritedFieldsAcrossPackages() {
    Savings savings = new Savings();

    assertThat(during(() -> Teller.disown(savings))).containsExactly("write 0=null");
    assertThat(during(() -> savings.owner = savings.owner))
        .containsExactly("read 0", "write 0=null");
    assertThat(during(savings::guard)).containsExactly("write 1=2");
  }

  static class Parent extends Entity {
    String name;
    String note;
  }

  @SuppressWarnings("HidingField")
  static class Child extends Parent {
    String name;
    transient String note;
  }

  @Test
  void keepsShadowedFieldsApart() {
    Child child = new Child();

    List<String> calls =
        during(
            () -> {
              child.name = "child";
              ((Parent) child).name = "parent";
              child.note = "transient";
            });

    assertThat(calls).containsExactly("write 2=child", "write 0=parent");
    assertThat(List.of(child.name, ((Parent) child).name)).containsExactly("child", "parent");
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Samples(int[] values) {}

  record Nested(Samples samples, Nested next) {}

  record Point(int x, Point next) {}

  static class Reads<T extends Entity> extends Entity {
    Parent one;
    List<? extends Parent> many;
    T variable;
    byte[] bytes;
    Date date;
    Nested nested;
    String text;
    TimeUnit unit;
    Point point;
    List<String> tags;
    Settings settings;
  }

  @Test
  void hooksOnlyTheReadsThatLoadOrHandOutSomething() {
    Reads<Parent> e = new Reads<>();
    List<Object> sink = new ArrayList<>();

    List<String> calls =
        during(
            () ->
                sink.add(
                    new Object[] {
                      e.one,
                      e.many,
                      e.variable,
                      e.bytes,
                      e.date,
                      e.nested,
                      e.text,
                      e.unit,
                      e.point,
                      e.tags,
                      e.settings
                    }));

    assertThat(calls).containsExactly("read 0", "read 1", "read 2", "read 3", "read 4", "read 5");
  }

  @Test
  void keepsTheMessageOfANullPointerException() {
    Reads<Parent> e = new Reads<>();

    assertThatThrownBy(() -> e.one.name.length())
        .hasMessageMatching("Cannot read field \"name\" because \".*\\.one\" is null");
  }

  @Json
  static class Settings {
    String theme = "system";
    int[] sizes;
  }

  static class MoreSettings extends Settings {
    final long limit;

    MoreSettings(long limit) {
      this.limit = limit;
    }
  }

  @Test
  void hooksJsonClassesAndTheirSubclasses() {
    MoreSettings settings = new MoreSettings(2);

    assertThat(Calls.soFar()).containsExactly("writeJson 0=system", "writeJson 2=2");
    assertThat(during(() -> settings.theme += settings.sizes == null))
        .containsExactly("readJson 1", "writeJson 0=systemtrue");
  }

  static class NotJson {
    int count;
  }

  @Json
  static class OnAPlainBase extends NotJson {}

  @Json
  record Immutable(int x) {}

  @Test
  void leavesAloneAJsonClassThatItCannotTrackWhole() {
    assertThat(Calls.isWoven(OnAPlainBase.class)).isFalse();
    assertThat(Calls.isWoven(Immutable.class)).isFalse();
  }

  static class Built extends Entity {
    final String name;

    Built(Builder builder) {
      name = builder.name;
    }

    static class Builder {
      String name;
    }
  }

  @Test
  void leavesABuildersFieldsAloneAndFillsFinalOnes() {
    Built.Builder builder = new Built.Builder();

    assertThat(during(() -> builder.name = "a")).isEmpty();
    Built built = new Built(builder);
    Calls.set(built, 0, "loaded");
    assertThat(built.name).isEqualTo("loaded");
  }

  @SuppressWarnings("TypeName")
  static class Parent$MockitoMock$1 extends Parent {
    Object interceptor;
  }

  @Test
  void takesAGeneratedSubclassForNoEntity() {
    Parent$MockitoMock$1 mock = new Parent$MockitoMock$1();
    mock.interceptor = "none";
    mock.name = "inherited";

    assertThat(Calls.soFar()).containsExactly("write 0=inherited");
    assertThat(Calls.isWoven(mock.getClass())).isFalse();
  }
}
