package dev.tacit.internal.model;

import dev.tacit.Inverse;
import dev.tacit.internal.model.Property.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Connects each {@code @Inverse} field to the field that stores its relation. */
final class Inverses {
  private Inverses() {}

  static void link(EntityType type, Problems problems) {
    for (Property inverse : type.declared) {
      if (inverse.kind() != Kind.INVERSE || inverse.target == null) {
        continue;
      }
      String name = inverse.field().getAnnotation(Inverse.class).value();
      Property stored = inverse.target.property(name);
      String misfit = stored == null ? missing(inverse) : misfit(inverse, stored);
      if (misfit != null) {
        problems.add(inverse, "@Inverse(\"" + name + "\") " + misfit);
      } else if (stored != null) {
        inverse.inverseOf = stored;
        List<Property> inverses = new ArrayList<>(stored.inverses);
        inverses.add(inverse);
        stored.inverses = List.copyOf(inverses);
      }
    }
  }

  private static String missing(Property inverse) {
    return "names no stored field of " + inverse.target + ". " + advice(inverse);
  }

  private static @Nullable String misfit(Property inverse, Property stored) {
    if (stored.kind() == Kind.INVERSE) {
      return "names "
          + stored
          + ", which is an inverse too, so nothing would store the relation. Remove one @Inverse.";
    }
    if (!stored.isRelation()) {
      return "names " + stored + ", which is not a relation. " + advice(inverse);
    }
    if (stored.target != null && !inverse.owner().isA(stored.target)) {
      return "names "
          + stored
          + ", which refers to "
          + stored.target
          + " and not to "
          + inverse.owner()
          + ". "
          + advice(inverse);
    }
    if (!inverse.many && stored.many) {
      return "names the to-many "
          + stored
          + ", so several objects may hold this one. Declare the field as a List or a Set.";
    }
    if (!inverse.many && !stored.owner().equals(inverse.target)) {
      return "makes "
          + stored
          + " one-to-one for every "
          + stored.owner()
          + ", not only for a "
          + inverse.target
          + ". Declare the field as "
          + stored.owner()
          + ".";
    }
    return null;
  }

  private static String advice(Property inverse) {
    List<String> candidates = new ArrayList<>();
    for (Property property : inverse.target.properties) {
      if (property.kind() != Kind.INVERSE
          && property.target != null
          && inverse.owner().isA(property.target)) {
        candidates.add('"' + property.name() + '"');
      }
    }
    if (candidates.isEmpty()) {
      return "Give " + inverse.target + " a field that refers to " + inverse.owner() + ".";
    }
    return "Did you mean " + String.join(" or ", candidates) + "?";
  }
}
