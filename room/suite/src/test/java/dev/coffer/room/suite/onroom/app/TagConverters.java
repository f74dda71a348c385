package dev.coffer.room.suite.onroom.app;

import androidx.room.TypeConverter;
import java.util.List;

/** Has instance methods, which give null a meaning. */
public class TagConverters {
  @TypeConverter
  public String join(List<String> tags) {
    return tags == null ? "-" : String.join(",", tags);
  }

  @TypeConverter
  public List<String> split(String text) {
    return text == null ? List.of("was null") : text.equals("-") ? null : List.of(text.split(","));
  }
}
