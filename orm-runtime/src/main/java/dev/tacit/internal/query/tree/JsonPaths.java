package dev.tacit.internal.query.tree;

import dev.tacit.internal.value.JsonShape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds the steps into a JSON value, typed by its declared shape. */
public final class JsonPaths {
  private JsonPaths() {}

  /** Returns a field or record component, or null if the owner has none of that name. */
  public static @Nullable Expr member(Expr owner, String name) {
    JsonShape.Member member =
        shapeOf(owner) instanceof JsonShape.Composite composite ? composite.member(name) : null;
    return member == null
        ? null
        : new Expr.JsonMember(owner, member.name(), ExprType.of(member.shape()));
  }

  /** Returns a map's value for a key, which is a parameter, a constant or a String expression. */
  public static Expr entry(Expr map, Expr key) {
    return new Expr.JsonEntry(map, key, ExprType.of(mapShape(map).value()));
  }

  /** Returns the element of a list or array at an index counted from 0. */
  public static Expr element(Expr list, Expr index) {
    return new Expr.JsonElement(list, index, Objects.requireNonNull(list.type().element()));
  }

  /** Returns the type of a map's keys. */
  public static ExprType keyType(Expr map) {
    return ExprType.of(mapShape(map).key());
  }

  /** Returns the shape of a map, or of an untyped value taken as one. */
  public static JsonShape.MapOf mapShape(Expr map) {
    JsonShape shape = Objects.requireNonNull(shapeOf(map));
    return shape instanceof JsonShape.Untyped untyped ? untyped.asMap() : (JsonShape.MapOf) shape;
  }

  /** Returns the shape of a structured or untyped JSON value, and null for all else. */
  public static @Nullable JsonShape shapeOf(Expr value) {
    return value.type() instanceof ExprType.Json json ? json.shape() : null;
  }
}
