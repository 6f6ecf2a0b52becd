package dev.tacit;

import dev.tacit.internal.tracking.EntityAccess;
import dev.tacit.internal.tracking.Identity;
import dev.tacit.internal.tracking.Untracked;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The base class of everything that Tacit stores. {@code new} saves an object, once its outermost
 * constructor has returned, and every assignment to one of its fields saves that.
 *
 * <p>Every instance field is stored, except {@code transient} ones, and is required unless it has
 * an annotation named {@code Nullable}. Loading runs none of your constructors.
 *
 * <p>Tacit never calls {@code equals}, {@code hashCode} or {@code toString} on an entity, and never
 * locks on one.
 */
public abstract class Entity {
  static {
    EntityAccess.install(new Access());
  }

  /** An EntityState once saved, and until then a marker. Transient, so no mapper shows it. */
  transient @Nullable Object tacit$state = Untracked.CONSTRUCTING;

  /** Creates an entity. It is saved when the constructor of its own class returns. */
  protected Entity() {}

  /**
   * Returns the key: a {@code UUID}, {@code Integer} or {@code Long}, or the value of the key
   * field. It is known when the constructor returns, and never changes.
   *
   * @throws OrmException if the key is one that you assign, and you have not
   */
  public Object id() {
    Object id = Identity.id(this);
    if (id == null) {
      throw new OrmException(
          "This " + getClass().getSimpleName() + " has no key yet. Assign its key field first.");
    }
    return id;
  }

  /**
   * Returns when the row was last written, as far as this object knows; before the first write,
   * when the object was created. A change that is not yet flushed does not count.
   *
   * @throws OrmException if the object is not saved, or its table is an existing one
   */
  public Instant updatedAt() {
    return Identity.updatedAt(this);
  }

  /**
   * Deletes this object, and those that point at it through a {@link Cascade} field. Optional
   * to-ones that point at it become null, and to-manys lose it. Assigning to a deleted object
   * throws; deleting it again does nothing.
   *
   * <p>Runs one query for each relation field that can point at this class.
   *
   * @throws ConstraintException if it has {@link #dependents} without {@code @Cascade}; nothing is
   *     changed then
   */
  public void delete() {
    Identity.delete(this);
  }

  /** Returns the required to-one fields that point at this object, by querying for them. */
  public List<Referrer> dependents() {
    return Identity.referrers(this, true);
  }

  /**
   * Returns the to-one and to-many fields that point at this object, by querying for them. An
   * {@link Inverse} stores nothing, and is not among them.
   */
  public List<Referrer> referrers() {
    return Identity.referrers(this, false);
  }

  /**
   * Runs after the object was loaded, or was refreshed with other values. This is the place to fill
   * transient fields, whose initialisers a load does not run.
   */
  protected void onLoad() {}

  /** Returns whether the other object stands for the same row: same hierarchy, same key. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Entity entity && Identity.sameRow(this, entity));
  }

  /** Returns a hash of the key. */
  @Override
  public int hashCode() {
    Object id = Identity.id(this);
    return id == null ? 0 : id.hashCode();
  }

  /** Returns the class and the key. */
  @Override
  public String toString() {
    Object id = Identity.knownId(this);
    return getClass().getSimpleName() + "[" + (id == null ? "no key" : id) + "]";
  }

  private static final class Access extends EntityAccess {
    @Override
    protected @Nullable Object state(Entity entity) {
      return entity.tacit$state;
    }

    @Override
    protected void state(Entity entity, Object state) {
      entity.tacit$state = state;
    }

    @Override
    protected void onLoad(Entity entity) {
      entity.onLoad();
    }
  }
}
