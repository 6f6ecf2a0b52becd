package dev.tacit.integrations.readme;

import dev.tacit.Entity;
import dev.tacit.Orm;

public class Main {
  static class Visit extends Entity {
    String guest;
  }

  public static void main(String[] args) {
    try (Orm orm = Orm.open("jdbc:sqlite:visits.db", Visit.class)) {
      new Visit().guest = "Ada";
      System.out.println("Visits: " + orm.find(Visit.class).where("guest", "Ada").count());
    }
  }
}
