package dev.tacit.internal.tracking.inplace;

import com.google.common.reflect.TypeToken;
import dev.tacit.ConstraintException;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A field of no entity, which counts what it is told. */
final class FakeField<T> implements ValueOwner {
  private static final ValueTypes TYPES = new ValueTypes(Dialect.SQLITE, List.of());

  /** What the fields of one test share: a thread's watches and its transaction. */
  static final class Context implements UndoLog {
    final Watches watches = new Watches();
    final List<Object> orphaned = new ArrayList<>();
    private final Deque<Runnable> undos = new ArrayDeque<>();
    private Object scope;

    <T> FakeField<T> field(TypeToken<T> type, T value) {
      FakeField<T> field = new FakeField<>(this, TYPES.of(type.getType()));
      field.assign(value);
      return field;
    }

    /** Runs a block in a transaction or savepoint, and rolls it back. */
    void rollBack(Runnable block) {
      watches.compare();
      Object outer = scope;
      int mark = undos.size();
      scope = new Object();
      block.run();
      watches.revert();
      scope = null;
      while (undos.size() > mark) {
        undos.pop().run();
      }
      scope = outer;
    }

    @Override
    public void onRollback(Runnable undo) {
      undos.push(undo);
    }

    @Override
    public Object scope() {
      return scope;
    }
  }

  private final Context context;
  private final ValueType type;
  private final LooseParts looseParts = new LooseParts();
  T value;
  int claims;
  boolean deleted;
  private boolean marked;

  private FakeField(Context context, ValueType type) {
    this.context = context;
    this.type = type;
  }

  @SuppressWarnings("unchecked")
  void assign(T assigned) {
    T old = value;
    if (type.json() == null) {
      value = assigned;
      exposed(assigned);
      return;
    }
    T now = (T) JsonValues.attach(type.accept(assigned), type.json(), this, true);
    value = now;
    if (old != null) {
      JsonValues.detach(old, type.json(), this);
    }
    if (old != null && undoLog() != null) {
      context.onRollback(
          () -> {
            value = old;
            JsonValues.reattach(old, type.json(), this);
            JsonValues.detach(now, type.json(), this);
          });
    }
  }

  @SuppressWarnings("unchecked")
  void refresh(String json) {
    value = (T) JsonValues.merge(value, type.fromStored(json), type.json(), this);
  }

  String json() {
    return type.json().toJson(value);
  }

  /** Returns whether a flush would write the field now, and forgets that. */
  boolean flush() {
    context.watches.compare();
    boolean changed = marked;
    marked = false;
    return changed;
  }

  @Override
  public void claim() {
    if (deleted) {
      throw new IllegalStateException("deleted");
    }
    claims++;
  }

  @Override
  public void beforeChange() {
    claim();
  }

  @Override
  public void afterChange() {
    marked = true;
  }

  @Override
  public UndoLog undoLog() {
    return context.scope == null ? null : context;
  }

  @Override
  public boolean writable() {
    return !deleted;
  }

  @Override
  public void exposed(Object part) {
    context.watches.watch(part, this);
  }

  @Override
  public RuntimeException refusal(ValueException cause) {
    return new ConstraintException("Fake.field: " + cause.reason());
  }

  @Override
  public ValueType valueType() {
    return type;
  }

  @Override
  public Object current() {
    return value;
  }

  @Override
  public LooseParts looseParts() {
    return looseParts;
  }

  @Override
  public Orphan orphan() {
    List<Object> orphaned = context.orphaned;
    return (changed, whole) -> orphaned.add(whole ? changed : "part");
  }
}
