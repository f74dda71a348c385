package dev.coffer.tests.text;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dev.coffer.Dao;
import dev.coffer.Search;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.text.Normalizer;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

/** What search finds in each script, and what it must not find. */
public class LanguagesTest extends Behaviour {
  @Table
  record Memo(long id, @FullText String title, @FullText String body) {}

  @Database(tables = Memo.class)
  interface Memos extends Store {
    Dao<Memo, Long> memos();
  }

  private Dao<Memo, Long> memos;

  @Before
  public void openMemos() {
    memos = open(CofferMemos::builder).memos();
  }

  /** Searches a text for a query, and returns the snippet or "". */
  private String snippet(String text, String query) {
    memos.save(new Memo(1, null, text));
    return memos.all().search(query).list().stream().map(Search.Match::snippet).collect(joining());
  }

  /** Each case is a query, an arrow, and a text with the part that is found in brackets. */
  private void finds(String... cases) {
    for (String each : cases) {
      String[] parts = each.split(" > ", -1);
      String text = parts[1].replaceAll("[\\[\\]]", "");
      assertWithMessage(each)
          .that(snippet(text, parts[0]))
          .isEqualTo(parts[1].contains("[") ? parts[1] : "");
    }
  }

  @Test
  public void anyRunIsFoundInTextWithoutSpaces() {
    finds(
        "北京 > 今天我们去[北京]开会",
        "京 > 去北[京]",
        "東京 > 明日は[東京]で会議です",
        "ข้าว > ฉันชอบกิน[ข้าว]",
        "ເຂົ້າ > ຂ້ອຍກິນ[ເຂົ້າ]ແລ້ວ",
        "បាយ > ខ្ញុំញ៉ាំ[បាយ]ហើយ",
        "ထမင်း > ကျွန်တော်[ထမင်း]စားသည်",
        "𠮷野 > [𠮷野]家",
        "北京 开会 > 去[北京]和上海[开会]",
        "กินข้าว > ชอบ[กิน\u200bข้าว]",
        "哈哈 > [哈哈哈]");
  }

  @Test
  public void itsCharactersAreAdjacentAndInOrder() {
    finds("北京 > 东北的京剧", "北京 > 京北", "北京 > 东北，京剧", "北京 > 东北 京剧", "北京 > 北a京", "北京 > 北😀京");
    memos.save(new Memo(1, "东北", "京剧"));
    assertThat(memos.all().search("北京").list()).isEmpty();
  }

  @Test
  public void latinWordsAndNumbersStandAloneAndAnEmojiEndsAWord() {
    finds(
        "iphone > 我用[iPhone]拍照",
        "phone > 我用iPhone拍照",
        "2024 年 > 在[2024][年]",
        "great job > [great]🥳[job]",
        "great job > [great]\uD83E\uDEE9[job]",
        "coffer is > [Coffer]™ [is]",
        "iphone 삼성 > [iPhone]을 [삼성과]");
  }

  @Test
  public void caseAccentsStrokesWidthAndVowelMarksMakeNoDifference() {
    finds(
        "tieng viet > [Tiếng] [Việt]",
        "Tiếng > [tieng]",
        "lodz > [Łódź]",
        "da nang > [Đà] [Nẵng]",
        "αθηνα > [Αθήνα]",
        "ΟΔΟΣ α > [οδός] [α]",
        "елка > [Ёлка]",
        "strasse > [Straße]",
        "istanbul > [İSTANBUL]",
        "ISPARTA > [ısparta]",
        "abc123 > [ＡＢＣ１２３]",
        "ガイド > [ｶﾞｲﾄﾞ]ブック",
        "محمد > [مُحَمَّد]",
        "كتاب > [كتـــاب]",
        "שלום > [שָׁלוֹם]",
        "میخواهم > [می\u200cخواهم]",
        "office > [oﬃce]",
        "cooperate > [co\u00adoperate]");
  }

  @Test
  public void marksThatMakeAnotherLetterStay() {
    finds(
        "ขาว > กินข้าว",
        "ข้าว > สีขาว",
        "า > ทำ",
        "かき > かぎ",
        "かぎ > かき",
        "は > ぱ",
        "कल > काल",
        "काल > [काल] और कल",
        "किताब > मेरी [किताब]");
  }

  @Test
  public void composedAndDecomposedTextAreTheSame() {
    for (String word : List.of("Việt", "がっこう", "한국어", "ज़रा", "கொடு")) {
      String apart = Normalizer.normalize(word, Normalizer.Form.NFD);
      finds(apart + " > [" + word + "]", word + " > [" + apart + "]");
    }
  }

  @Test
  public void koreanIsFoundByTheStartOfEachWord() {
    finds("서울 > [서울에서] 만나요", "서울 날씨 > [서울의] [날씨는]", "울 > 서울", "가 > 강");
  }

  @Test
  public void aSnippetIsShortAndShowsEachPhrase() {
    String filler = "one two three four five six seven eight nine ten ";
    assertThat(snippet(filler + "needle " + filler, "needle"))
        .isEqualTo(
            "...four five six seven eight nine ten [needle] one two three four five six seven...");
    assertThat(snippet("first " + filler.repeat(4) + "last.", "last first"))
        .matches("\\[first] one .* four\\.\\.\\.seven .* ten \\[last]\\.");
    assertThat(snippet("甲".repeat(50) + "北京" + "乙".repeat(50), "北京"))
        .isEqualTo("..." + "甲".repeat(14) + "[北京]" + "乙".repeat(14) + "...");
    String longRun = "天地玄黄宇宙洪荒".repeat(200);
    assertThat(snippet("a" + longRun + "b", longRun)).isEqualTo("...[" + longRun + "]...");
  }

  @Test
  public void aShortTextWithMoreHitsComesFirst() {
    memos.insertAll(
        List.of(
            new Memo(1, null, "今天我们大家一起坐火车去北京开一个很长的会"),
            new Memo(2, null, "北京欢迎你，北京"),
            new Memo(3, null, "去北京开会"),
            new Memo(4, null, "上海")));
    assertThat(memos.all().search("北京").list().stream().map(match -> match.entity().id()).toList())
        .containsExactly(2L, 3L, 1L)
        .inOrder();
  }
}
