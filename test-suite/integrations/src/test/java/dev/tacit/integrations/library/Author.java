package dev.tacit.integrations.library;

import dev.tacit.Entity;
import dev.tacit.Json;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

public class Author extends Entity implements Cloneable, Serializable {
  public String name;
  public long royalties;
  public Style style = new Style();
  public @Nullable Author mentor;
  public List<Book> books = new ArrayList<>();

  @Json
  public static class Style implements Serializable {
    public String tone = "dry";
  }

  public Author(String name) {
    this.name = name;
  }

  public String greeting() {
    return "Hello, " + name;
  }

  @Override
  public Author clone() {
    try {
      return (Author) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
