package dev.coffer.tests.text;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.Search;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import dev.coffer.tests.text.LanguagesTest.Memo;
import dev.coffer.tests.text.LanguagesTest.Memos;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;

/**
 * Search agrees with a plain scan of the texts. Each text is made from plain letters, and then
 * spelled in other ways. So the expected result needs none of Coffer's folding.
 */
public class RandomSearchTest extends Behaviour {
  /** For each script its letters. Each is its plain form, followed by other spellings. */
  private static final List<String> SPACED =
      List.of(
          "a A á Ắ a\u0301 ａ,l L ł Ł,i I ı İ,7 ７",
          "е Е ё Ё,ж Ж",
          "σ Σ ς,α Ά ᾶ",
          "م مُ مَّ,د دِ",
          "ש שָׁ,ל לְ",
          "क,कि,ल");

  private static final List<String> UNSPACED =
      List.of("北,京,𠮷,的", "カ ｶ,ガ ｶﾞ カ\u3099,の", "ก,ข,ข้,า", "ກ,ຂ", "ក,ខ", "က,ခ");
  private static final List<String> KOREAN = List.of("서 \u1109\u1165,울 \u110b\u116e\u11af,우");
  private static final List<String> SEPARATORS =
      List.of(" ", ", ", "。", "😀", "❤\ufe0f", "\n", "\"*-", "_");

  /** A run of one script's letters. */
  private record Run(List<String> family, String plain, String spelled) {}

  private record Text(List<Run> runs, String spelled) {}

  private final Random random = new Random(19);

  private <E> E any(List<E> list) {
    return list.get(random.nextInt(list.size()));
  }

  private Run run(int longest) {
    List<String> family = any(List.of(SPACED, SPACED, UNSPACED, UNSPACED, KOREAN));
    List<String> letters = List.of(any(family).split(",", -1));
    StringBuilder plain = new StringBuilder();
    StringBuilder spelled = new StringBuilder();
    for (int i = random.nextInt(family.equals(UNSPACED) ? 2 * longest : longest); i >= 0; i--) {
      List<String> spellings = List.of(any(letters).split(" ", -1));
      plain.append(spellings.get(0));
      spelled.append(any(spellings));
    }
    return new Run(family, plain.toString(), spelled.toString());
  }

  private Text text(int runs, int longest) {
    List<Run> all = Stream.generate(() -> run(longest)).limit(runs).toList();
    StringBuilder spelled = new StringBuilder();
    for (int i = 0; i < runs; i++) {
      boolean mayTouch = i == 0 || !all.get(i - 1).family.equals(all.get(i).family);
      spelled
          .append(mayTouch && random.nextBoolean() ? "" : any(SEPARATORS))
          .append(all.get(i).spelled);
    }
    return new Text(all, spelled.toString());
  }

  private static boolean has(List<Text> fields, Text query) {
    return IntStream.range(0, query.runs.size())
        .allMatch(
            i ->
                fields.stream()
                    .flatMap(field -> field.runs.stream())
                    .anyMatch(run -> matches(run, query.runs.get(i), i == query.runs.size() - 1)));
  }

  private static boolean matches(Run run, Run wanted, boolean last) {
    return wanted.family.equals(UNSPACED)
        ? run.plain.contains(wanted.plain)
        : last || wanted.family.equals(KOREAN)
            ? run.plain.startsWith(wanted.plain)
            : run.plain.equals(wanted.plain);
  }

  @Test
  public void searchFindsWhatAScanFinds() {
    Memos db = open(CofferMemos::builder);
    Memos reader = open(CofferMemos.builder(driver()).readOnly());
    Map<Long, List<Text>> model = new TreeMap<>();
    int hits = 0;
    for (int step = 0; step < Trials.count(250, 20_000); step++) {
      long id = 1 + random.nextInt(40);
      List<Text> fields = List.of(text(random.nextInt(3), 3), text(random.nextInt(14), 3));
      model.put(id, fields);
      switch (random.nextInt(6)) {
        case 0 -> {
          model.remove(id);
          db.memos().deleteById(id);
        }
        case 1, 2 ->
            db.sql()
                .execute(
                    "REPLACE INTO memo VALUES (?, ?, ?)",
                    id,
                    fields.get(0).spelled,
                    fields.get(1).spelled);
        default -> db.memos().save(new Memo(id, fields.get(0).spelled, fields.get(1).spelled));
      }
      Text query = text(1 + random.nextInt(5) / 3, 2);
      // The reader cannot complete the index, and so also looks at the rows themselves.
      List<Search.Match<Memo>> found =
          (random.nextInt(3) == 0 ? db : reader).memos().all().search(query.spelled).list();
      assertWithMessage("step %s, %s", step, query.spelled)
          .that(found.stream().map(match -> match.entity().id()).toList())
          .containsExactlyElementsIn(
              model.keySet().stream().filter(key -> has(model.get(key), query)).toList());
      assertThat(found.stream().map(match -> -match.score()).toList()).isInOrder();
      for (Search.Match<Memo> match : found) {
        assertThat(match.snippet()).contains("[");
        for (String part : match.snippet().replaceAll("[\\[\\]]", "").split("\\.\\.\\.", -1)) {
          assertThat(match.entity().title() + "\0" + match.entity().body()).contains(part);
        }
      }
      hits += found.size();
    }
    assertThat(hits).isGreaterThan(500);
  }
}
