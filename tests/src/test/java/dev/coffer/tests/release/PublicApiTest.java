package dev.coffer.tests.release;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dev.coffer.spi.CofferVersion;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;

/**
 * Holds the code to the checked-in list of what programs call and drivers implement. {@code
 * -Dcoffer.updateApi} rewrites that list.
 */
public class PublicApiTest {
  private static final Path ROOT = Path.of(System.getProperty("coffer.root"));
  private static final List<String> MODULES =
      List.of("core", "drivers", "reflect", "testing", "salvage", "adapters", "room/runtime");

  private static List<Path> sources(List<String> modules) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String module : modules) {
      try (Stream<Path> all = Files.walk(ROOT.resolve(module))) {
        all.filter(
                file ->
                    file.toString()
                        .replace('\\', '/')
                        .matches(".*/src/main/java/.*(?<!-info)\\.java"))
            .forEach(files::add);
      }
    }
    return files;
  }

  private static String className(Path source) {
    return source
        .toString()
        .replace('\\', '/')
        .replaceFirst(".*/src/main/java/(.*)\\.java", "$1")
        .replace('/', '.');
  }

  /** Generated code runs only on its own version, so what it alone uses is no API. */
  private static final Pattern FOR_GENERATED_CODE =
      Pattern.compile(
          "dev\\.coffer\\.(room\\.spi|spi\\.(support|CofferVersion|ColumnType|RowReader|TableMapping|\\w*Types))\\b");

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static void describe(Class<?> type, SortedMap<String, String> api) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    String parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(parent -> " : " + parent.getTypeName())
            .filter(parent -> !parent.matches(" : java.lang.(Object|Enum.*|annotation.Annotation)"))
            .collect(joining());
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
            .sorted(Comparator.comparing(Member::getName).thenComparing(Object::toString))
            .map(
                member ->
                    (member instanceof Field field
                                ? field.toGenericString()
                                : ((Executable) member).toGenericString())
                            .replaceAll(Pattern.quote(type.getName() + ".") + "(?=\\w+(\\(|$))", "")
                        + (member instanceof Method method && method.getDefaultValue() != null
                            ? " default "
                                + Arrays.deepToString(new Object[] {method.getDefaultValue()})
                            : ""));
    api.put(
        type.getName(),
        type.toGenericString()
            + parents
            + "\n"
            + members
                .map(
                    line ->
                        "  "
                            + line.replaceAll(
                                "java\\.lang\\.(?=[A-Z])|^public (abstract )?|transient |synchronized ",
                                "")
                            + "\n")
                .filter(line -> !FOR_GENERATED_CODE.matcher(line).find())
                .collect(joining()));
    Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(nested, api));
  }

  @Test
  public void theCodeHasExactlyTheListedApiAndLeaksNothingInternal()
      throws IOException, ClassNotFoundException {
    SortedMap<String, String> api = new TreeMap<>();
    for (Path source : sources(MODULES)) {
      if (!className(source).contains(".internal.")
          && !FOR_GENERATED_CODE.matcher(className(source)).find()) {
        describe(Class.forName(className(source), false, getClass().getClassLoader()), api);
      }
    }
    String actual = String.join("\n", api.values());
    Path list = ROOT.resolve("tests/public-api.txt");
    if (Boolean.getBoolean("coffer.updateApi")) {
      Files.writeString(list, actual);
    }
    assertThat(actual).isEqualTo(Files.readString(list));
    assertThat(actual).doesNotContain(".internal.");
  }

  @Test
  public void theCodeKnowsTheVersionOfItsArtifacts() throws IOException {
    assertThat(Files.readString(ROOT.resolve("pom.xml")))
        .containsMatch(
            "coffer-parent</artifactId>\\s*<version>" + Pattern.quote(CofferVersion.CURRENT) + "<");
  }

  @Test
  public void packagesFormNoCycle() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (Path source :
        sources(
            List.of(
                "core",
                "drivers",
                "reflect",
                "salvage",
                "compiler",
                "cli",
                "room/runtime",
                "room/compiler"))) {
      String own = className(source).replaceFirst("\\.\\w+$", "");
      Pattern.compile("(dev\\.coffer(\\.[a-z0-9]+)*)\\.[A-Z]")
          .matcher(Files.readString(source).replaceAll("\"dev\\.coffer[\\w.]*\"", ""))
          .results()
          .map(match -> match.group(1))
          .filter(other -> !other.equals(own))
          .forEach(uses.computeIfAbsent(own, key -> new TreeSet<>())::add);
    }
    assertThat(uses.size()).isGreaterThan(15);
    for (boolean peeled = true; peeled; ) {
      peeled = uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
    }
    assertThat(uses).isEmpty();
  }

  @Test
  public void noInternalPackageHasMoreThan25Classes() throws IOException {
    Map<String, Long> sizes =
        sources(List.of("core", "drivers", "compiler", "room/runtime", "room/compiler")).stream()
            .map(source -> className(source).replaceFirst("\\.\\w+$", ""))
            .filter(name -> name.matches(".*\\.(internal|compiler)\\b.*"))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    assertThat(sizes.size()).isGreaterThan(15);
    sizes.forEach((name, size) -> assertWithMessage(name).that(size).isAtMost(25));
  }

  /** The planner is out of its reach too, since that uses the runner and there is no cycle. */
  @Test
  public void theRunnerParsesNoSchema() throws IOException {
    List<Path> runner =
        sources(List.of("core")).stream()
            .filter(source -> className(source).matches(".*\\.migration\\.(run|rows)\\.\\w+"))
            .toList();

    assertThat(runner).isNotEmpty();
    for (Path source : runner) {
      assertWithMessage("%s", source)
          .that(Files.readString(source))
          .doesNotContainMatch("\\.schema\\(\\)|Schema\\.parse|DdlParser|SchemaFile|History\\.");
    }
  }
}
