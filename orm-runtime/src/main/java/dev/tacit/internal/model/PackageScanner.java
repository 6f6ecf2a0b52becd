package dev.tacit.internal.model;

import dev.tacit.Entity;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;

/** Finds the entity classes in a package and its subpackages. It initialises no class. */
final class PackageScanner {
  private static final String CLASS_FILE = ".class";

  private final ClassLoader loader;
  private final Problems problems;

  PackageScanner(Problems problems) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    this.loader = context != null ? context : Entity.class.getClassLoader();
    this.problems = problems;
  }

  List<Class<?>> scan(String packageName) {
    String culprit = "Package \"" + packageName + "\"";
    List<Class<?>> entities = new ArrayList<>();
    if (packageName.isEmpty()) {
      problems.add(culprit, "it would take in every library. Name a package of your own.");
      return entities;
    }
    try {
      for (String classFile : classFiles(packageName.replace('.', '/') + "/")) {
        addIfEntity(classFile.substring(0, classFile.length() - CLASS_FILE.length()), entities);
      }
      if (entities.isEmpty()) {
        problems.add(
            culprit,
            "the thread's context class loader has no entity class in it. Check the name, or pass"
                + " the classes to Builder.entities.");
      }
    } catch (IOException | URISyntaxException | FileSystemNotFoundException e) {
      problems.add(
          culprit, "its classes cannot be listed (" + e + "). Pass them to Builder.entities.");
    }
    return entities;
  }

  /** Returns resource names, sorted so that every start builds the same model. */
  private Set<String> classFiles(String directory) throws IOException, URISyntaxException {
    Set<String> found = new TreeSet<>();
    for (URL url : Collections.list(loader.getResources(directory))) {
      if (url.getProtocol().equals("jar") && url.openConnection() instanceof JarURLConnection jar) {
        // Spring Boot answers with a connection of its own, whose file is the nested jar.
        jar.setUseCaches(false);
        try (ZipFile file = jar.getJarFile()) {
          addEntries(file, jar.getEntryName(), directory, found);
        }
      } else {
        addFiles(Path.of(url.toURI()), directory, found);
      }
    }
    // A class loader cannot name a package in a jar that was built without directory entries.
    for (File jar : jarsOnThePath()) {
      try (ZipFile file = new ZipFile(jar)) {
        if (file.getEntry(directory) == null) {
          addEntries(file, directory, directory, found);
        }
      } catch (ZipException notAJar) {
        // Class loaders pass over such a file too.
      }
    }
    return found;
  }

  private Set<File> jarsOnThePath() {
    Set<File> files = new LinkedHashSet<>();
    for (ClassLoader each = loader; each != null; each = each.getParent()) {
      if (each instanceof URLClassLoader urls) {
        for (URL url : urls.getURLs()) {
          if (url.getProtocol().equals("file")) {
            files.add(fileOf(url));
          }
        }
      } else if (each.equals(ClassLoader.getSystemClassLoader())) {
        var path =
            new StringTokenizer(System.getProperty("java.class.path", ""), File.pathSeparator);
        while (path.hasMoreTokens()) {
          files.add(new File(path.nextToken()));
        }
      }
    }
    files.removeIf(file -> !file.isFile());
    return files;
  }

  private static File fileOf(URL url) {
    try {
      return new File(url.toURI());
    } catch (URISyntaxException | IllegalArgumentException notEscaped) {
      return new File(url.getPath());
    }
  }

  private static void addEntries(ZipFile file, String entry, String directory, Set<String> found) {
    String prefix = entry.endsWith("/") ? entry : entry + "/";
    for (var entries = file.entries(); entries.hasMoreElements(); ) {
      ZipEntry each = entries.nextElement();
      if (each.getName().startsWith(prefix) && each.getName().endsWith(CLASS_FILE)) {
        found.add(directory + each.getName().substring(prefix.length()));
      }
    }
  }

  private static void addFiles(Path path, String directory, Set<String> found) throws IOException {
    try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
      for (Path child : children) {
        String name = directory + child.getFileName();
        if (name.endsWith(CLASS_FILE)) {
          found.add(name);
        } else if (Files.isDirectory(child)) {
          addFiles(child, name + "/", found);
        }
      }
    }
  }

  private void addIfEntity(String internalName, List<Class<?>> entities) throws IOException {
    String name = internalName.replace('/', '.');
    try {
      Class<?> found = Class.forName(name, false, loader);
      if (Discovery.isEntity(found) && !found.isAnonymousClass() && !found.isLocalClass()) {
        entities.add(found);
      }
    } catch (ClassNotFoundException | LinkageError e) {
      // An unrelated class may well need a library that is not there.
      if (extendsEntity(internalName)) {
        problems.add(name, "it cannot be loaded (" + e + "). Add what it needs to the class path.");
      }
    }
  }

  private boolean extendsEntity(String internalName) throws IOException {
    String name = internalName;
    while (name != null && !name.startsWith("java/") && !name.equals("dev/tacit/Entity")) {
      try (InputStream in = loader.getResourceAsStream(name + CLASS_FILE)) {
        name = in == null ? null : new ClassReader(in).getSuperName();
      } catch (IllegalArgumentException newerClassFile) {
        return true; // It may be one, and must not go missing in silence.
      }
    }
    return "dev/tacit/Entity".equals(name);
  }
}
