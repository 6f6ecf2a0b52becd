package dev.tacit.internal.tracking.inplace;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.testers.CollectionCreationTester;
import com.google.common.collect.testing.testers.MapComputeIfAbsentTester;
import com.google.common.collect.testing.testers.MapCreationTester;
import com.google.common.collect.testing.testers.MapPutAllTester;
import com.google.common.collect.testing.testers.MapPutIfAbsentTester;
import com.google.common.collect.testing.testers.MapPutTester;
import com.google.common.reflect.TypeToken;
import dev.tacit.ConstraintException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Runs Guava's collection suites. */
class CollectionContractsTest {
  private static final TypeToken<List<String>> LIST = new TypeToken<>() {};
  private static final TypeToken<Set<String>> SET = new TypeToken<>() {};
  private static final TypeToken<Set<Object>> SET_OF_MUTABLE = new TypeToken<>() {};
  private static final TypeToken<Map<String, String>> MAP = new TypeToken<>() {};

  private final FakeField.Context context = new FakeField.Context();

  @Test
  void list() {
    assertPasses(
        ListTestSuiteBuilder.using(
                new TestStringListGenerator() {
                  @Override
                  protected List<String> create(String[] elements) {
                    return context.field(LIST, new ArrayList<>(Arrays.asList(elements))).value;
                  }
                })
            .named("list")
            .withFeatures(
                ListFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_VALUES,
                CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @Test
  void set() {
    assertPasses(setSuite(SET));
  }

  @Test
  void setWhoseElementsMayBeMutable() {
    assertPasses(setSuite(SET_OF_MUTABLE));
  }

  @SuppressWarnings("unchecked")
  private TestSuite setSuite(TypeToken<?> type) {
    return SetTestSuiteBuilder.using(
            new TestStringSetGenerator() {
              @Override
              protected Set<String> create(String[] elements) {
                Set<String> plain = new LinkedHashSet<>(Arrays.asList(elements));
                return context.field((TypeToken<Set<String>>) type, plain).value;
              }
            })
        .named("set")
        .withFeatures(
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.ALLOWS_NULL_VALUES,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
            CollectionFeature.SERIALIZABLE,
            CollectionSize.ANY)
        .createTestSuite();
  }

  @Test
  void map() {
    assertPasses(
        MapTestSuiteBuilder.using(
                new TestStringMapGenerator() {
                  @Override
                  protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                    Map<String, String> map = context.field(MAP, new LinkedHashMap<>()).value;
                    for (Map.Entry<String, String> entry : entries) {
                      map.put(entry.getKey(), entry.getValue());
                    }
                    return map;
                  }
                })
            .named("map")
            .suppressing(nullKeyTests())
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @Test
  void aNullKeyIsRefusedLikeAnyValueThatCannotBeStored() {
    Map<String, String> map = context.field(MAP, Map.of()).value;
    List<Runnable> routes =
        List.of(
            () -> map.put(null, "v"),
            () -> map.putAll(Collections.singletonMap(null, "v")),
            () -> map.putIfAbsent(null, "v"),
            () -> map.computeIfAbsent(null, key -> "v"));

    for (Runnable route : routes) {
      Assertions.assertThatThrownBy(route::run).isInstanceOf(ConstraintException.class);
    }
    Assertions.assertThat(map).isEmpty();
  }

  /** These expect a NullPointerException, where the map's refusal names the field. */
  private static List<Method> nullKeyTests() {
    return Stream.<Class<?>>of(
            CollectionCreationTester.class,
            MapPutTester.class,
            MapPutAllTester.class,
            MapPutIfAbsentTester.class,
            MapComputeIfAbsentTester.class,
            MapCreationTester.class)
        .flatMap(tester -> Stream.of(tester.getMethods()))
        .filter(test -> test.getName().matches(".*(ullKeyUnsupported|WithNull_unsupported)"))
        .toList();
  }

  private static void assertPasses(TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);

    Assertions.assertThat(Collections.list(result.errors())).isEmpty();
    Assertions.assertThat(Collections.list(result.failures())).isEmpty();
    Assertions.assertThat(result.runCount()).isGreaterThan(200);
  }
}
