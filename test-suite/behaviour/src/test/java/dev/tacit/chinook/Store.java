package dev.tacit.chinook;

import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Orm;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Chinook music store as a model. Objects keep the ids of the original rows. */
public final class Store {
  private Store() {}

  /** Returns a builder for the whole model. */
  public static Orm.Builder at(String url) {
    return Orm.builder().url(url).entities(Artist.class, Playlist.class, Customer.class);
  }

  /** A row with Chinook's own id. */
  public abstract static class Numbered extends Entity {
    public final int id;

    Numbered(int id) {
      this.id = id;
    }
  }

  /** A postal address, stored as JSON. */
  public record Address(
      @Nullable String street,
      @Nullable String city,
      @Nullable String state,
      @Nullable String country,
      @Nullable String postalCode) {}

  public static class Artist extends Numbered {
    public String name;

    @Inverse("artist")
    public final List<Album> albums = new ArrayList<>();

    Artist(int id) {
      super(id);
    }
  }

  public static class Album extends Numbered {
    public String title;
    public Artist artist;

    @Inverse("album")
    public final List<Track> tracks = new ArrayList<>();

    Album(int id) {
      super(id);
    }
  }

  public static class Genre extends Numbered {
    public String name;

    Genre(int id) {
      super(id);
    }
  }

  public static class MediaType extends Numbered {
    public String name;

    MediaType(int id) {
      super(id);
    }
  }

  public static class Track extends Numbered {
    public String name;
    public @Nullable Album album;
    public MediaType mediaType;
    public @Nullable Genre genre;
    public @Nullable String composer;
    public int milliseconds;
    public @Nullable Integer bytes;
    public BigDecimal unitPrice;

    @Inverse("tracks")
    public final List<Playlist> playlists = new ArrayList<>();

    @Inverse("track")
    public final List<InvoiceLine> sales = new ArrayList<>();

    Track(int id) {
      super(id);
    }
  }

  public static class Playlist extends Numbered {
    public String name;
    public final List<Track> tracks = new ArrayList<>();

    Playlist(int id) {
      super(id);
    }
  }

  /** What employees and customers have in common. */
  public abstract static class Person extends Numbered {
    public String firstName;
    public String lastName;
    public Address address;
    public @Nullable String phone;
    public @Nullable String fax;
    public String email;

    Person(int id) {
      super(id);
    }
  }

  public static class Employee extends Person {
    public String title;
    public @Nullable Employee reportsTo;
    public LocalDateTime birthDate;
    public LocalDateTime hireDate;

    @Inverse("reportsTo")
    public final List<Employee> reports = new ArrayList<>();

    Employee(int id) {
      super(id);
    }
  }

  public static class Customer extends Person {
    public @Nullable String company;
    public @Nullable Employee supportRep;

    @Inverse("customer")
    public final List<Invoice> invoices = new ArrayList<>();

    Customer(int id) {
      super(id);
    }
  }

  public static class Invoice extends Numbered {
    public Customer customer;
    public LocalDateTime date;
    public Address billingAddress;
    public BigDecimal total;

    @Inverse("invoice")
    public final List<InvoiceLine> lines = new ArrayList<>();

    Invoice(int id) {
      super(id);
    }
  }

  public static class InvoiceLine extends Numbered {
    public Invoice invoice;
    public Track track;
    public BigDecimal unitPrice;
    public int quantity;

    InvoiceLine(int id) {
      super(id);
    }
  }
}
