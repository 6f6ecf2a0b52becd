package dev.tacit.bench.tacit;

/** Tacit outside a transaction, with a flush at the end of each unit of work. */
public final class WriteBehindContender extends TacitContender {
  @Override
  void save(Runnable work) {
    work.run();
    orm.flush();
  }
}
