package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Orm;
import dev.tacit.QueryException;
import dev.tacit.QueryPredicate;
import dev.tacit.Table;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.math.BigInteger;
import java.net.URI;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Keys, relations, hierarchies and value types that the town does not have. */
@SuppressWarnings({"JavaUtilDate", "ReferenceEquality", "UndefinedEquals"})
class OtherModelsTest {
  @Table
  abstract static class Shape extends Entity {
    final Set<Label> labels = new LinkedHashSet<>();

    @Inverse("shape")
    @Nullable Frame frame;

    abstract int area();
  }

  abstract static class Sized extends Shape {
    int side;
  }

  static class Square extends Sized {
    @Override
    int area() {
      return side * side;
    }
  }

  static class Strip extends Sized {
    @Override
    int area() {
      return side;
    }
  }

  static class Frame extends Entity {
    @Unique Shape shape;
    int width;
  }

  static class Label extends Entity {
    final String id;

    @Inverse("labels")
    final List<Shape> shapes = new ArrayList<>();

    Label(String id) {
      this.id = id;
    }

    // Labels are the same if their ids are, in any case.
    @Override
    public boolean equals(Object other) {
      return other instanceof Label label && id.equalsIgnoreCase(label.id);
    }

    @Override
    public int hashCode() {
      return id.toLowerCase(Locale.ROOT).hashCode();
    }
  }

  static class Sample extends Entity {
    BigInteger big;
    Date date;
    Year year;
    YearMonth month;
    MonthDay day;
    OffsetTime time;
    URI uri;
    char letter;

    Sample(int n) {
      big = BigInteger.TEN.pow(n * 10).add(BigInteger.valueOf(n));
      date = new Date(n * 1000L);
      year = Year.of(998 + n);
      month = YearMonth.of(2020, 8 + n);
      day = MonthDay.of(2, 8 + n);
      time = OffsetTime.of(12, 0, 0, 0, ZoneOffset.ofHours(n));
      uri = URI.create("urn:n" + n);
      letter = (char) ('a' + n);
    }
  }

  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Orm.open(db.url(), Square.class, Strip.class, Sample.class));
  }

  @OnBothDatabases
  void abstractMethodsAndFieldsResolveForEachClass() {
    Square square = new Square();
    Strip strip = new Strip();
    square.side = 3;
    strip.side = 4;

    agrees(Shape.class, s -> s.area() > 5);
    agrees(Shape.class, s -> s instanceof Sized sized && sized.side == 4);
    assertThat(orm.find(Shape.class).orderBy(Shape::area).list()).containsExactly(strip, square);
  }

  @OnBothDatabases
  void hiddenKeysSetsAndInversesTranslate() {
    Square square = new Square();
    Strip strip = new Strip();
    Label red = new Label("red");
    Label loud = new Label("RED");
    square.labels.add(red);
    strip.labels.add(new Label("blue"));
    Frame frame = new Frame();
    frame.shape = square;
    Set<Object> ids = Set.of(strip.id());

    agrees(Shape.class, s -> s.id().equals(square.id()));
    agrees(Shape.class, s -> ids.contains(s.id()));
    agrees(Shape.class, s -> s.frame == null);
    agrees(Shape.class, s -> s.frame == frame);
    agrees(Shape.class, s -> s.frame != null && s.frame.width == 0);
    agrees(Shape.class, s -> s.labels.contains(red));
    agrees(Shape.class, s -> s.labels.stream().anyMatch(label -> label.id.startsWith("b")));
    agrees(Label.class, label -> label.shapes.isEmpty());
    agrees(Label.class, label -> label.id.compareTo("a") < 0);
    agrees(Label.class, label -> label.equals(loud));
    assertThat(orm.find(Shape.class).select(Entity::id)).containsExactly(square.id(), strip.id());
    // The documented difference: contains goes by id, whatever equals says.
    assertThat(orm.find(Shape.class).where(s -> s.labels.contains(loud)).count()).isZero();
  }

  @OnBothDatabases
  void rarerValueTypesCompareAsInJava() {
    List<Sample> samples = IntStream.range(0, 4).mapToObj(Sample::new).toList();
    Sample middle = samples.get(1);

    agrees(Sample.class, s -> s.big.compareTo(middle.big) > 0);
    agrees(Sample.class, s -> s.big.equals(middle.big));
    agrees(Sample.class, s -> s.date.after(middle.date));
    agrees(Sample.class, s -> middle.date.compareTo(s.date) >= 0);
    agrees(Sample.class, s -> s.year.isAfter(middle.year));
    agrees(Sample.class, s -> s.year.getValue() % 2 == 0);
    agrees(Sample.class, s -> s.month.isAfter(middle.month));
    agrees(Sample.class, s -> s.day.isAfter(middle.day));
    agrees(Sample.class, s -> s.time.compareTo(middle.time) < 0);
    agrees(Sample.class, s -> s.uri.equals(middle.uri));
    agrees(Sample.class, s -> ~s.letter < ~middle.letter);
    agrees(Sample.class, s -> List.of('a', 'c').contains(s.letter));
  }

  @OnSqlite
  void aQueryInsideALambdaRunsOnceOrIsRefused() {
    new Square().side = 1;
    new Square().side = 2;

    agrees(Square.class, s -> s.side == orm.find(Shape.class).count());
    assertThatThrownBy(
            () ->
                orm.find(Shape.class).where(s -> orm.find(Frame.class).where("shape", s).exists()))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("calls Query.where(String, Object) on the row");
  }

  private <E extends Entity> void agrees(Class<E> type, QueryPredicate<E> filter) {
    List<E> all = orm.find(type).list();
    List<Object> expected = all.stream().filter(filter).map(Entity::id).toList();

    assertThat(expected).isNotEmpty().hasSizeLessThan(all.size());
    assertThat(orm.find(type).where(filter).list()).extracting(Entity::id).isEqualTo(expected);
  }
}
