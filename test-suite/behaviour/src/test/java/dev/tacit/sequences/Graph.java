package dev.tacit.sequences;

import dev.tacit.Cascade;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Json;
import dev.tacit.Unique;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entities that random sequences work on. Each has a number, which is its key. */
final class Graph {
  static class Node extends Entity {
    final int id;
    @Unique String name;
    long count;
    @Nullable Node next;
    List<Node> list = new ArrayList<>();
    final Set<Node> set = new HashSet<>();
    Style style = new Style();

    @Inverse("next")
    final List<Node> previous = new ArrayList<>();

    @Inverse("set")
    final Set<Node> inSets = new HashSet<>();

    @Inverse("owner")
    final List<Part> parts = new ArrayList<>();

    Node(int id) {
      this.id = id;
      name = "n" + id;
    }
  }

  static class Special extends Node {
    @Nullable String extra;

    Special(int id) {
      super(id);
    }
  }

  static class Part extends Entity {
    final int id;
    @Cascade Node owner;

    Part(int id, Node owner) {
      this.id = id;
      this.owner = owner;
    }
  }

  @Json
  static class Style {
    int size;
    Map<String, List<Integer>> marks = new HashMap<>();
  }

  private Graph() {}
}
