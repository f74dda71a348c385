package dev.coffer.room.suite.onroom.app;

public enum Genre {
  NOVEL,
  POETRY,
  SCIENCE
}
