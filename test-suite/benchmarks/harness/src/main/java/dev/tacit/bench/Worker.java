package dev.tacit.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/**
 * Measures one contender in this JVM. It prints "sample WORKLOAD value" for each sample, and
 * "unsettled WORKLOAD" where the warm-up ended while the JIT compiler was still at work.
 *
 * <p>Arguments: the contender's class, its tables, the URL, the size, the number of samples, the
 * longest warm-up of a workload, the milliseconds to aim for in all, and the workloads.
 */
public final class Worker {
  private static final int FEWEST_SAMPLES = 2;
  private static final double WARM_UP_SHARE = 0.6;
  private static final long JIT_WINDOW_MILLIS = 1000;

  private final Iterations iterations;
  private final int samples;
  private final long longestWarmUp;

  private Worker(Iterations iterations, int samples, long longestWarmUp) {
    this.iterations = iterations;
    this.samples = samples;
    this.longestWarmUp = longestWarmUp;
  }

  public static void main(String[] args) throws Exception {
    long deadline = now() + Long.parseLong(args[6]);
    Contender contender =
        Class.forName(args[0]).asSubclass(Contender.class).getConstructor().newInstance();
    Tables tables = Tables.valueOf(args[1]);
    double size = Double.parseDouble(args[3]);
    List<Workload> workloads = Arrays.stream(args).skip(7).map(Workload::valueOf).toList();
    try (Inspector inspector = new Inspector(args[2])) {
      inspector.reset(tables);
      contender.open(args[2]);
      Iterations iterations = new Iterations(contender, new Fixture(inspector, tables, size), size);
      Worker worker = new Worker(iterations, Integer.parseInt(args[4]), Long.parseLong(args[5]));
      for (int i = 0; i < workloads.size(); i++) {
        worker.measure(workloads.get(i), (deadline - now()) / (workloads.size() - i));
      }
      contender.close();
    }
  }

  private void measure(Workload workload, long allowance) throws Exception {
    long deadline = now() + allowance;
    long warmUp = Math.min(longestWarmUp, (long) ((double) allowance * WARM_UP_SHARE));
    if (workload != Workload.HEAP && !warmUp(workload, now() + warmUp)) {
      System.out.println("unsettled " + workload);
    }
    for (int i = 0; i < samples && (i < FEWEST_SAMPLES || now() < deadline); i++) {
      System.out.println("sample " + workload + " " + iterations.run(workload));
    }
  }

  /** Runs at least once, and returns whether the JIT compiler fell below 5% of a second. */
  private boolean warmUp(Workload workload, long deadline) throws Exception {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    do {
      long compiledBefore = jit.getTotalCompilationTime();
      long start = now();
      do {
        iterations.run(workload);
      } while (now() < Math.min(deadline, start + JIT_WINDOW_MILLIS));
      long window = now() - start;
      long compiling = jit.getTotalCompilationTime() - compiledBefore;
      if (window >= JIT_WINDOW_MILLIS && compiling * 20 < window) {
        return true;
      }
    } while (now() < deadline);
    return false;
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }
}
