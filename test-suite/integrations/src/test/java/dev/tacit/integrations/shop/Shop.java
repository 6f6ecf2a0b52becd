package dev.tacit.integrations.shop;

import dev.tacit.Entity;
import dev.tacit.Orm;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A Spring Boot application, which a test packs into an executable jar. */
@SpringBootApplication
public class Shop {
  public static class Basket extends Entity {
    public String customer;
    public List<Item> items = new ArrayList<>();
  }

  public static class Item extends Entity {
    public String name;
    public int price;
  }

  @Bean
  Orm orm(DataSource dataSource) {
    return Orm.builder().dataSource(dataSource).packages(Shop.class.getPackageName()).open();
  }

  @RestController
  static class Baskets {
    private final Orm orm;

    Baskets(Orm orm) {
      this.orm = orm;
    }

    @PostMapping("/baskets")
    void create(@RequestBody Basket basket) {
      basket.items.forEach(item -> item.price *= 2);
    }

    @GetMapping("/baskets")
    List<Basket> expensive() {
      return orm.find(Basket.class).where(b -> b.items.stream().anyMatch(i -> i.price > 5)).list();
    }
  }

  public static void main(String[] args) {
    String port =
        SpringApplication.run(Shop.class, args).getEnvironment().getProperty("local.server.port");
    System.out.println("Listening on " + port);
  }
}
