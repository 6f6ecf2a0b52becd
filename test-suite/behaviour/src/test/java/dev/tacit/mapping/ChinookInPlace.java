package dev.tacit.mapping;

import dev.tacit.Cascade;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Inverse;
import dev.tacit.Junction;
import dev.tacit.Table;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One model for Chinook's own tables: PascalCase on SQLite, snake_case on PostgreSQL. */
final class ChinookInPlace {
  private ChinookInPlace() {}

  @Table(existing = true)
  static class Artist extends Entity {
    @Id(generated = false)
    int id;

    @Nullable String name;

    @Inverse("artist")
    final List<Album> albums = new ArrayList<>();

    Artist(int id, String name) {
      this.id = id;
      this.name = name;
    }
  }

  @Table(existing = true)
  static class Album extends Entity {
    @Id(generated = false)
    int albumId;

    String title;
    @Cascade Artist artist;

    Album(int albumId, String title, Artist artist) {
      this.albumId = albumId;
      this.title = title;
      this.artist = artist;
    }
  }

  abstract static class Numbered extends Entity {
    @Id(generated = false)
    final int id;

    Numbered(int id) {
      this.id = id;
    }
  }

  abstract static class Named extends Numbered {
    @Nullable String name;

    Named(int id, String name) {
      super(id);
      this.name = name;
    }
  }

  @Table(existing = true)
  static class Genre extends Named {
    Genre(int id, String name) {
      super(id, name);
    }
  }

  @Table(existing = true)
  static class MediaType extends Named {
    MediaType(int id, String name) {
      super(id, name);
    }
  }

  @Table(existing = true)
  static class Track extends Named {
    @Nullable Album album;
    MediaType mediaType;
    @Nullable Genre genre;
    @Nullable String composer;
    int milliseconds;
    @Nullable Integer bytes;
    BigDecimal unitPrice = new BigDecimal("0.99");

    @Inverse("tracks")
    final Set<Playlist> playlists = new HashSet<>();

    Track(int id, String name, MediaType mediaType) {
      super(id, name);
      this.mediaType = mediaType;
    }
  }

  @Table(existing = true)
  static class Playlist extends Named {
    @Junction(table = "playlist_track")
    final Set<Track> tracks = new HashSet<>();

    Playlist(int id, String name) {
      super(id, name);
    }
  }

  abstract static class Person extends Numbered {
    String firstName = "Ada";
    String lastName = "Lovelace";
    @Nullable String address;
    @Nullable String city;
    @Nullable String state;
    @Nullable String country;
    @Nullable String postalCode;
    @Nullable String phone;
    @Nullable String fax;
    @Nullable String email = "ada@example.org";

    Person(int id) {
      super(id);
    }
  }

  @Table(existing = true)
  static class Employee extends Person {
    @Nullable String title;
    @Nullable Employee reportsTo;
    @Nullable LocalDateTime birthDate;
    @Nullable LocalDateTime hireDate;

    Employee(int id) {
      super(id);
    }
  }

  @Table(existing = true)
  static class Customer extends Person {
    @Nullable String company;
    @Nullable Employee supportRep;

    Customer(int id) {
      super(id);
    }
  }

  @Table(existing = true)
  static class Invoice extends Numbered {
    Customer customer;
    LocalDateTime invoiceDate;
    @Nullable String billingAddress;
    @Nullable String billingCity;
    @Nullable String billingState;
    @Nullable String billingCountry;
    @Nullable String billingPostalCode;
    BigDecimal total;

    @Inverse("invoice")
    final List<InvoiceLine> lines = new ArrayList<>();

    Invoice(int id) {
      super(id);
    }
  }

  @Table(existing = true)
  static class InvoiceLine extends Numbered {
    @Cascade Invoice invoice;
    Track track;
    BigDecimal unitPrice;
    int quantity = 1;

    InvoiceLine(int id, Track track) {
      super(id);
      this.track = track;
      this.unitPrice = track.unitPrice;
    }
  }
}
