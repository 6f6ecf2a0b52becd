package dev.tacit.bench;

import java.util.List;

/** Stores one row and reads it back; the whole process is timed. Arguments: contender, URL. */
public final class ColdStart {
  private ColdStart() {}

  public static void main(String[] args) throws Exception {
    Contender contender =
        Class.forName(args[0]).asSubclass(Contender.class).getConstructor().newInstance();
    contender.open(args[1]);
    AuthorRow row = Data.author(1);
    contender.insert(List.of(row));
    Checks.equal("row read back", AuthorView.checksum(row), contender.get(row.getId()));
    contender.close();
  }
}
