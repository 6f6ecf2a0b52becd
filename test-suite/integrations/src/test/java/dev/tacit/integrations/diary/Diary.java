package dev.tacit.integrations.diary;

import dev.tacit.Orm;

/**
 * The smallest whole program: it stores a note, changes it, and prints how many have five stars.
 */
public final class Diary {
  private Diary() {}

  public static void main(String[] args) {
    System.out.println(write(args[0]));
  }

  public static int write(String url) {
    try (Orm orm = Orm.open(url, Note.class)) {
      Note note = new Note();
      orm.flush();
      note.stars = 5;
      int found = 0;
      for (Note good : orm.find(Note.class).where(n -> n.isGood() && n.stars < 6).list()) {
        found += good.stars / 5;
      }
      return found;
    }
  }
}
