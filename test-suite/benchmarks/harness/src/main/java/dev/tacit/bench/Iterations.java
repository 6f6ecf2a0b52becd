package dev.tacit.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Runs single iterations of the workloads, and checks the result of each. */
final class Iterations {
  private static final int TOP_POSTS = 5;

  private final Contender contender;
  private final Fixture fixture;
  private final double size;
  private long startedAt;
  private long result;

  Iterations(Contender contender, Fixture fixture, double size) {
    this.contender = contender;
    this.fixture = fixture;
    this.size = size;
  }

  /** Returns milliseconds, or bytes for the heap. */
  double run(Workload workload) throws Exception {
    if (workload == Workload.INSERT) {
      fixture.empty();
    } else {
      fixture.fillIfEmpty();
    }
    fixture.settle();
    // Also empties a weak identity map, so that nothing of the last iteration is reused.
    System.gc();
    int count = workload.count(size);
    return switch (workload) {
      case INSERT -> insert();
      case LOAD -> load();
      case UPDATE_MANY -> updateMany(count);
      case UPDATE_ONE -> updateOne(count / 2);
      case GET -> get(count);
      case QUERY -> query(count);
      case WALK -> walk(count);
      case READ_MODIFY_WRITE -> readModifyWrite(count);
      case HEAP -> heap();
      case COLD_START -> throw new IllegalArgumentException("A cold start needs a JVM of its own");
    };
  }

  private double insert() throws Exception {
    start();
    contender.insert(fixture.expected);
    double millis = elapsed();
    fixture.verify(false);
    return millis;
  }

  private double load() throws Exception {
    start();
    contender.loadAll(authors -> result = AuthorView.checksum(authors));
    double millis = elapsed();
    Checks.equal("loaded authors", AuthorView.checksum(fixture.expected), result);
    return millis;
  }

  private double updateMany(int count) throws Exception {
    contender.updateMany(count, this::startAfterLoad);
    double millis = elapsed();
    for (long id = 1; id <= count; id++) {
      fixture.expectUpdate(id);
    }
    fixture.verify(true);
    return millis;
  }

  private double updateOne(int index) throws Exception {
    contender.updateOne(index, this::startAfterLoad);
    double millis = elapsed();
    fixture.expectUpdate(index + 1L);
    fixture.verify(true);
    return millis;
  }

  private double get(int count) throws Exception {
    int authors = fixture.expected.size();
    long sum = 0;
    start();
    for (int i = 0; i < count; i++) {
      sum += contender.get(Data.scattered(i, authors));
    }
    double millis = elapsed();
    long expected = 0;
    for (int i = 0; i < count; i++) {
      expected += AuthorView.checksum(fixture.author(Data.scattered(i, authors)));
    }
    Checks.equal("authors by id", expected, sum);
    return millis;
  }

  private double query(int count) throws Exception {
    long sum = 0;
    start();
    for (int i = 0; i < count; i++) {
      sum += contender.topPosts(Data.scattered(i, fixture.authorsWithPosts), TOP_POSTS);
    }
    double millis = elapsed();
    long expected = 0;
    for (int i = 0; i < count; i++) {
      List<PostRow> posts =
          new ArrayList<>(Data.posts(Data.scattered(i, fixture.authorsWithPosts)));
      posts.sort(Comparator.comparingInt(PostRow::views).reversed());
      expected += PostView.orderedChecksum(posts.subList(0, TOP_POSTS));
    }
    Checks.equal("top posts", expected, sum);
    return millis;
  }

  private double walk(int count) throws Exception {
    start();
    long sum = contender.walk(count);
    double millis = elapsed();
    long expected = 0;
    for (long id = 1; id <= count; id++) {
      expected += AuthorView.checksumWithPosts(fixture.author(id), Data.posts(id));
    }
    Checks.equal("authors with posts", expected, sum);
    return millis;
  }

  private double readModifyWrite(int count) throws Exception {
    int authors = fixture.expected.size();
    start();
    for (int i = 0; i < count; i++) {
      contender.readModifyWrite(Data.scattered(i, authors));
    }
    double millis = elapsed();
    for (int i = 0; i < count; i++) {
      fixture.expectUpdate(Data.scattered(i, authors));
    }
    fixture.verify(true);
    return millis;
  }

  /** Returns the growth within the unit of work: the entity, its values and its bookkeeping. */
  private double heap() throws Exception {
    // The first lets a weak identity map find its dead entries. The read then drops them, and
    // whatever the driver still holds of the last large result.
    Heap.liveBytes();
    contender.get(1);
    long before = Heap.liveBytes();
    contender.loadAll(
        authors -> {
          Checks.equal(
              "loaded authors",
              AuthorView.checksum(fixture.expected),
              AuthorView.checksum(authors));
          result = Heap.liveBytesWith(authors);
        });
    return (double) (result - before) / fixture.expected.size();
  }

  private void startAfterLoad() {
    System.gc();
    start();
  }

  private void start() {
    startedAt = System.nanoTime();
  }

  private double elapsed() {
    return (double) (System.nanoTime() - startedAt) / 1e6;
  }
}
