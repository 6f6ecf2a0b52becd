package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Key;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.FieldAccess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One object on its way to being saved, in steps that each run over its whole group. */
final class Newcomer {
  private final Entity entity;
  private final EntityType type;
  private final @Nullable Untracked noted;

  /** The objects in its relation fields, by slot: an Entity or a list of them. */
  private @Nullable Object @Nullable [] targets;

  private long bytes;
  private @Nullable EntityState state;

  private Newcomer(Tracker tracker, Entity entity) {
    this.entity = entity;
    noted = Untracked.noted(entity);
    if (noted != null && noted.forged && Mocks.isMock(entity)) {
      throw new ConstraintException(
          "Cannot save a mock or spy of "
              + entity.getClass().getSimpleName()
              + ", or refer to one from a saved object. Use a real object, or create the"
              + " referring object inside Orm.unsaved.");
    }
    type = tracker.model().require(entity.getClass());
  }

  /** Checks the root and all unsaved objects that it reaches, with no recursion and no effect. */
  static List<Newcomer> gather(Tracker tracker, Entity root) {
    List<Newcomer> group = new ArrayList<>(1);
    group.add(new Newcomer(tracker, root));
    Set<Entity> seen = null;
    for (int i = 0; i < group.size(); i++) {
      for (Entity target : group.get(i).check(tracker)) {
        if (!Untracked.isConstructing(target)) {
          if (seen == null) {
            seen = Collections.newSetFromMap(new IdentityHashMap<>());
            seen.add(root);
          }
          if (seen.add(target)) {
            group.add(new Newcomer(tracker, target));
          }
        }
      }
    }
    return group;
  }

  /** Returns the unsaved objects that this one refers to. */
  @SuppressWarnings("ReferenceEquality")
  private List<Entity> check(Tracker tracker) {
    FieldAccess fields = (FieldAccess) entity;
    List<Entity> unsaved = List.of();
    List<Property> properties = type.properties();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      if (Values.isAlwaysFit(property)) {
        continue;
      }
      Object value = fields.tacit$get(property.slot());
      if (value == null && (property.required() || !property.validated())) {
        continue; // A required field may still be assigned; the object waits for that.
      }
      if (property.kind() == Property.Kind.VALUE) {
        Object accepted = Values.accept(property, value);
        if (accepted != value) {
          fields.tacit$set(property.slot(), accepted);
        }
        bytes += Values.weigh(accepted);
        continue;
      }
      property.validate(value);
      List<?> elements = elements(value);
      for (Object element : elements) {
        Entity target = References.element(property, element);
        EntityState saved = EntityState.of(target);
        References.check(tracker, property, saved);
        if (saved == null) {
          unsaved = unsaved.isEmpty() ? new ArrayList<>() : unsaved;
          unsaved.add(target);
        }
      }
      if (!elements.isEmpty()) {
        targets = targets == null ? new Object[type.slotCount()] : targets;
        targets[property.slot()] = elements;
      }
    }
    return unsaved;
  }

  private static List<?> elements(@Nullable Object value) {
    if (value instanceof Entity || value == null) {
      return value == null ? List.of() : List.of(value);
    }
    Collection<?> collection = (Collection<?>) value;
    return collection.isEmpty() ? List.of() : Arrays.asList(collection.toArray());
  }

  private List<?> targets(Property property) {
    return targets != null && targets[property.slot()] instanceof List<?> list ? list : List.of();
  }

  /** Gets a key. This is the last step that the database can fail. */
  void prepare(Tracker tracker, ThreadContext context) {
    Object id = ownKey();
    if (id != null) {
      tracker.keys().chosen(type, id);
    } else {
      id = tracker.keys().next(type, context.unit);
    }
    state = new EntityState(entity, type, id, context.objects.created);
  }

  private @Nullable Object ownKey() {
    Key key = type.key();
    if (key.slot() < 0) {
      return noted != null && key.valueType().javaType().isInstance(noted.id) ? noted.id : null;
    }
    Property property = type.bySlot(key.slot());
    Object value = ((FieldAccess) entity).tacit$get(key.slot());
    boolean copied =
        noted != null
            && key.generation() != Key.Generation.ASSIGNED
            && value != null
            && value.equals(noted.originalId);
    return copied || Keys.isUnset(value, property.field().getType().isPrimitive())
        ? null
        : Values.accept(property, value);
  }

  /** Makes room in the one-to-ones that it joins. That may load, so nothing is half saved yet. */
  void displaceRivals() {
    List<Property> properties = type.properties();
    for (int i = 0; targets != null && i < properties.size(); i++) {
      Property property = properties.get(i);
      if (property.kind() == Property.Kind.TO_ONE && property.unique()) {
        for (Object element : targets(property)) {
          Inverses.displace(entity, property, EntityState.of((Entity) element));
        }
      }
    }
  }

  /** From here on the hooks see a saved object. */
  void install(ThreadContext context) {
    EntityState own = state();
    Edits edits = own.edits();
    own.setUpdatedAt(Clock.wallMicros());
    if (context.unit != null) {
      context.unit.created(own, edits);
    }
    if (own.id != null) {
      if (type.key().slot() >= 0) {
        own.set(type.key().slot(), own.id);
      }
      Creation.register(own, own.id, context);
    }
    EntityAccess.get().state(entity, own);
  }

  /** Takes the fields over, and logs the insert. */
  void enlist(ThreadContext context) {
    EntityState own = state();
    List<Property> properties = type.properties();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      int slot = property.slot();
      if (property.kind() == Property.Kind.TO_ONE) {
        EntityState target =
            own.get(slot) instanceof Entity other ? References.resolve(own, property, other) : null;
        own.related(slot, target == null ? null : target.id);
      } else if (property.isRelation() && !isEmptyInverse(property)) {
        own.set(slot, null);
        // Made now, while it is known to be empty, so that its first use needs no query.
        Relation relation = Relation.of(own, property);
        if (relation instanceof JunctionLinks junction && !targets(property).isEmpty()) {
          junction.begin(References.links(own, property, targets(property)));
          own.edits().pending().add(slot);
          bytes += (long) JunctionLinks.LINK_BYTES * junction.links.size();
        } else if (relation instanceof InverseLinks inverse && !targets(property).isEmpty()) {
          inverse.begin(targets(property), context);
        }
      } else if (!property.isRelation() && !Values.isImmutable(property)) {
        own.set(slot, FieldWrites.attach(new FieldOwner(own, property), property, own.get(slot)));
      }
    }
    own.lock();
    try {
      Editing.changed(own, context, bytes, false);
    } finally {
      own.unlock();
    }
  }

  /** Most of these are never used, so whatever first joins or reads one makes it. */
  private boolean isEmptyInverse(Property property) {
    return property.kind() == Property.Kind.INVERSE
        && property.many()
        && targets(property).isEmpty();
  }

  void connectInverses() {
    EntityState own = state();
    if (noted != null) {
      noted.referrals.forEach(
          referral -> Creation.completeReferral(referral.state(), referral.property(), own));
    }
    if (targets == null) {
      return;
    }
    for (Property property : type.properties()) {
      if (property.kind() == Property.Kind.INVERSE) {
        Relation.of(own, property).addAll(targets(property));
      } else if (property.isRelation() && !property.inverses().isEmpty()) {
        for (Object element : targets(property)) {
          Inverses.moved(own, property, null, EntityState.of((Entity) element));
        }
      }
    }
  }

  EntityState state() {
    return requireNonNull(state);
  }

  @Override
  public String toString() {
    return "a new " + type.name();
  }
}
