package dev.tacit.internal.tracking.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.TypeToken;
import com.google.common.testing.GcFinalization;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
class WatchesTest {
  private static final TypeToken<Date> DATE = TypeToken.of(Date.class);

  private final FakeField.Context context = new FakeField.Context();
  private final Watches watches = context.watches;

  @Test
  void reportsEachChangeOnce() {
    var field = context.field(TypeToken.of(byte[].class), new byte[2]);
    assertThat(field.flush()).isFalse();

    field.value[1] = 7;

    assertThat(field.flush()).isTrue();
    assertThat(field.flush()).isFalse();
  }

  @Test
  void dropsAValueThatItsFieldNoLongerHolds() {
    Date old = new Date(1);
    var field = context.field(DATE, old);
    field.value = null;

    old.setTime(2);

    assertThat(field.flush()).isFalse();
    watches.compare();
    assertThat(watches.isEmpty()).isTrue();
  }

  @Test
  void otherThreadsLeaveATransactionsChangeAlone() {
    var field = context.field(DATE, new Date(1));
    watches.inTransaction(true);
    field.value.setTime(2);

    watches.compareBehind();

    assertThat(field.claims).isZero();
    assertThat(field.flush()).isTrue();
  }

  @Test
  void aChangeThatOutlivesItsEntityGoesToTheOrphan() {
    Date date = new Date(1);
    awaitCollection(new WeakReference<>(context.field(DATE, date)));
    watches.compare();

    date.setTime(2);
    watches.compare();
    watches.compare();

    assertThat(context.orphaned).containsExactly(date);
  }

  @Test
  void aLastChangeIsSeenAlthoughTheUserLetGoOfEverything() {
    var field = context.field(DATE, new Date(1));
    watches.compare();
    watches.compare();
    field.value.setTime(2);
    WeakReference<Object> entity = new WeakReference<>(field);
    field = null;
    GcFinalization.awaitClear(entity);

    watches.compare();

    assertThat(context.orphaned).containsExactly(new Date(2));
  }

  @Test
  @SuppressWarnings({"unchecked", "rawtypes"})
  void anArrayOfTrackedPartsDoesNotKeepItsEntityAlive() {
    List<String>[] lists = new List[] {new ArrayList<>()};
    var entity = new WeakReference<>(context.field(new TypeToken<List<String>[]>() {}, lists));
    lists = null;

    awaitCollection(entity);
    watches.compare();

    assertThat(watches.isEmpty()).isTrue();
  }

  private void awaitCollection(WeakReference<?> entity) {
    watches.compare();
    watches.compare();
    GcFinalization.awaitClear(entity);
  }
}
