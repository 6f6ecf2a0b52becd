package dev.tacit.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The ways to change a value in place, by name. */
final class EditRoutes {
  private final Map<String, Consumer<Parts>> routes = new LinkedHashMap<>();

  private EditRoutes() {}

  static Map<String, Consumer<Parts>> all() {
    EditRoutes all = new EditRoutes();
    all.lists();
    all.sets();
    all.maps();
    all.arrays();
    all.objects();
    return all.routes;
  }

  /** The methods of JDK 21, which these sources cannot name. */
  static Map<String, Consumer<Parts>> sequenced() {
    return Map.of(
        "addFirst", p -> call(p.words(), "addFirst", "z"),
        "addLast", p -> call(p.words(), "addLast", "z"),
        "removeFirst", p -> call(p.words(), "removeFirst"),
        "removeLast", p -> call(p.words(), "removeLast"),
        "getLast", p -> ((Parts.Item) call(p.items(), "getLast")).count++,
        "reversed add", p -> reversed(p.words()).add("z"),
        "reversed sort", p -> reversed(p.words()).sort(null),
        "reversed removeIf", p -> reversed(p.words()).removeIf("a"::equals),
        "reversed subList", p -> reversed(p.words()).subList(0, 2).clear(),
        "subList removeLast", p -> call(p.words().subList(0, 2), "removeLast"));
  }

  private void lists() {
    routes.put("add", p -> p.words().add("e"));
    routes.put("addAll", p -> p.words().addAll(1, List.of("e", "f")));
    routes.put("set", p -> p.words().set(0, null));
    routes.put("remove", p -> p.words().remove("a"));
    routes.put("clear", p -> p.words().clear());
    routes.put("removeIf", p -> p.words().removeIf("d"::equals));
    routes.put("retainAll", p -> p.words().retainAll(Set.of("a")));
    routes.put("replaceAll", p -> p.words().replaceAll(word -> word + "!"));
    routes.put("sort", p -> p.words().sort(null));
    routes.put("swap", p -> Collections.swap(p.items(), 0, 1));
    routes.put("iterator", p -> removeFirst(p.words()));
    routes.put("listIterator", p -> p.words().listIterator(2).add("e"));
    routes.put("subList clear", p -> p.words().subList(1, 3).clear());
    routes.put("subList sort", p -> p.words().subList(0, 4).subList(0, 2).sort(null));
  }

  private void sets() {
    routes.put("set add", p -> p.labels().add("blue"));
    routes.put("set remove", p -> p.labels().remove("red"));
    routes.put("set removeIf", p -> p.labels().removeIf("green"::equals));
    routes.put("set iterator", p -> removeFirst(p.labels()));
  }

  @SuppressWarnings("unchecked")
  private void maps() {
    routes.put("put null", p -> p.groups().put("none", null));
    routes.put("get", p -> p.groups().get("odd").add(5));
    routes.put("compute", p -> p.groups().computeIfAbsent("big", k -> new ArrayList<>()).add(9));
    routes.put("merge", p -> p.groups().merge("odd", List.of(7), (a, b) -> Parts.list(0)).add(1));
    routes.put("setValue", p -> p.groups().entrySet().forEach(e -> e.setValue(List.of(0))));
    routes.put("entrySet", p -> p.groups().entrySet().removeIf(e -> e.getKey().equals("odd")));
    routes.put("keySet", p -> p.groups().keySet().remove("even"));
    routes.put("values", p -> p.groups().values().forEach(List::clear));
    routes.put("map replaceAll", p -> p.groups().replaceAll((k, v) -> List.of(v.size())));
    routes.put(
        "untyped", p -> ((List<Map<String, Object>>) p.extra().get("deep")).get(0).put("n", 2L));
  }

  private void arrays() {
    routes.put("element", p -> p.grid()[1][0]++);
    routes.put("row", p -> p.grid()[0] = new int[] {7});
    routes.put("Arrays.sort", p -> Arrays.sort(p.grid()[0]));
    routes.put("array in object", p -> p.items().get(1).codes[0] = "z");
    routes.put("asList", p -> Arrays.asList(p.shelf().top().codes).set(1, "z"));
    routes.put("copied map", p -> Map.copyOf(p.shelf().sizes()).get("a")[0] = 3.5);
    routes.put("array in map", p -> p.shelf().sizes().get("a")[0] = 2.5);
  }

  private void objects() {
    routes.put("field", p -> p.items().get(0).name = "nib");
    routes.put("stream", p -> p.items().stream().limit(1).forEach(item -> item.count += 2));
    routes.put("toArray", p -> p.items().toArray(new Parts.Item[0])[1].count++);
    routes.put("object in record", p -> p.shelf().top().count = Long.MAX_VALUE);
    routes.put("list in record", p -> p.shelf().rest().add(new Parts.Item("new")));
    routes.put(
        "added, then changed",
        p -> {
          Parts.Item item = new Parts.Item("new");
          p.items().get(0).next = item;
          item.codes[1] = "z";
          item.count++;
        });
    routes.put(
        "moved, then changed",
        p -> {
          Parts.Item item = p.items().remove(0);
          item.count++;
          p.shelf().rest().add(item);
          item.name = "moved";
        });
  }

  private static void removeFirst(Iterable<?> elements) {
    Iterator<?> iterator = elements.iterator();
    iterator.next();
    iterator.remove();
  }

  @SuppressWarnings("unchecked")
  private static List<String> reversed(List<String> list) {
    return (List<String>) call(list, "reversed");
  }

  private static Object call(List<?> list, String method, Object... arguments) {
    Class<?>[] parameters = new Class<?>[arguments.length];
    Arrays.fill(parameters, Object.class);
    try {
      return List.class.getMethod(method, parameters).invoke(list, arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method, e);
    }
  }
}
