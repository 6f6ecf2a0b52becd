package dev.tacit.internal;

import dev.tacit.internal.cache.TwoLevelCache;
import dev.tacit.internal.flush.FlushTimes;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.transaction.Transactions;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import org.jspecify.annotations.Nullable;

/**
 * One Orm's numbers, as the MBean {@code dev.tacit:type=Orm,name=N}. It is a dynamic one, because
 * the interface of any other kind would have to be exported.
 */
final class Metrics implements DynamicMBean {
  private static final long NANOS_PER_MICRO = 1_000;

  private final Map<String, Gauge> gauges = new LinkedHashMap<>();

  private record Gauge(String description, LongSupplier value) {}

  private Metrics() {}

  /** Registers the bean, and returns what removes it again. The cache is null until it is used. */
  static Runnable publish(
      ChangeLog log,
      WriteBehind behind,
      Transactions transactions,
      Supplier<@Nullable TwoLevelCache> cache) {
    FlushTimes times = behind.times();
    Metrics bean = new Metrics();
    bean.add("PendingChanges", "Objects with unwritten changes", () -> log.unwritten().size());
    bean.add("Flushes", "Flushes of write-behind changes", times::count);
    bean.add("FailedFlushes", "Flushes that broke off and are retried", times::failures);
    bean.add("FlushMicros", "Time in all flushes", () -> times.totalNanos() / NANOS_PER_MICRO);
    bean.add("LastFlushMicros", "Time in the last one", () -> times.lastNanos() / NANOS_PER_MICRO);
    bean.add("Retries", "Transactions run again after a conflict", transactions::retries);
    bean.add("Rejections", "Write-behind changes that were refused", behind::rejections);
    bean.add("CacheHits", "Values that needed no builder", of(cache, TwoLevelCache::hits));
    bean.add("CacheBuilds", "Runs of builders", of(cache, TwoLevelCache::builds));
    bean.add("CacheBytes", "Estimate of the cache's memory", of(cache, TwoLevelCache::memoryBytes));
    try {
      ObjectName name = bean.register();
      return () -> unregister(name);
    } catch (JMException e) {
      warn("Cannot publish the metrics", e);
      return () -> {};
    }
  }

  private static LongSupplier of(
      Supplier<@Nullable TwoLevelCache> cache, ToLongFunction<TwoLevelCache> number) {
    return () -> {
      TwoLevelCache used = cache.get();
      return used == null ? 0 : number.applyAsLong(used);
    };
  }

  private void add(String name, String description, LongSupplier value) {
    gauges.put(name, new Gauge(description, value));
  }

  /** Takes the lowest free number, which copies of Tacit in other class loaders compete for too. */
  private ObjectName register() throws JMException {
    for (int number = 1; ; number++) {
      ObjectName name = new ObjectName("dev.tacit:type=Orm,name=" + number);
      try {
        ManagementFactory.getPlatformMBeanServer().registerMBean(this, name);
        return name;
      } catch (InstanceAlreadyExistsException taken) {
        // Another open Orm has it.
      }
    }
  }

  private static void unregister(ObjectName name) {
    try {
      ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
    } catch (JMException e) {
      warn("Cannot withdraw the metrics", e);
    }
  }

  private static void warn(String message, JMException cause) {
    System.getLogger("dev.tacit").log(System.Logger.Level.WARNING, message, cause);
  }

  @Override
  public Object getAttribute(String name) throws AttributeNotFoundException {
    Gauge gauge = gauges.get(name);
    if (gauge == null) {
      throw new AttributeNotFoundException(name + " is not one of " + gauges.keySet());
    }
    return gauge.value().getAsLong();
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    AttributeList found = new AttributeList();
    for (String name : names) {
      Gauge gauge = gauges.get(name);
      if (gauge != null) {
        found.add(new Attribute(name, gauge.value().getAsLong()));
      }
    }
    return found;
  }

  @Override
  public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
    throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
  }

  @Override
  public AttributeList setAttributes(AttributeList attributes) {
    return new AttributeList();
  }

  @Override
  public Object invoke(String action, Object[] arguments, String[] signature)
      throws ReflectionException {
    throw new ReflectionException(new NoSuchMethodException(action));
  }

  @Override
  public MBeanInfo getMBeanInfo() {
    MBeanAttributeInfo[] attributes =
        gauges.entrySet().stream()
            .map(
                gauge ->
                    new MBeanAttributeInfo(
                        gauge.getKey(), "long", gauge.getValue().description(), true, false, false))
            .toArray(MBeanAttributeInfo[]::new);
    return new MBeanInfo(getClass().getName(), "One open Orm", attributes, null, null, null);
  }
}
