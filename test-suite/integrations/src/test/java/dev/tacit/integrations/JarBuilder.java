package dev.tacit.integrations;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Packs directories and jars into one jar. */
final class JarBuilder {
  private JarBuilder() {}

  /** Takes the files whose names start with the prefix, and the directories that lead to them. */
  static Path write(Path jar, Map<String, String> attributes, List<Path> sources, String prefix)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    Set<String> written = new HashSet<>(Set.of("/", "META-INF/MANIFEST.MF"));
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Path source : sources) {
        if (Files.isDirectory(source)) {
          copy(source, prefix, written, out);
        } else {
          try (FileSystem zip = FileSystems.newFileSystem(source)) {
            copy(zip.getPath("/"), prefix, written, out);
          }
        }
      }
    }
    return jar;
  }

  private static void copy(Path root, String prefix, Set<String> written, JarOutputStream out)
      throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        boolean directory = Files.isDirectory(file);
        String name = root.relativize(file).toString().replace('\\', '/') + (directory ? "/" : "");
        if ((name.startsWith(prefix) || prefix.startsWith(name)) && written.add(name)) {
          out.putNextEntry(new JarEntry(name));
          if (!directory) {
            Files.copy(file, out);
          }
        }
      }
    }
  }
}
