package dev.coffer.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Store;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;

public class AnnotateTest extends WithCommand {
  private static final String BEAN =
"""
package app; // here

import java.util.Locale;

/** \u7528\u6237 */
public class UserInfo { // a bean
\tstatic final int LIMIT = 1;
\t/** Doc. */
\tprivate String mFullName; int a, b;
\ttransient Locale locale;
\tpublic String getFullName() { return mFullName; }
\tpublic void setFullName(String name) { mFullName = name; }
}
""";

  private static final String ENTITY =
"""
package app; // here

import java.util.Locale;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;

/** \u7528\u6237 */
@Table("tb_user_info")
public class UserInfo { // a bean
\t@Id
\t@Column("id")
\tpublic long id;

\tstatic final int LIMIT = 1;
\t/** Doc. */
\t@Column("full_name")
\tprivate String mFullName; int a, b;
\ttransient Locale locale;
\tpublic String getFullName() { return mFullName; }
\tpublic void setFullName(String name) { mFullName = name; }
}
""";

  @Test
  public void layoutLineEndsAndEncodingStayAndASecondRunChangesNothing() throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "GBK")) {
      for (String mark : encoding.equals("GBK") ? List.of("") : List.of("", "\uFEFF")) {
        for (String newline : List.of("\n", "\r\n")) {
          Charset charset = Charset.forName(encoding);
          Path file =
              Files.writeString(path("UserInfo.java"), mark + BEAN.replace("\n", newline), charset);
          for (String result : List.of("Annotated", "Unchanged")) {
            coffer(
                0,
                Stream.concat(
                        Stream.of("annotate", file, "--prefix", "tb_"),
                        encoding.equals("GBK") ? Stream.of("--encoding=GBK") : Stream.empty())
                    .toArray());
            assertThat(Files.readString(file, charset))
                .isEqualTo(mark + ENTITY.replace("\n", newline));
            assertThat(out).startsWith(result);
          }
        }
      }
    }
  }

  @Test
  public void anAnnotatedBeanCompilesAndRoundTrips() throws Exception {
    coffer(
        0,
        "annotate",
        Files.writeString(path("UserInfo.java"), BEAN.replace("\u7528\u6237", "User.")),
        Files.writeString(path("Table.java"), "package app; record Table(long id, String name) {}"),
        Files.writeString(path("Bare.java"), "class Bare { final int fixed = 1; }"));
    Files.writeString(
        path("Db.java"),
        "package app; @dev.coffer.annotation.Database(tables = {UserInfo.class, Table.class}) public interface Db extends dev.coffer.Store {}");
    try (URLClassLoader classes = compile(path(""));
        Store store = open(classes, "app.CofferDb", path("a.db"))) {
      assertThat(roundTrip(store, classes.loadClass("app.UserInfo"))).isEqualTo("Ada");
    }
  }

  private static <T> Object roundTrip(Store store, Class<T> type)
      throws ReflectiveOperationException {
    T user = type.getConstructor().newInstance();
    type.getMethod("setFullName", String.class).invoke(user, "Ada");
    store.dao(type).insert(user);
    return type.getMethod("getFullName").invoke(store.dao(type).get(1L));
  }

  @Test
  public void aClassOfAnotherOrmIsSkipped() throws IOException {
    for (String source :
        List.of(
            "import com.j256.ormlite.table.*; @DatabaseTable(tableName = \"b\") class A { int x; }",
            "@org.greenrobot.greendao.annotation.Entity class A { int x; }",
            "class A extends org.litepal.crud.LitePalSupport { int x; }",
            "import androidx.room.Entity; @Entity class A { int x; }")) {
      Path file = Files.writeString(path("A.java"), source);
      coffer(0, "annotate", file);
      assertThat(err).contains("Run coffer generate");
      assertThat(Files.readString(file)).isEqualTo(source);
    }
  }

  @Test
  public void aDryRunPrintsADiffAndNamesFieldsThatNeedAConverter() throws IOException {
    String source = "class A {\n  long id;\n  java.util.Locale locale;\n}\n";
    Path file = Files.writeString(path("A.java"), source);
    coffer(0, "annotate", "--dry-run", file);
    assertThat(out).contains("+  @Column(\"locale\")\n   java.util.Locale locale;");
    assertThat(err.strip())
        .isEqualTo(
            "coffer: A.java: A.locale is a java.util.Locale, which needs a pair of @Converter methods unless it is an enum.");
    assertThat(Files.readString(file)).isEqualTo(source);
  }

  @Test
  public void aFileThatCannotBeReadStaysUntouchedWhileTheOthersAreDone() throws IOException {
    Path gbk = Files.writeString(path("Gbk.java"), BEAN, Charset.forName("GBK"));
    Path broken = Files.writeString(path("Broken.java"), "class Broken { int }");
    coffer(
        1,
        "annotate",
        gbk,
        broken,
        Files.writeString(path("Fine.java"), "class Fine { long id; }"));
    assertThat(err)
        .matches(
            "coffer: Gbk.java is not UTF-8 text. Name its encoding.*\\Rcoffer: Broken.java does not parse, and was left as it is: \\(line 1.*\\R");
    assertThat(List.of(Files.readString(broken), Files.readString(gbk, Charset.forName("GBK"))))
        .isEqualTo(List.of("class Broken { int }", BEAN));
    assertThat(out).contains("Annotated");
  }

  @Test
  public void whatAClassSaysAlreadyIsRespected() throws IOException {
    String chosen =
        "import dev.coffer.annotation.*;\n@Table(all = false) class A { @Id long id; String cache; }\nclass B { static int n; }\n";
    Path file = Files.writeString(path("A.java"), chosen);
    Path keyed =
        Files.writeString(
            path("C.java"),
            "import dev.coffer.annotation.*;\nclass C { long key; final int[] fixed = {}; @Id long getKey() { return key; } }");
    coffer(0, "annotate", file, keyed);
    assertThat(Files.readString(file)).isEqualTo(chosen);
    assertThat(Files.readString(keyed)).doesNotContain("long id");
    assertThat(err).contains("C.fixed is final and has its value, so it got @Ignore");
  }
}
